package result

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
	"gmode/core/internal/spec"
	"gmode/core/internal/work"
)

// minimumNear is the minimiser downhill of a run's end, or nil. It joins the result's Minima if it is new.
func (r *Result) minimumNear(run *Run) *objective.Minimum {
	found := r.search(run)
	if found == nil {
		return nil
	}
	for _, known := range r.Minima {
		if within(known.X, found.X, 1e-5) {
			return known
		}
	}
	r.Minima = append(r.Minima, found)
	return found
}

func (r *Result) search(run *Run) *objective.Minimum {
	if r.Kind != spec.Formula {
		return r.downhillOf(make([]float64, r.F.Dim()))
	}
	// A run that blew up says nothing of where it was heading; its start does.
	if run.F[run.Len()-1] > run.F[0] || run.Stop == ode.Overflow {
		return r.downhillOf(r.X0)
	}
	end := run.Position(run.Len() - 1)
	// Runs that have arrived differ only by rounding, and can share a search. At a saddle, rounding would decide it.
	if run.Moving() < run.Len() {
		if found := r.downhillOf(coarsened(end)); found != nil && within(found.X, end, 1e-11) {
			return found
		}
	}
	return r.downhillOf(end)
}

func (r *Result) downhillOf(start []float64) *objective.Minimum {
	type minimum struct {
		f     objective.Function
		start string
	}
	return work.Reuse(r.job, minimum{r.F, Key(start)}, func() *objective.Minimum { return objective.Minimise(r.job, r.F, start) })
}

func within(a, b []float64, share float64) bool {
	return floats.Distance(a, b, 2) <= share*(1+floats.Norm(a, 2))
}

// coarsened rounds a point to about twelve digits.
func coarsened(point []float64) []float64 {
	const dropped = 1<<12 - 1
	coarse := make([]float64, len(point))
	for i, v := range point {
		coarse[i] = math.Float64frombits((math.Float64bits(v) + dropped/2) &^ dropped)
	}
	return coarse
}
