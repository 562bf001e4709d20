// Package testkit holds what the core's tests share.
package testkit

import (
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// A fixed seed makes a failure the same on every machine; -rapid.seed tries others.
func init() {
	_ = flag.Set("rapid.seed", "20210223")
	_ = flag.Set("rapid.nofailfile", "true")
}

// A Reporter is a *testing.T or a *rapid.T.
type Reporter interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Near fails unless got is within tolerance of want, relative to the larger of want and 1.
func Near(t Reporter, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Fatalf("%s = %.17g, want %.17g", what, got, want)
	}
}

// NearAll is Near for each entry.
func NearAll(t Reporter, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d entries, want %d", what, len(got), len(want))
	}
	for i := range want {
		Near(t, what, got[i], want[i], tolerance)
	}
}

// Between draws evenly from a range, where rapid's own floats would crowd at its ends.
func Between(t *rapid.T, name string, low, high float64) float64 {
	const steps = 1 << 20
	scrambled := rapid.IntRange(0, steps-1).Draw(t, name) * 648_055 % steps
	return low + (high-low)*(float64(scrambled)+0.5)/steps
}

// Table reads a file whose lines are “input ⇒ expected”. Blank lines and those after # are skipped.
func Table(t testing.TB, file string) (rows [][2]string) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if input, want, found := strings.Cut(line, "⇒"); found && !strings.HasPrefix(line, "# ") {
			rows = append(rows, [2]string{strings.TrimRight(input, " "), strings.TrimSpace(want)})
		}
	}
	if len(rows) == 0 {
		t.Fatalf("%s holds no cases", file)
	}
	return rows
}
