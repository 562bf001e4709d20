package ode

import (
	"math"
	"math/cmplx"

	"gmode/core/internal/objective"
	"gmode/core/internal/work"
)

// stride is how many steps one mode takes before the next has its turn: few enough for the rows
// to stay in cache, and enough to keep each mode's state in registers.
const stride = 256

// modewise steps a quadratic, whose eigen-directions are independent 2×2 maps.
func (m Method) modewise(job *work.Job, path *Path, q *objective.Quadratic, x0, v0 []float64, k int) {
	dim := q.Dim()
	path.add(x0, v0, q.Value(x0))
	X, V, F := path.X[:(k+1)*dim], path.V[:(k+1)*dim], path.F[:k+1]
	q.ToModes(path.X)
	q.ToModes(path.V)
	steps := make([]Map, dim)
	for i, lambda := range q.Lambda {
		steps[i] = m.Step(lambda)
	}
	rows := 1
	for rows <= k && path.Stop == Finished {
		end := min(rows+stride, k+1)
		size := 0.0
		for i, lambda := range q.Lambda {
			from := (rows-1)*dim + i
			size += advance(steps[i], lambda/2, X[from:], V[from:], F[rows:end], dim)
		}
		for ; rows < end && !(size < Bound*Bound); rows++ {
			if check(X[rows*dim:(rows+1)*dim], V[rows*dim:], F[rows]) != Finished {
				path.Stop, end = Overflow, rows
			}
		}
		rows = end
		job.Spend(stride * stepCost(q))
	}
	path.X, path.V, path.F = X[:rows*dim], V[:rows*dim], F[:rows]
	if m.Scheme == Flow {
		m.refine(path, q)
	}
	for _, rows := range [][]float64{path.X, path.V, path.fine.X, path.fine.V} {
		q.FromModes(rows)
	}
	copy(path.X, x0) // turning there and back may have cost the start a digit
	copy(path.V, v0)
}

// advance steps one mode from its state in X[0] and V[0], and adds its share to each F.
// It returns the sum of the squared coordinates, from which the caller can tell an overflow.
func advance(step Map, halfLambda float64, X, V, F []float64, dim int) (size float64) {
	x, v := X[0], V[0]
	if math.Abs(x)+math.Abs(v) < 1e-300 {
		return 0 // the rows are zero already, and subnormal arithmetic is a hundred times slower
	}
	V = V[:len(X)]
	at := 0
	for row := range F {
		x, v = step.XX*x+step.XV*v, step.VX*x+step.VV*v
		at += dim
		X[at], V[at] = x, v
		F[row] += halfLambda * x * x
		size += x*x + v*v
	}
	return size
}

// refine samples the exact flow between its steps, as finely as its fastest living motion needs.
func (p Params) refine(path *Path, q *objective.Quadratic) {
	dim, h := q.Dim(), p.H()
	x, v := make([]float64, dim), make([]float64, dim)
	steps := make([]Map, dim)
	var rates []complex128
	for _, lambda := range q.Lambda {
		slow, fast := p.rates(lambda)
		rates = append(rates, slow, fast, complex(-p.Q, 0))
	}
	budget, parts := fineBudget(dim), 0
	fine := &path.fine
	for row := range path.Len() {
		copy(x, path.Position(row))
		copy(v, path.Velocity(row))
		fine.addAt(float64(row), x, v, path.F[row])
		if budget <= 0 || row == path.Len()-1 {
			continue
		}
		if needed := partsNeeded(rates, h, row); needed != parts {
			parts = needed
			for i, lambda := range q.Lambda {
				steps[i] = p.exponential(lambda, h/float64(parts))
			}
		}
		for part := 1; part < parts; part++ {
			f := 0.0
			for i, lambda := range q.Lambda {
				x[i], v[i] = steps[i].Apply(x[i], v[i])
				f += lambda * x[i] * x[i] / 2
			}
			fine.addAt(float64(row)+float64(part)/float64(parts), x, v, f)
		}
		budget -= parts - 1
	}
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
