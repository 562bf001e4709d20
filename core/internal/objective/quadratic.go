package objective

import "math"

// Quadratic is ½xᵀHx. H is diagonal, then turned in the first two coordinates.
type Quadratic struct {
	// Lambda is the spectrum, spaced geometrically from μ to L.
	Lambda   []float64
	cos, sin float64
}

// NewQuadratic makes one whose turn is anticlockwise, in degrees.
func NewQuadratic(dim int, mu, L, turn float64) *Quadratic {
	q := &Quadratic{Lambda: make([]float64, dim), cos: 1}
	for i := range dim - 1 {
		q.Lambda[i] = mu * math.Pow(L/mu, float64(i)/float64(dim-1))
	}
	q.Lambda[dim-1] = L
	if dim > 1 {
		q.sin, q.cos = math.Sincos(math.Mod(turn, 360) * math.Pi / 180)
	}
	if math.Mod(turn, 90) == 0 {
		q.sin, q.cos = math.Round(q.sin), math.Round(q.cos)
	}
	return q
}

// ToModes rewrites consecutive vectors, in place, in the coordinates where H is diagonal.
func (q *Quadratic) ToModes(rows []float64) { q.turn(rows, -q.sin) }

// FromModes undoes ToModes.
func (q *Quadratic) FromModes(rows []float64) { q.turn(rows, q.sin) }

func (q *Quadratic) turn(rows []float64, sin float64) {
	if q.cos == 1 && sin == 0 {
		return
	}
	for i := 0; i < len(rows); i += len(q.Lambda) {
		rows[i], rows[i+1] = q.cos*rows[i]-sin*rows[i+1], sin*rows[i]+q.cos*rows[i+1]
	}
}

func (q *Quadratic) Dim() int  { return len(q.Lambda) }
func (q *Quadratic) Cost() int { return 4 * len(q.Lambda) }

func (q *Quadratic) Value(x []float64) float64 {
	if len(x) == 1 {
		return q.Lambda[0] * x[0] * x[0] / 2
	}
	a, b := q.cos*x[0]+q.sin*x[1], q.cos*x[1]-q.sin*x[0]
	sum := q.Lambda[0]*a*a + q.Lambda[1]*b*b
	for i := 2; i < len(x); i++ {
		sum += q.Lambda[i] * x[i] * x[i]
	}
	return sum / 2
}

func (q *Quadratic) Gradient(g, x []float64) float64 {
	copy(g, x)
	q.ToModes(g)
	sum := 0.0
	for i, lambda := range q.Lambda {
		sum += lambda * g[i] * g[i]
		g[i] *= lambda
	}
	q.FromModes(g)
	return sum / 2
}

func (q *Quadratic) Hessian([]float64) []float64 {
	dim := q.Dim()
	hessian := make([]float64, dim*dim)
	for i := range dim {
		q.Gradient(hessian[i*dim:(i+1)*dim], Axis(dim, i))
	}
	return hessian
}

func (q *Quadratic) modes() []Mode {
	modes := make([]Mode, q.Dim())
	for i, lambda := range q.Lambda {
		modes[i] = Mode{lambda, Axis(q.Dim(), i)}
		q.FromModes(modes[i].Direction)
	}
	return modes
}
