package theory

import "gmode/core/internal/ode"

// theorem3 is semi-implicit Euler's guarantee.
func theorem3(p ode.Params, mu, L float64) *Guarantee {
	h := p.H()
	direct := Term{`m\sqrt{s}`, p.M * h}
	gamma := min(p.N*mu/p.Q, p.Q/(1+p.Q*p.Q/(p.N*L))) / 5
	return &Guarantee{
		Theorem: "Theorem 3",
		Conditions: []Condition{
			{Middle: direct, High: halfInverse(L)},
			{Middle: Term{"n s", p.N * p.S}, High: &direct},
			frictionCondition(p),
		},
		Gamma:  gamma,
		Factor: 1 / (1 + gamma*h),
		weight: discreteWeight(p, L),
		energy: func(s state) float64 { return discreteEnergy(p, s, 1, 0) },
	}
}

func halfInverse(L float64) *Term { return &Term{`\frac{1}{2L}`, 1 / (2 * L)} }

func frictionCondition(p ode.Params) Condition {
	return Condition{Middle: Term{`q\sqrt{s}`, p.Q * p.H()}, High: &Term{Value: 0.5}}
}

// discreteWeight follows from ‖∇f‖² ≤ 2L(f − f*), applied to the energy's negative term.
func discreteWeight(p ode.Params, L float64) float64 {
	return p.R() * (p.N + p.M*p.Q) * (1 - L*p.M*p.H())
}

// discreteEnergy is Theorem 3's, for an SIE run whose velocity is keep·s.v + push·s.g:
//
//	E = r·r₂(f − f* − ½mh‖∇f‖²) + ¼nr²r₂‖v‖² + ¼‖q(x⁺ − x*) − nrv‖², with r₂ = n + mq
func discreteEnergy(p ode.Params, s state, keep, push float64) float64 {
	h, r, r2 := p.H(), p.R(), p.N+p.M*p.Q
	e := r * r2 * s.gap
	for i, g := range s.g {
		v := keep*s.v[i] + push*g
		next := s.x[i] - p.M*h*g - p.N*h*v
		mixed := p.Q*(next-s.minimiser[i]) - p.N*r*v
		e += (p.N*r*r*r2*v*v+mixed*mixed)/4 - r*r2*p.M*h*g*g/2
	}
	return e
}
