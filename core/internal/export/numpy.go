package export

import (
	"fmt"
	"strings"

	"gmode/core/internal/link"
	"gmode/core/internal/numeral"
	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
	"gmode/core/internal/result"
)

// NumPy is a script that reproduces the runs. It is made of numbers and fixed text alone.
func NumPy(r *result.Result) string {
	var out strings.Builder
	fmt.Fprintf(&out, "# The runs of the gmode link\n# ?%s\nimport numpy as np\n\nnp.seterr(all=\"ignore\")\n\n", r.Link)
	out.WriteString(objectiveCode(r))
	var continuous, euler bool
	var runs strings.Builder
	for _, run := range r.Runs {
		stepper := fmt.Sprintf("euler(%s, semi_implicit=%s)", arguments(run.Params), map[bool]string{true: "True", false: "False"}[run.Scheme == ode.SIE])
		switch run.Scheme {
		case ode.Flow:
			stepper = "flow(" + arguments(run.Params) + ")"
		case ode.RK4:
			stepper = fmt.Sprintf("flow(%s, substeps=%d)", arguments(run.Params), int(run.Substeps()))
		}
		euler, continuous = euler || run.Scheme.IsEuler(), continuous || !run.Scheme.IsEuler()
		if call := Optimiser(r, run); call != "" {
			fmt.Fprintf(&runs, "    # %s\n", call)
		}
		fmt.Fprintf(&runs, "    %q: run(%s, v=%s),\n", title(r, run), stepper, array(run.V0))
	}
	if euler {
		out.WriteString(eulerCode)
	}
	if continuous {
		out.WriteString(flowCode)
	}
	fmt.Fprintf(&out, runCode, array(r.X0), r.K, runs.String())
	return out.String()
}

func arguments(p ode.Params) string {
	return fmt.Sprintf("m=%s, n=%s, q=%s, s=%s", numeral.Exact(p.M), numeral.Exact(p.N), numeral.Exact(p.Q), numeral.Exact(p.S))
}

func array(v []float64) string { return "[" + strings.ReplaceAll(link.JoinVector(v), ",", ", ") + "]" }

func objectiveCode(r *result.Result) string {
	switch f := r.F.(type) {
	case *objective.Logistic:
		return fmt.Sprintf(logisticCode, uint64(r.Value("seed")), f.Samples, f.Features, numeral.Exact(f.Reg))
	case *objective.Custom:
		return fmt.Sprintf(formulaCode, strings.Join(f.NumPy(), "\n    "))
	}
	code := fmt.Sprintf("H = np.diag(np.array(%s, float))\n", array(r.F.(*objective.Quadratic).Lambda))
	if turn := r.Value("rot"); r.Uses("rot") && turn != 0 {
		code += fmt.Sprintf(turnCode, numeral.Exact(turn))
	}
	return code + quadraticCode
}

const turnCode = `angle, R = np.radians(%s), np.eye(len(H))
R[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
H = R @ H @ R.T
`

const quadraticCode = `

def f(x):
    """The value and the gradient."""
    return x @ H @ x / 2, H @ x
`

const logisticCode = `
def uniforms(seed):
    """The PCG-DXSM stream that gmode draws its data from."""
    state, word = seed << 64, 2**64
    while True:
        state = (state * 0x2360ED051FC65DA44385DF649FCCF645 + 0x5851F42D4C957F2D14057B7EF767814F) %% word**2
        high, low = divmod(state, word)
        high = (high ^ high >> 32) * 0xDA942042E4DD58B5 %% word
        yield (((high ^ high >> 48) * (low | 1) %% word >> 11) + 0.5) / 2**53


seed, samples, d, reg = %d, %d, %d, %s
u = np.fromiter(uniforms(seed), float, samples * (2 * d + 1)).reshape(samples, -1)
A = np.sqrt(-2 * np.log(u[:, 0:-1:2])) * np.cos(2 * np.pi * u[:, 1::2])
labels = np.sign(u[:, -1] - 0.5)


def f(x):
    """The value and the gradient."""
    miss = -labels * (A @ x)
    return np.logaddexp(0, miss).mean() + reg / 2 * x @ x, A.T @ (-labels / (1 + np.exp(-miss))) / samples + reg * x
`

const formulaCode = `
def chain(a, b):
    """A product in which 0 beats infinity."""
    return np.where((a == 0) | (b == 0), 0.0, a * b)


def f(x):
    """The value and the gradient, one operation at a time."""
    %s
`

const eulerCode = `

def euler(m, n, q, s, semi_implicit):
    def step(x, v, h=np.sqrt(s)):
        g = f(x)[1]
        x = x - m * h * g - n * h * v
        return x, (1 - q * h) * v + h * (f(x)[1] if semi_implicit else g)

    return step
`

const flowCode = `

def flow(m, n, q, s, substeps=None):
    """GM-ODE over the time sqrt(s), by RK4: in fixed steps, or halving them until they agree."""

    def slope(y):
        g = f(y[0])[1]
        return np.array([-m * g - n * y[1], g - q * y[1]])

    def rk4(y, t, steps):
        for dt in [t / steps] * steps:
            a = slope(y)
            b = slope(y + dt / 2 * a)
            c = slope(y + dt / 2 * b)
            y = y + dt / 6 * (a + 2 * b + 2 * c + slope(y + dt * c))
        return y

    def adaptive(y, t, depth=0):
        coarse, fine = rk4(y, t, 1), rk4(y, t, 2)
        if depth == 20 or np.allclose(coarse, fine, rtol=1e-11, atol=1e-13) or not np.isfinite(f(y[0])[0]):
            return fine
        return adaptive(adaptive(y, t / 2, depth + 1), t / 2, depth + 1)

    if substeps:
        return lambda x, v: rk4(np.array([x, v]), np.sqrt(s), substeps)
    return lambda x, v: adaptive(np.array([x, v]), np.sqrt(s))
`

const runCode = `

def run(step, v, x=%s, k=%d):
    """The iterates x, one a row."""
    x, v, rows = np.array(x, float), np.array(v, float), []
    while len(rows) <= k and np.abs([x, v]).max() <= 1e100 and np.isfinite(f(x)[0]):
        rows.append(x)
        x, v = step(x, v)
    return np.array(rows)


runs = {
%s}

if __name__ == "__main__":
    for name, xs in runs.items():
        print(f"{name} ends at {xs[-1]} after {len(xs) - 1} steps")
`
