package scene

import (
	"math"

	"gmode/internal/wire"
)

// An annotation is a label that has yet to find its place.
type annotation struct {
	text        string
	x, y        float64
	clear, from float64
	worst       float64 // the most that its spot may cost
}

// Annotate asks for a small label near a point of the figure, at least clear away from it,
// to appear at the step from. With clear 0 it may sit on the point.
func (p *Panel) Annotate(text string, x, y, clear, from float64) {
	p.annotations = append(p.annotations, annotation{text, x, y, clear, from, math.Inf(1)})
}

// AnnotateIfFree is Annotate for a label that is better left out than laid over a run.
func (p *Panel) AnnotateIfFree(text string, x, y, clear float64) {
	p.annotations = append(p.annotations, annotation{text, x, y, clear, 0, 20})
}

// PlaceAnnotations gives each label the spot round its point that hides least. One with no free spot is left out.
func (p *Panel) PlaceAnnotations() {
	const height = 12
	var taken []Rect
	for _, h := range p.Handles {
		taken = append(taken, Rect{h.X - 9, h.Y - 9, 18, 18})
	}
	for _, a := range p.annotations {
		width := TextWidth(a.text, SmallSize) + 2
		best, least := Rect{}, a.worst
		for rank, side := range [9][2]float64{{0, 0}, {0, -1}, {1, 0}, {1, -0.8}, {-1, 0}, {-1, -0.8}, {0, 1}, {1, 0.8}, {-1, 0.8}} {
			f := p.Frame
			box := Rect{a.x + side[0]*(a.clear+width/2) - width/2, a.y + side[1]*(a.clear+height/2) - height/2, width, height}
			box.X, box.Y = min(max(box.X, f.X+2), f.X+f.Width-width-2), min(max(box.Y, f.Y+2), f.Y+f.Height-height-2)
			if a.clear > 0 && box.Contains(a.x, a.y) || box.overlaps(taken) || float64(rank) >= least {
				continue
			}
			if cost := float64(rank) + 3*p.clutter(box); cost < least {
				best, least = box, cost
			}
		}
		if best.Width > 0 {
			taken = append(taken, best)
			p.Labels = append(p.Labels, Label{Text: a.text, X: best.X + width/2, Y: best.Y + height - 2, Anchor: Middle, Ink: Muted, Size: SmallSize, Halo: true, From: a.from})
		}
	}
}

func (r Rect) overlaps(others []Rect) bool {
	for _, o := range others {
		if r.X < o.X+o.Width && o.X < r.X+r.Width && r.Y < o.Y+o.Height && o.Y < r.Y+r.Height {
			return true
		}
	}
	return false
}

// clutter is about how many shapes a box would cover. Faint ones do not count.
func (p *Panel) clutter(box Rect) (covered float64) {
	left, right, top, bottom := float32(box.X-2), float32(box.X+box.Width+2), float32(box.Y-2), float32(box.Y+box.Height+2)
	for i := range p.Shapes {
		s := &p.Shapes[i]
		switch {
		case s.Alpha < 0.5:
		case s.X0 > left && s.X0 < right && s.Y0 > top && s.Y0 < bottom:
			covered++
		case s.Kind > wire.Arrow, s.X0 < left && s.X1 < left, s.X0 > right && s.X1 > right, s.Y0 < top && s.Y1 < top, s.Y0 > bottom && s.Y1 > bottom:
		default:
			if _, _, crosses := box.clip(Point{X: float64(s.X0), Y: float64(s.Y0)}, Point{X: float64(s.X1), Y: float64(s.Y1)}); crosses {
				covered++
			}
		}
	}
	return covered
}
