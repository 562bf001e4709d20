package objective

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"gmode/core/internal/work"
)

// A Minimum is a minimiser, the value there, and the Hessian's modes if it has any.
type Minimum struct {
	X     []float64
	F     float64
	Modes []Mode
}

// Minimise finds the local minimiser downhill of start. It returns nil if the way down
// has no end, or ends at a saddle or a pole.
func Minimise(job *work.Job, f Function, start []float64) *Minimum {
	s := search{job: job, f: f, x: slices.Clone(start), trial: make([]float64, len(start))}
	if s.value = f.Value(s.x); !Finite(s.value) || !s.newton() || !Finite(s.value) {
		return nil
	}
	if _, custom := f.(*Custom); custom && !s.settle() {
		return nil
	}
	for i, coordinate := range s.x {
		// Rounding leaves −0 and 1e-17 where a reader expects 0.
		if math.Abs(coordinate) > 1e-9 {
			continue
		}
		s.x[i] = 0
		if value := f.Value(s.x); !Finite(value) || value > s.value {
			s.x[i] = coordinate
		}
	}
	return &Minimum{s.x, f.Value(s.x), Modes(f, s.x)}
}

type search struct {
	job      *work.Job
	f        Function
	x, trial []float64
	value    float64
}

func (s *search) size() float64 { return 1 + floats.Norm(s.x, 2) }

// try evaluates f at x + length·direction.
func (s *search) try(length float64, direction []float64) float64 {
	s.job.Spend(s.f.Cost())
	return s.f.Value(floats.AddScaledTo(s.trial, s.x, length, direction))
}

func (s *search) moveToTrial(value float64) {
	s.x, s.trial, s.value = s.trial, s.x, value
}

// newton is Newton's method with each eigenvalue made positive, and reports whether it came to rest.
// It stops on a small step and not on a small gradient, which eˣ also has.
func (s *search) newton() bool {
	dim := len(s.x)
	g, step := make([]float64, dim), make([]float64, dim)
	for range max(60, 400-4*dim) {
		s.f.Gradient(g, s.x)
		slope := floats.Norm(g, 2)
		if slope == 0 || !Finite(slope) {
			return true
		}
		modes := Modes(s.f, s.x)
		s.job.Spend(10 * dim * dim * dim)
		if modes == nil {
			return true
		}
		clear(step)
		for _, mode := range modes {
			if along := floats.Dot(g, mode.Direction); math.Abs(along) > 1e-14*slope {
				length := min(math.Abs(along/mode.Lambda), s.size()/2)
				floats.AddScaled(step, -math.Copysign(length, along), mode.Direction)
			}
		}
		if moved := s.descend(step); moved <= 1e-13*s.size() {
			return true
		}
		if s.size() > 1e12 || s.value < -1e100 {
			return false
		}
	}
	s.f.Gradient(g, s.x)
	return s.f.Value(floats.AddTo(s.trial, s.x, step)) > s.value // jitter at rest, or still sliding
}

// descend halves the step until f falls, and returns the distance moved. Near the minimiser the
// fall is lost in f's rounding, so a short full step is let through, to finish off the gradient.
func (s *search) descend(step []float64) float64 {
	length := floats.Norm(step, 2)
	noise := 1e-14 * math.Abs(s.value)
	for share := 1.0; share*length > 1e-16*s.size(); share /= 2 {
		if value := s.try(share, step); value < s.value || share == 1 && value <= s.value+noise {
			s.moveToTrial(value)
			return share * length
		}
	}
	return 0
}

// settle feels its way along kinks and edges, where Newton's method stalls, and reports
// whether x ends as a true local minimiser.
func (s *search) settle() bool {
	dim := len(s.x)
	var directions [][]float64
	for _, mode := range Modes(s.f, s.x) {
		if mode.Lambda < 0 && s.falls(1e-4*s.size(), mode.Direction) && s.falls(-1e-4*s.size(), mode.Direction) {
			return false
		}
	}
	for i := range dim {
		directions = append(directions, Axis(dim, i))
	}
	for i := 0; dim > 1 && i < 48; i++ {
		slant := make([]float64, dim)
		slant[i%dim], slant[(i+1)%dim] = math.Sincos(float64(i) * math.Pi / 48)
		directions = append(directions, slant)
	}
	moves := 0
	for radius := 1e-4 * s.size(); radius > 1e-13*s.size(); {
		if !slices.ContainsFunc(directions, func(d []float64) bool { return s.falls(radius, d) || s.falls(-radius, d) }) {
			if moves == 0 && radius < 1e-6*s.size() {
				break
			}
			radius /= 8
			continue
		}
		s.moveToTrial(s.f.Value(s.trial))
		radius *= 2
		if moves++; moves > 400 || s.size() > 1e12 {
			return false
		}
	}
	// At a pole, such as that of log x, f is far lower than a hair's breadth away.
	return !slices.ContainsFunc(directions[:dim], func(d []float64) bool {
		near, far := s.try(1e-10*s.size(), d), s.try(1e-5*s.size(), d)
		if math.IsNaN(near) {
			near, far = s.try(-1e-10*s.size(), d), s.try(-1e-5*s.size(), d)
		}
		return near-s.value > 0.1*math.Abs(far-s.value)+1e-3
	})
}

// falls reports whether f is lower, by more than rounding, a step away.
func (s *search) falls(length float64, direction []float64) bool {
	value := s.try(length, direction)
	return Finite(value) && value < s.value-1e-13*math.Abs(s.value)
}
