package ode

import (
	"math"
	"math/cmplx"
	"slices"

	"gmode/core/internal/objective"
)

// refine samples the exact flow between its steps, as finely as its fastest living motion needs.
func (p Params) refine(path *Path, q *objective.Quadratic) {
	dim, h := q.Dim(), p.H()
	steps := make([]Map, dim)
	var rates []complex128
	for _, lambda := range q.Lambda {
		slow, fast := p.rates(lambda)
		rates = append(rates, slow, fast, complex(-p.Q, 0))
	}
	budget, parts := fineBudget(dim), 0
	for row := range path.Len() {
		if budget <= 0 || row == path.Len()-1 {
			path.subdivide(row, 1, steps, q.Lambda)
			continue
		}
		if needed := partsNeeded(rates, h, row); needed != parts {
			parts = needed
			for i, lambda := range q.Lambda {
				steps[i] = p.exponential(lambda, h/float64(parts))
			}
		}
		path.subdivide(row, parts, steps, q.Lambda)
		budget -= parts - 1
	}
}

// subdivide adds a row to the fine samples, and then parts − 1 more, each one of steps further on.
func (p *Path) subdivide(row, parts int, steps []Map, lambdas []float64) {
	dim := p.Dim
	X, V := extend(&p.fine.X, parts*dim), extend(&p.fine.V, parts*dim)
	F, times := extend(&p.fine.F, parts), extend(&p.fine.Steps, parts)
	copy(X, p.Position(row))
	copy(V, p.Velocity(row))
	F[0], times[0] = p.F[row], float64(row)
	for part := 1; part < parts; part++ {
		f := 0.0
		for i, lambda := range lambdas {
			at := part*dim + i
			X[at], V[at] = steps[i].Apply(X[at-dim], V[at-dim])
			f += lambda * X[at] * X[at] / 2
		}
		F[part], times[part] = f, float64(row)+float64(part)/float64(parts)
	}
}

// extend lengthens a list, and returns the new part to be filled. It doubles, where append would copy more often.
func extend(list *[]float64, count int) []float64 {
	length := len(*list)
	if length+count > cap(*list) {
		*list = slices.Grow(*list, length+count)
	}
	*list = (*list)[:length+count]
	return (*list)[length:]
}

// partsNeeded gives a dozen samples to each radian of any motion not yet decayed out of sight.
func partsNeeded(rates []complex128, h float64, row int) int {
	fastest := 0.0
	for _, rate := range rates {
		if real(rate)*h*float64(row) > -14 {
			fastest = max(fastest, cmplx.Abs(rate))
		}
	}
	return int(min(max(math.Ceil(12*h*fastest), 2), 256))
}
