package theory

import (
	"math"

	"gmode/core/internal/ode"
)

// An Identity is the named method that an Euler scheme is, apart from how its buffer starts.
type Identity struct {
	Kind          string // gd, hb, nag or qhm; empty if it is none of them
	Step, Beta, A float64
}

// near allows for parameters that went through a few roundings.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(a), math.Abs(b)) }

// Identify names an Euler scheme. By Lemma 2 an explicit one is a semi-implicit one, and each of
// those is QHM with the step mh + ns, a = ns/(mh + ns) and b = r.
func Identify(m ode.Method) Identity {
	p := m.Params
	switch {
	case !m.Scheme.IsEuler():
		return Identity{}
	case p.N == 0:
		return Identity{Kind: "gd", Step: p.M * p.H()}
	case m.Scheme == ode.EE && !p.HasTwin():
		return Identity{}
	case m.Scheme == ode.EE:
		p = p.Untwin()
	}
	direct, stored, beta := p.M*p.H(), p.N*p.S, p.R()
	step := direct + stored
	switch {
	case !p.HasTwin():
		return Identity{Kind: "gd", Step: step}
	case near(stored, step):
		return Identity{"hb", step, beta, 1}
	case near(stored, beta*direct):
		return Identity{Kind: "nag", Step: direct, Beta: beta}
	case step <= 0:
		return Identity{}
	}
	return Identity{"qhm", step, beta, stored / step}
}

// FlowName is the name that the paper has for these parameters, if any (Section 3).
func FlowName(p ode.Params, mu float64) string {
	nesterov := near(p.N, 1) && near(p.Q, 2*math.Sqrt(mu))
	switch {
	case p.N == 0 && near(p.M, 1):
		return "the gradient flow"
	case nesterov && p.M == 0:
		return "NAG-ODE"
	case nesterov && near(p.M, p.H()):
		return "NAG-ODE-HR"
	}
	return ""
}

// A Form is a named flow or method, as settings of a link.
type Form struct {
	Name    string
	M, N, Q string
	V0      string
}

// Forms is the paper's table of flows, and its table of methods in both columns.
var Forms = func() []Form {
	const q = "(1-beta)/sqrt(s)"
	return []Form{
		{"Gradient flow", "1", "0", "2sqrt(mu)", "0"},
		{"NAG-ODE", "0", "1", "2sqrt(mu)", "0"},
		{"NAG-ODE-HR", "sqrt(s)", "1", "2sqrt(mu)", "0"},
		{"Gradient descent as EE", "sqrt(s)", "0", q, "0"},
		{"Gradient descent as SIE", "sqrt(s)", "0", q, "grad"},
		{"Heavy ball as EE", "sqrt(s)", "beta", q, "0"},
		{"Heavy ball as SIE", "0", "1", q, "grad"},
		{"Nesterov as EE", "(1+beta)*sqrt(s)", "beta^2", q, "0"},
		{"Nesterov as SIE", "sqrt(s)", "beta", q, "grad"},
		{"QHM as EE", "sqrt(s)", "a*beta", q, "0"},
		{"QHM as SIE", "(1-a)*sqrt(s)", "a", q, "grad"},
	}
}()

// Recurrence is an Euler scheme in one line (Section 4):
//
//	xₖ₊₁ = xₖ + momentum·(xₖ − xₖ₋₁) − now·∇f(xₖ) + before·∇f(xₖ₋₁)
func Recurrence(m ode.Method) (momentum, now, before float64) {
	direct, stored := m.M*m.H(), m.N*m.S
	if m.Scheme == ode.SIE {
		return m.R(), direct + stored, m.R() * direct
	}
	if near(m.R()*direct, stored) {
		return m.R(), direct, 0
	}
	return m.R(), direct, m.R()*direct - stored
}

// Normalised gives QHM's α and ν for the qhoptim library, whose buffer is an average and not a sum.
func (id Identity) Normalised() (alpha, nu float64) {
	nu = id.A / (1 - id.Beta + id.A*id.Beta)
	return id.Step / (1 - nu*id.Beta), nu
}
