package swarm

import (
	"math"
	"slices"

	"gmode/core/internal/numeral"
	"gmode/core/internal/work"
)

// A Tuning is the search for the step and momentum with the lowest score.
type Tuning struct {
	Course
	// Low and High bound the step, in powers of ten.
	Low, High float64
	// ValuesAt gives the values of the method's keys at a step, since the others may be tied to it.
	ValuesAt func(step float64) []float64
}

// A trial lies in the unit square of steps and momenta.
type trial struct {
	across, up, score float64
	// arrival is 0 until it has been needed to break a tie.
	arrival int
	values  []float64
}

// The search is a grid over the whole square, a finer one over the steps near the best, and then rounds of small ones round
// several leaders, since a score has many narrow valleys. It takes fewer points, down to a share of each side, if it would pass tuningWork.
const (
	tuningRuns      = 12_000
	tuningWork      = 4e9
	leastShare      = 0.45
	rounds, leaders = 7, 6
)

func (t Tuning) share(job *work.Job) float64 {
	return min(max(math.Sqrt(tuningWork/tuningRuns/t.Cost(job)), leastShare), 1)
}

// Work is roughly the operations that Best takes.
func (t Tuning) Work(job *work.Job) float64 {
	return tuningRuns * math.Pow(t.share(job), 2) * t.Cost(job)
}

// Best is the values of the best run, in few digits. They are the course's own unless some are better.
func (t Tuning) Best(job *work.Job) []float64 {
	share := t.share(job)
	side := func(points float64) int { return int(math.Round(share * points)) }
	trials := t.with(job, nil, t.grid(0.5, 0.5, 0.5, 0.5, side(120), side(36)))
	near := 1 / (t.High - t.Low)
	trials = t.with(job, trials, t.grid(bestOf(trials).across, 0.5, near, 0.5, side(72), side(35)))
	wide, tall := 0.15*near, 0.05
	for range rounds {
		var next []trial
		for _, leader := range leadersOf(trials, wide, tall) {
			next = append(next, t.grid(leader.across, leader.up, wide, tall, side(11), side(11))...)
		}
		trials, wide, tall = t.with(job, trials, next), wide/2.2, tall/2.2
	}
	own := len(trials)
	trials = t.with(job, trials, []trial{{values: t.Values.Thaw()}})
	return bestOf(slices.Concat(trials[own:], trials[:own])).values
}

// leadersOf gives the best trials that lie apart.
func leadersOf(trials []trial, wide, tall float64) (best []trial) {
	for left := slices.Clone(trials); len(left) > 0 && len(best) < leaders; {
		leader := bestOf(left)
		best = append(best, leader)
		left = slices.DeleteFunc(left, func(t trial) bool { return math.Abs(leader.across-t.across) < wide && math.Abs(leader.up-t.up) < tall })
	}
	return best
}

// grid covers a box round a point. A method without momentum gets a line of as many points, up to a few hundred.
func (t Tuning) grid(across, up, wide, tall float64, columns, rows int) (trials []trial) {
	key, set := t.Method.Momentum(), t.momentumSetter()
	if key == nil {
		columns, rows, tall = min(columns*rows, 500), 1, 0
	}
	for column := range columns {
		x := across + wide*(2*float64(column)/float64(columns-1)-1)
		atStep := t.ValuesAt(numeral.Round(math.Pow(10, t.Low+x*(t.High-t.Low)), 4))
		for row := range rows {
			y, values := min(max(up+tall*(2*float64(row)/float64(max(rows-1, 1))-1), 0), 1), slices.Clone(atStep)
			// Momenta crowd towards 1, where a small change matters most, and end at 0.999.
			if set(values, 1-math.Pow(1e-3, 0.3*y+0.7*y*y)); key != nil {
				values[t.Index(key.Name)] = numeral.Round(values[t.Index(key.Name)], 4)
			}
			trials = append(trials, trial{across: x, up: y, values: values})
		}
	}
	return trials
}

// with scores the next trials, and adds them to the others.
func (t Tuning) with(job *work.Job, trials, next []trial) []trial {
	for i, score := range t.scores(job, len(next), func(i int, values []float64) { copy(values, next[i].values) }) {
		if next[i].score = score; math.IsNaN(score) {
			next[i].score = math.Inf(1)
		}
	}
	trials = append(trials, next...)
	t.timeTies(job, trials)
	return trials
}
