package view

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
)

// An extent is the range of the values added to it.
type extent struct {
	low, high float64
	any       bool
}

func (e *extent) add(v float64) {
	switch {
	case !(math.Abs(v) < 1e200):
	case !e.any:
		*e = extent{v, v, true}
	case v < e.low:
		e.low = v
	case v > e.high:
		e.high = v
	}
}

// axis pads the extent and rounds it outward, so that small changes leave the axis alone.
// An extent without width gets the given one.
func (e extent) axis(name string, pad, otherwise float64) scene.Axis {
	size := max(math.Abs(e.low), math.Abs(e.high))
	if e.high-e.low <= max(1e-7*size, 1e-60) {
		half := max(otherwise, 1e-3*size) / 2
		if !(half > 1e-60) {
			half = 1
		}
		e.low, e.high = e.low-half, e.high+half
	}
	span := e.high - e.low
	step := scene.RoundStep(span / 16)
	return scene.Axis{Min: step * math.Floor((e.low-pad*span)/step), Max: step * math.Ceil((e.high+pad*span)/step), Name: name}
}

// bounds is the extent of the shown runs under a projection. A diverging run only adds its start;
// one that runs downhill without end adds its first stretch, as there may be nothing else to show.
func (b *builder) bounds(project projection) (x, y extent) {
	reach := 3 * (1 + floats.Norm(b.X0, 2))
	for _, run := range b.shown {
		curve := run.Curve()
		for i := range curve.Moving() {
			if i > 0 && run.Verdict == result.Diverges && (b.Kind == spec.Quadratic || curve.F[i] > curve.F[i-1] || floats.Distance(curve.Position(i), b.X0, 2) > reach) {
				break
			}
			px, py := project(curve, i)
			x.add(px)
			y.add(py)
		}
	}
	return x, y
}

// anyDiverges reports whether a shown run needs room to be seen growing.
func (b *builder) anyDiverges() bool {
	return slices.ContainsFunc(b.shown, func(run *result.Run) bool { return run.Verdict == result.Diverges })
}
