package scene

import (
	"math"
	"strconv"
	"sync"

	"gmode/internal/wire"
)

// A Pen is how a sequence of points is drawn.
type Pen struct {
	Ink          wire.Ink
	Width, Alpha float32
	Dashed       bool
	Mark         wire.Kind // at each point
	MarkSize     float32
	Head         wire.Kind // at the playhead
	// Series says that x only grows. Marks are then spaced out, starting Phase of a gap along.
	Series bool
	Phase  float64
	// Escapes marks where the points leave the frame, and fades what follows.
	Escapes bool
	// Budget is about the most lines, and the most marks, to draw; 0 is plenty.
	Budget int
}

// A Point is in figure units, with the step at which it is reached.
type Point struct{ X, Y, Step float64 }

// fadeSteps is how long a run stays faintly visible after it has left the frame.
const fadeSteps = 14

var pointLists = sync.Pool{New: func() any { return new([]Point) }}

// Trace draws n points of the data.
func (p *Panel) Trace(pen Pen, n int, at func(i int) (x, y, step float64)) {
	scratch := pointLists.Get().(*[]Point)
	defer pointLists.Put(scratch)
	points := (*scratch)[:0]
	exit, wasInside := math.Inf(1), false
	var previous Point
	// A point within this distance of the last one kept adds nothing that can be seen.
	near := 2.0
	if pen.Mark != wire.None {
		near = 0.5
	}
	for i := range n {
		x, y, step := at(i)
		x, y = p.Place(x, y)
		point := Point{x, y, step}
		if pen.Escapes && math.IsInf(exit, 1) {
			inside := p.Frame.Contains(x, y)
			if wasInside && !inside && (!pen.Series || y < p.Frame.Y) {
				exit = step
				p.markExit(pen, previous, point)
			}
			wasInside, previous = inside, point
		}
		if step > exit+fadeSteps {
			break
		}
		if last := len(points) - 1; last < 0 || i == n-1 || !(math.Abs(x-points[last].X)+math.Abs(y-points[last].Y) < near) {
			points = append(points, point)
		}
	}
	*scratch = points
	if pen.Series {
		points = thinColumns(points, p.Frame)
	}
	p.Stroke(pen, points, exit)
	if pen.Mark != wire.None {
		p.withinBudget(pen, len(points), func(seen *sieve) { p.marks(pen, points, exit, seen) })
	}
}

// Stroke joins points that are already in figure units, fading from the step exit on.
func (p *Panel) Stroke(pen Pen, points []Point, exit float64) {
	if pen.Width > 0 {
		p.withinBudget(pen, len(points), func(seen *sieve) { p.lines(pen, points, exit, seen) })
	}
}

func faded(step, exit float64) float32 {
	if step <= exit {
		return 1
	}
	return float32(0.4 * (1 - (step-exit)/(fadeSteps+1)))
}

func (p *Panel) lines(pen Pen, points []Point, exit float64, seen *sieve) {
	travelled := 0.0
	for i := 1; i < len(points) && !seen.full(); i++ {
		a, b, visible := p.Frame.clip(points[i-1], points[i])
		if !visible || !seen.admits(a, b) {
			continue
		}
		alpha := pen.Alpha * faded(points[i].Step, exit)
		if !pen.Dashed {
			p.line(pen, a, b, alpha)
			continue
		}
		const dash, period = 4, 8
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		for start := -math.Mod(travelled, period); start < length; start += period {
			if start+dash > 0 {
				p.line(pen, between(a, b, max(start, 0)/length), between(a, b, min(start+dash, length)/length), alpha)
			}
		}
		travelled += length
	}
}

func (p *Panel) line(pen Pen, a, b Point, alpha float32) {
	p.Shapes = append(p.Shapes, wire.Shape{Kind: wire.Line, Ink: pen.Ink, Head: pen.Head, Alpha: alpha, Size: pen.Width,
		X0: float32(a.X), Y0: float32(a.Y), X1: float32(b.X), Y1: float32(b.Y), From: float32(a.Step), To: float32(b.Step)})
}

func (p *Panel) marks(pen Pen, points []Point, exit float64, seen *sieve) {
	const seriesGap = 14
	next := p.Frame.X + pen.Phase*seriesGap
	spacedOut := pen.Series && float64(len(points)) > p.Frame.Width/6
	last := Point{X: math.Inf(1)}
	for _, point := range points {
		// Marks that would mostly cover each other only thicken the line.
		crowded := math.Abs(point.X-last.X)+math.Abs(point.Y-last.Y) < float64(pen.MarkSize)
		if crowded || spacedOut && point.X < next || !p.Frame.Contains(point.X, point.Y) || seen.full() || !seen.admits(point, point) {
			continue
		}
		last, next = point, next+seriesGap*(1+math.Floor((point.X-next)/seriesGap))
		p.Shapes = append(p.Shapes, wire.Shape{Kind: pen.Mark, Ink: pen.Ink, Alpha: faded(point.Step, exit), Size: pen.MarkSize,
			X0: float32(point.X), Y0: float32(point.Y), From: float32(point.Step), To: float32(point.Step)})
	}
}

// markExit puts an arrow where the line from inside to outside crosses the frame.
func (p *Panel) markExit(pen Pen, inside, outside Point) {
	_, tip, visible := p.Frame.clip(inside, outside)
	length := math.Hypot(outside.X-inside.X, outside.Y-inside.Y)
	if !visible || length == 0 {
		return
	}
	dx, dy := (outside.X-inside.X)/length, (outside.Y-inside.Y)/length
	step := float32(tip.Step)
	p.Shapes = append(p.Shapes, wire.Shape{Kind: wire.Arrow, Ink: pen.Ink, Alpha: 1, Size: 1.8,
		X0: float32(tip.X - 13*dx), Y0: float32(tip.Y - 13*dy), X1: float32(tip.X), Y1: float32(tip.Y), From: step, To: step})
	text := "{" + Palette[pen.Ink].Name + "|leaves} at k = " + strconv.Itoa(int(math.Ceil(outside.Step)))
	p.Annotate(text, tip.X-6*dx, tip.Y-6*dy, 9, tip.Step)
}
