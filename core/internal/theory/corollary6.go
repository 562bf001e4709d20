package theory

import "gmode/core/internal/ode"

// corollary6 is explicit Euler's guarantee: Theorem 3, read through Lemma 2.
func corollary6(p ode.Params, mu, L float64) *Guarantee {
	h, r, twin := p.H(), p.R(), p.Untwin()
	gamma, _ := Gamma3(p, mu, L)
	return &Guarantee{
		Theorem: "Corollary 6",
		Conditions: []Condition{
			{Middle: Term{`m\sqrt{s}-\frac{n s}{1-q\sqrt{s}}`, twin.M * h}, High: halfInverse(L)},
			{Middle: Term{"n s", p.N * p.S}, High: &Term{`\frac{1-q\sqrt{s}}{2}m\sqrt{s}`, r / 2 * p.M * h}},
			frictionCondition(p),
		},
		Gamma:  gamma,
		Factor: 1 / (1 + gamma*h),
		weight: discreteWeight(twin, L),
		energy: func(s state) float64 { return discreteEnergy(twin, s, r, h) },
	}
}

// Gamma3 is Corollary 6's rate, and the rate as printed, with 1 − μ√s where 1 − q√s belongs.
// The second term keeps the paper's n, where Lemma 2 would allow the slightly better n/r.
func Gamma3(p ode.Params, mu, L float64) (right, printed float64) {
	with := func(denominator float64) float64 {
		return min(p.N*mu/(p.Q*denominator), p.Q/(1+p.Q*p.Q/(p.N*L))) / 5
	}
	return with(p.R()), with(1 - mu*p.H())
}
