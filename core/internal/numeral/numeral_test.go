package numeral

import (
	"testing"

	"pgregory.net/rapid"

	_ "gmode/core/internal/testkit" // fixes the seed
)

func TestWriting(t *testing.T) {
	for _, c := range [][2]string{
		{Exact(0.001), "0.001"}, {Exact(1e-4), "1e-4"}, {Exact(1e6), "1e6"}, {Exact(4294967295), "4294967295"}, {Exact(-0.1 - 0.25), "-0.35"},
		{Short(-1.23456), "−1.235"}, {Short(3e-7), "3×10⁻⁷"}, {Short(1e-6), "10⁻⁶"}, {Short(100_000), "100000"},
		{Rate(1 - 1e-16), "1.000"}, {Rate(0.99996), "0.999960"}, {Rate(1.310469), "1.310"},
		{Exact(Floor(0.0379, 2)), "0.037"}, {Exact(Floor(0.0999, 2)), "0.099"}, {Exact(Ceil(6.51, 2)), "6.6"}, {Exact(Floor(0.25, 2)), "0.25"},
		{Count(5_000_000), "5,000,000"}, {Vector([]float64{1, 2, 3, 4, 5}), "(1, 2, 3, 4, …)"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestReadUndoesExactAndTakesNothingElse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.Float64().Draw(t, "v")
		if got, ok := Read(Exact(want)); !ok || got != want {
			t.Fatalf("%s reads as %g, %v", Exact(want), got, ok)
		}
	})
	for _, text := range []string{"", "e", "2e", "1-2", "1/2", "2e-e", "inf", "0x10", "1_0", "1e999"} {
		if v, ok := Read(text); ok {
			t.Errorf("%q reads as %g", text, v)
		}
	}
}
