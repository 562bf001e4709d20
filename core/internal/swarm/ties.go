package swarm

import (
	"math"

	"gmode/core/internal/lanes"
	"gmode/core/internal/work"
)

// With enough steps many settings reach the minimum to the last digit, and share the lowest score. The first to arrive is then the best.

// A run has arrived once all but this share of its descent is behind it.
const arrivalShare = 1e-12

const never = math.MaxInt32

// tied are the trials with the lowest score, to rounding.
func tied(trials []trial) (ties []*trial) {
	least := math.Inf(1)
	for i := range trials {
		least = min(least, trials[i].score)
	}
	for i := range trials {
		if trials[i].score <= least+1e-15*math.Abs(least) {
			ties = append(ties, &trials[i])
		}
	}
	return ties
}

// bestOf prefers the earlier of equals.
func bestOf(trials []trial) trial {
	ties := tied(trials)
	best := ties[0]
	for _, t := range ties {
		if t.arrival < best.arrival {
			best = t
		}
	}
	return *best
}

// timeTies runs the new ones among the tied trials again, but only until they are well behind the first to arrive.
func (t Tuning) timeTies(job *work.Job, trials []trial) {
	ties, soonest := tied(trials), t.K
	if len(ties) < 2 || math.IsInf(ties[0].score, 1) {
		return
	}
	var untimed []*trial
	for _, each := range ties {
		if each.arrival == 0 {
			untimed = append(untimed, each)
		} else {
			soonest = min(soonest, each.arrival)
		}
	}
	level := ties[0].score + max(arrivalShare*(t.F.Value(t.X0.Thaw())-ties[0].score), 1e-14*math.Abs(ties[0].score))
	t.batches(job, len(untimed), func(i int, values []float64) { copy(values, untimed[i].values) }, func(int) {}, func(from int, runs *flock) {
		some, f := untimed[from:from+runs.count], make([]float64, lanes.Padded(runs.count))
		horizon := min(2*soonest, t.K)
		for k := 0; k <= horizon; k++ {
			runs.advance(job, k)
			runs.f.Value(f, runs.x)
			for i, each := range some {
				if k == 0 || !(f[i] <= level) {
					each.arrival = k + 1
				}
			}
		}
		for _, each := range some {
			if soonest = min(soonest, each.arrival); each.arrival > horizon {
				each.arrival = never
			}
		}
	})
}
