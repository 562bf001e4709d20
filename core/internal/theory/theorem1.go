package theory

import (
	"math"

	"gmode/core/internal/ode"
)

// theorem1 is the flow's guarantee. The paper allows any m, n, q ≥ 0, but m = q = 0 conserves
// the energy: it needs q > 0 and qm + n > 0.
//
//	E = (qm + n)(f − f*) + ¼‖q(x − x*) − nv‖² + ¼n(qm + n)‖v‖²
func theorem1(p ode.Params, mu float64) *Guarantee {
	drive := p.Q*p.M + p.N
	gamma := min(mu*drive/(2*p.Q), p.Q/2)
	return &Guarantee{
		Theorem:    "Theorem 1",
		Conditions: []Condition{{Middle: Term{"q", p.Q}}, {Middle: Term{"q m+n", drive}}},
		Gamma:      gamma,
		Factor:     math.Exp(-gamma * p.H()),
		weight:     drive,
		energy: func(s state) float64 {
			e := drive * s.gap
			for i, v := range s.v {
				mixed := p.Q*(s.x[i]-s.minimiser[i]) - p.N*v
				e += (mixed*mixed + p.N*drive*v*v) / 4
			}
			return e
		},
	}
}

// BestFriction is the q that maximises γ₁, and the q that Section 3 prints, which lacks μ beside m.
func BestFriction(m, n, mu float64) (right, printed float64) {
	return (mu*m + math.Sqrt(mu*mu*m*m+4*mu*n)) / 2, (m + math.Sqrt(4*mu*n+m*m)) / 2
}

// EnoughDamping is the m that gives γ₁ = q/2, and the m that Section 3 prints, which lacks a 1/μ.
func EnoughDamping(n, q, mu float64) (right, printed float64) {
	return (q*q - mu*n) / (mu * q), (q*q - mu*n) / q
}
