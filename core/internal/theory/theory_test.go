package theory

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
	"gmode/core/internal/testkit"
)

func someParams(t *rapid.T) ode.Params {
	value := func(name string, most float64) float64 {
		return float64(min(1, rapid.IntRange(0, 8).Draw(t, name+" is set"))) * testkit.Between(t, name, 0, most)
	}
	return ode.Params{M: value("m", 3), N: value("n", 3), Q: value("q", 2), S: testkit.Between(t, "s", 0.01, 1.5)}
}

func apply(p ode.Params, settings Settings) ode.Params {
	for name, value := range settings {
		*p.Field(name) = value
	}
	return p
}

func TestNearestGuaranteedLandsInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, L := someParams(t), testkit.Between(t, "L", 0.1, 5)
		for _, schemes := range [][]ode.Scheme{{ode.Flow}, {ode.EE}, {ode.SIE}, {ode.Flow, ode.EE, ode.SIE}} {
			moved := apply(p, NearestGuaranteed(p, L, schemes...))
			for _, scheme := range schemes {
				if !For(ode.Method{Scheme: scheme, Params: moved}, 0.01, L).Holds() {
					t.Fatalf("%v moved to %v, which is outside the conditions of scheme %d", p, moved, scheme)
				}
			}
		}
		for _, kind := range []string{"nag", "qhm"} {
			s := NearestGuaranteedNamed(kind, p.S, p.M/3, p.N/3, L)
			if !For(ode.Method{Scheme: ode.SIE, Params: ode.Named(kind, s["s"], s["beta"], s["a"])}, 0.01, L).Holds() {
				t.Fatalf("%s moved to %v, which is outside Theorem 3", kind, s)
			}
		}
	})
}

func TestNearestGuaranteedIsTheProjection(t *testing.T) {
	for _, c := range [][4]float64{{2, 0.3, 0.5, 0.3}, {0.1, 0.5, 0.3, 0.3}, {1, 1, 0.5, 0.5}, {0.4, 0.2, 0.4, 0.2}} {
		s := NearestGuaranteed(ode.Params{M: c[0], N: c[1], Q: 0.2, S: 1}, 1, ode.SIE)
		testkit.NearAll(t, "m, n and q", []float64{s["m"], s["n"], s["q"]}, []float64{c[2], c[3], 0.2}, 1e-12)
	}
}

func TestMarginAgreesWithTheConditions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := someParams(t)
		p.M, p.N = p.M/3, p.N/4
		for _, scheme := range []ode.Scheme{ode.EE, ode.SIE} {
			if m := (ode.Method{Scheme: scheme, Params: p}); (Margin(m, 1) > 0) != For(m, 0.01, 1).Holds() {
				t.Fatalf("the margin %g disagrees with the conditions for %v", Margin(m, 1), m)
			}
		}
	})
}

func TestBoundaryCaseHoldsAndHeavyBallNever(t *testing.T) {
	sie := func(p ode.Params) bool { return For(ode.Method{Scheme: ode.SIE, Params: p}, 0.01, 1).Holds() }
	for s := 0.01; s < 0.5; s += 0.01 {
		if !sie(ode.Params{M: math.Sqrt(s), N: 1, Q: 0.2, S: s}) || sie(ode.Named("hb", s, 0.9, 0)) {
			t.Fatalf("at s = %g, ns = m√s fails or heavy ball is covered", s)
		}
	}
}

func TestNothingBeatsTheFastestSetting(t *testing.T) {
	const mu, L = 0.01, 1
	rapid.Check(t, func(t *rapid.T) {
		p := someParams(t)
		for kind, scheme := range map[string]ode.Scheme{"ee": ode.EE, "sie": ode.SIE} {
			best := ode.Method{Scheme: scheme, Params: apply(p, Fastest(kind, p.S, mu, L))}.Rho(mu, L)
			testkit.Near(t, "Polyak's rate", best, 9.0/11, 1e-7)
			if rho := (ode.Method{Scheme: scheme, Params: p}).Rho(mu, L); rho < best {
				t.Fatalf("%v has ρ = %g", p, rho)
			}
		}
	})
	for kind, want := range map[string]float64{"gd": 99.0 / 101, "hb": 9.0 / 11, "qhm": 9.0 / 11, "nag": 1 - 2/math.Sqrt(301)} {
		s := Fastest(kind, 1, mu, L)
		testkit.Near(t, kind, ode.Method{Scheme: ode.SIE, Params: ode.Named(kind, s["s"], s["beta"], s["a"])}.Rho(mu, L), want, 1e-7)
	}
}

func TestIdentifyNamesBothForms(t *testing.T) {
	for kind, want := range map[string]Identity{"gd": {"gd", 0.3, 0, 0}, "hb": {"hb", 0.3, 0.8, 1}, "nag": {"nag", 0.3, 0.8, 0}, "qhm": {"qhm", 0.3, 0.8, 0.25}} {
		p := ode.Named(kind, 0.3, 0.8, 0.25)
		for _, m := range []ode.Method{{Scheme: ode.SIE, Params: p}, {Scheme: ode.EE, Params: p.Twin()}} {
			got := Identify(m)
			if got.Kind != kind {
				t.Errorf("%s is identified as %q", kind, got.Kind)
			}
			testkit.NearAll(t, kind, []float64{got.Step, got.Beta, got.A}, []float64{want.Step, want.Beta, want.A}, 1e-12)
		}
	}
}

func TestNormalisedIsQhoptimsUpdate(t *testing.T) {
	const s, beta, a = 0.3, 0.8, 0.25
	alpha, nu := Identity{"qhm", s, beta, a}.Normalised()
	path := ode.Method{Scheme: ode.SIE, Params: ode.Named("qhm", s, beta, a)}.Solve(nil, objective.NewQuadratic(1, 1, 1, 0), []float64{1}, []float64{math.Sqrt(s)}, 30)
	x, average := 1.0, 0.0
	for _, got := range path.X {
		testkit.Near(t, "x", got, x, 1e-14)
		average = beta*average + (1-beta)*x
		x -= alpha * ((1-nu)*x + nu*average)
	}
}

func TestCorollariesFollowFromTheorem3(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mu, s, a := testkit.Between(t, "μ", 1e-4, 1.0/9), testkit.Between(t, "s", 0.01, 0.25), testkit.Between(t, "a", 0.05, 0.4)
		for _, kind := range []string{"nag", "qhm"} {
			m := ode.Method{Scheme: ode.SIE, Params: ode.Named(kind, s, 1-2*math.Sqrt(mu*s), a)}
			c, g := CorollaryFor(Identify(m), mu, 1), For(m, mu, 1)
			if !c.Applies() || !g.Holds() || g.Factor > c.Factor*(1+1e-12) {
				t.Fatalf("%s: applies %v with factor %g; Theorem 3 holds %v with %g", c.Name, c.Applies(), c.Factor, g.Holds(), g.Factor)
			}
		}
	})
	paper := ode.Method{Scheme: ode.SIE, Params: ode.Named("qhm", 0.5, 1-2*math.Sqrt(0.005), 0.25)}
	if CorollaryFor(Identify(paper), 0.01, 1).Applies() || !For(paper, 0.01, 1).Holds() {
		t.Error("the QHM figure's s = 0.5 should be outside Corollary 5 and, at a = 0.25, inside Theorem 3")
	}
}
