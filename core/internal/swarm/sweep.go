package swarm

import (
	"math"
	"slices"

	"gmode/core/internal/lanes"
	"gmode/core/internal/method"
	"gmode/core/internal/objective"
	"gmode/core/internal/work"
)

// A Sweep is the recipe for the scores of a grid of steps and momenta.
type Sweep struct {
	// Course has no values of its own, so that the map outlives a move of the run's.
	Course
	// Columns holds the values of the method's keys at each step in turn. Momenta replace one of them, a row each.
	Columns, Momenta work.Vector
}

// Scores are the highest f in the last tenth of the steps, in row order. That is infinite for a run that stopped, and NaN for none.
type Scores struct {
	Columns, Rows int
	Values        []float64
}

// Make gives nil for the zero Sweep.
func (s Sweep) Make(job *work.Job) *Scores {
	if s.Method == nil {
		return nil
	}
	columns, momenta, keys := s.Columns.Thaw(), s.Momenta.Thaw(), len(s.Method.Keys)
	scores := &Scores{Columns: len(columns) / keys, Rows: len(momenta)}
	set := s.momentumSetter()
	job.Expect(float64(scores.Columns*scores.Rows) * s.Cost(job))
	// Runs with one step go together, since they tend to blow up together, and can then be left.
	byColumn := s.scores(job, scores.Columns*scores.Rows, func(i int, values []float64) {
		copy(values, columns[i/scores.Rows*keys:])
		set(values, momenta[i%scores.Rows])
	})
	scores.Values = make([]float64, len(byColumn))
	for i, score := range byColumn {
		scores.Values[i%scores.Rows*scores.Columns+i/scores.Rows] = score
	}
	return scores
}

// momentumSetter gives a function that puts a momentum among values which have their step.
func (c Course) momentumSetter() func(values []float64, beta float64) {
	key := c.Method.Momentum()
	if key == nil {
		return func([]float64, float64) {}
	}
	step, momentum := c.Index("s"), c.Index(key.Name)
	return func(values []float64, beta float64) { values[momentum] = c.Method.MomentumValue(beta, values[step]) }
}

// batches starts runs from the course's start, each with the values that fill gives it, and hands them over some at a time.
// A run with values that do not exist is never alive, and missing hears of it.
func (c Course) batches(job *work.Job, count int, fill func(i int, values []float64), missing func(i int), step func(from int, runs *flock)) {
	x0, values, setUp := c.X0.Thaw(), make([]float64, len(c.Method.Keys)), c.Maker()
	for from := 0; from < count; from += c.width() {
		some := min(c.width(), count-from)
		x := lanes.Columns(len(x0), some)
		for j, column := range x {
			lanes.Fill(column, x0[j])
		}
		step(from, c.start(job, x, some, nil, func(i int, gradient []float64) (method.Setup, bool) {
			fill(from+i, values)
			setup, exists := setUp(values, gradient)
			if exists = exists && objective.Finite(values...); !exists {
				missing(from + i)
			}
			return setup, exists
		}))
	}
}

// scores are those of the runs that batches starts.
func (c Course) scores(job *work.Job, count int, fill func(i int, values []float64)) []float64 {
	scores := slices.Repeat([]float64{math.Inf(-1)}, count)
	c.batches(job, count, fill, func(i int) { scores[i] = math.NaN() }, func(from int, runs *flock) {
		some, f := scores[from:from+runs.count], make([]float64, lanes.Padded(runs.count))
		for k := c.K * 9 / 10; k <= c.K; k++ {
			runs.advance(job, k)
			runs.f.Value(f, runs.x)
			raise(some, f)
		}
		runs.tidy()
		for i, score := range some {
			if math.IsNaN(runs.x[0][i]) && !math.IsNaN(score) {
				some[i] = math.Inf(1)
			}
		}
	})
	return scores
}

// raise lifts each score to its f, and to infinity where that is not finite. A score of NaN stays.
func raise(scores, f []float64) {
	for i, value := range f[:len(scores)] {
		if value-value != 0 {
			value = math.Inf(1)
		}
		if value > scores[i] {
			scores[i] = value
		}
	}
}
