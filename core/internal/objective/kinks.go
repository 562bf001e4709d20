package objective

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// What a formula needs beyond Newton's method: it may have kinks, edges, poles and flats.

// followKinks goes on where Newton's method has stalled on a slope, and reports whether it came to rest.
func (s *search) followKinks() bool {
	g := make([]float64, len(s.x))
	for range 4 {
		if s.f.Gradient(g, s.x); !(floats.Norm(g, 2) > 1e-9) {
			break
		}
		// Exactly on a crease no gradient points downhill, so the search starts a little off it.
		off := search{job: s.job, f: s.f, x: slices.Clone(s.x), trial: slices.Clone(s.x)}
		for i := range off.x {
			off.x[i] += 1e-4 * s.size() * math.Cos(float64(i+1))
		}
		if off.value = s.f.Value(off.x); Finite(off.value) && !off.bfgs() {
			return false
		}
		if !(off.value < s.value) {
			break
		}
		s.x, s.value = off.x, off.value
	}
	return true
}

// bfgs reports whether it came to rest. With a line search that asks only for the weak Wolfe
// conditions, the method follows a crease.
func (s *search) bfgs() bool {
	dim := len(s.x)
	g, next, direction, hy := make([]float64, dim), make([]float64, dim), make([]float64, dim), make([]float64, dim)
	s.f.Gradient(g, s.x)
	inverse := make([][]float64, dim)
	for i := range inverse {
		inverse[i] = Axis(dim, i)
	}
	for range 1000 {
		for i, row := range inverse {
			direction[i] = -floats.Dot(row, g)
		}
		length := s.wolfeStep(direction, floats.Dot(g, direction), next)
		if length == 0 {
			return true
		}
		if s.moveToTrial(s.f.Value(s.trial)); s.size() > 1e12 {
			return false
		}
		floats.Scale(length, direction)
		change := floats.SubTo(g, next, g)
		curvature := floats.Dot(change, direction)
		for i, row := range inverse {
			hy[i] = floats.Dot(row, change) / curvature
		}
		for i, row := range inverse {
			floats.AddScaled(row, (1+floats.Dot(change, hy))/curvature*direction[i]-hy[i], direction)
			floats.AddScaled(row, -direction[i], hy)
		}
		g, next = next, g
	}
	return false
}

// wolfeStep brackets a length at which f has fallen and its slope has eased, leaving that point in
// s.trial and its gradient in g. It returns 0 if there is none.
func (s *search) wolfeStep(direction []float64, slope float64, g []float64) float64 {
	low, high, length := 0.0, math.Inf(1), 1.0
	for i := 0; i < 80 && slope < 0; i++ {
		s.job.Spend(s.f.Cost() + len(g)*len(g))
		value := s.f.Gradient(g, floats.AddScaledTo(s.trial, s.x, length, direction))
		switch {
		case !Finite(value) || value >= s.value+1e-4*length*slope:
			high = length
		case floats.Dot(g, direction) < 0.5*slope:
			low = length
		default:
			return length
		}
		if length = (low + high) / 2; math.IsInf(high, 1) {
			length = 2 * low
		}
	}
	return 0
}

// isMinimiser looks outward along the axes and the Hessian's modes until f changes: it must never fall first.
func (s *search) isMinimiser() bool {
	var directions [][]float64
	for i := range s.x {
		directions = append(directions, Axis(len(s.x), i))
	}
	// On the floor of a valley where f is 0, rounding x moves f by more than any share of its value.
	noise, slip := 1e-13*math.Abs(s.value)+1e-20*math.Abs(s.first), 1e-14*s.size()
	for _, mode := range Modes(s.f, s.x) {
		directions, noise = append(directions, mode.Direction), max(noise, mode.Lambda*slip*slip)
	}
	return !slices.ContainsFunc(directions, func(d []float64) bool { return !s.rises(1, d, noise) || !s.rises(-1, d, noise) })
}

// rises is also true where f stays level, to within noise, or ends.
func (s *search) rises(sign float64, direction []float64, noise float64) bool {
	at := func(radius float64) float64 { return s.try(sign*radius*s.size(), direction) }
	// Towards a pole, such as that of log x, f drops as much in each decade as in the one before.
	if outer, inner := at(1e-4)-at(1e-7), at(1e-7)-at(1e-10); inner > 1e-3 && inner >= 0.9*outer {
		return false
	}
	for radius := 1e-5; radius < 2; radius *= 3 {
		if change := at(radius) - s.value; math.Abs(change) > noise {
			return change > 0
		}
	}
	return true
}
