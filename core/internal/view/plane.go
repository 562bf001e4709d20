package view

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"gmode/core/internal/link"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/internal/wire"
)

func init() { define(definition{"plane", "the path over f", planeView}) }

// planeView is the path over the contours of f, or with one variable over its graph.
func planeView(b *builder) []plan { return []plan{b.landscape(nil)} }

// A backdrop paints a panel in place of the contours, and picks the runs to draw on it.
type backdrop func(*scene.Panel) []*result.Run

// landscape is the plane view's plan, over another backdrop if one is given.
func (b *builder) landscape(behind backdrop) plan {
	if b.F.Dim() == 1 {
		return b.graph(behind)
	}
	u, w := b.basis.plane[0], b.basis.plane[1]
	project := projection{u.position, w.position}
	xs, ys := b.bounds(project.x), b.bounds(project.y)
	xs.add(u.of(b.X0))
	ys.add(w.of(b.X0))
	for _, minimum := range b.Minima {
		xs.add(u.of(minimum.X))
		ys.add(w.of(minimum.X))
	}
	saddle, what := b.saddle()
	if saddle != nil {
		radius := 1.1 * floats.Distance(saddle, b.X0, 2)
		for _, side := range []float64{-radius, radius} {
			xs.add(u.of(saddle) + side)
			ys.add(w.of(saddle) + side)
		}
	}
	ellipses := b.planeEllipses(u, w)
	frameEllipses(&xs, &ys, ellipses)
	b.showLandscape(&xs, u)
	b.showLandscape(&ys, w)
	span := max(xs.high-xs.low, ys.high-ys.low)
	cloudy, radius := b.roomForCloud(behind, span, &xs, &ys)
	title := "the plane, with f’s contours"
	if b.F.Dim() > 2 {
		title = "a plane, with a slice of f"
	}
	view := plan{name: "plane", title: title, x: xs.axis(u.name, 0.1, span/4), y: ys.axis(w.name, 0.12, span/4),
		square: true, least: 140, weight: 1.3, aspect: 0.8,
		draw: func(p *scene.Panel) {
			if b.drawOnLandscape(p, behind, project, cloudy, radius); behind == nil {
				p.Fields = append(p.Fields, b.contours(p.Axes, u, w, b.basis.centre))
				drawEllipses(p, ellipses)
			}
			for _, minimum := range b.Minima {
				markPlace(p, u.of(minimum.X), w.of(minimum.X), b.minimiserName())
			}
			if saddle != nil {
				markPlace(p, u.of(saddle), w.of(saddle), what)
			}
			p.AddHandle(scene.Handle{Name: "x0", Title: "Start", X: u.of(b.X0), Y: w.of(b.X0), Along: "xy",
				Move: func(x, y float64) map[string]string {
					return map[string]string{"x0": link.JoinVector(w.moved(u.moved(b.X0, x, p.X), y, p.Y))}
				}})
			if start := p.Handles; len(start) > 0 {
				p.Annotate("start", start[0].X, start[0].Y, 12)
			}
		}}
	if behind == nil {
		view.say(b.ellipseKey(ellipses))
	}
	return view
}

// roomForCloud gives the runs that have a cloud here and its radius, and widens the extents of the plane's directions to hold it.
func (b *builder) roomForCloud(behind backdrop, span float64, extents ...*extent) (cloudy []*result.Run, radius float64) {
	if cloudy = b.cloudy(cloudInPlane); cloudy == nil || behind != nil {
		return nil, 0
	}
	if radius = cloudRadius * span / 2; !(radius > 1e-60) {
		radius = cloudRadius
	}
	for i, e := range extents {
		e.add(b.basis.plane[i].of(b.X0) - radius)
		e.add(b.basis.plane[i].of(b.X0) + radius)
	}
	return cloudy, radius
}

func (b *builder) drawOnLandscape(p *scene.Panel, behind backdrop, project projection, cloudy []*result.Run, radius float64) {
	runs := b.stacked(p.Case)
	if behind != nil {
		runs = behind(p)
	}
	for _, run := range runs {
		pen := b.pen(run)
		switch {
		case behind != nil:
			// Its own colour could be a basin's, and its head a minimiser's diamond.
			pen.Ink, pen.Width, pen.Alpha, pen.Mark, pen.Head = scene.Black, 1.1, 0.85, wire.None, wire.Disc
		case slices.Contains(cloudy, run):
			b.drawPlaneCloud(p, run, radius)
			pen = faint(pen)
		}
		b.trace(p, run, pen, project)
	}
}

func markDiamond(p *scene.Panel, x, y float64) {
	p.Mark(x, y, wire.Diamond, scene.Paper, 4.6, 1)
	p.Mark(x, y, wire.Diamond, scene.Black, 3.2, 1)
}

// minimiserName is in plain words in a brief figure.
func (b *builder) minimiserName() string {
	if b.brief {
		return "minimum"
	}
	return "x*"
}

func markPlace(p *scene.Panel, x, y float64, name string) {
	markDiamond(p, x, y)
	if px, py := p.Place(x, y); p.Frame.Contains(px, py) {
		p.Annotate(name, px, py, 7)
	}
}

func (b *builder) graph(behind backdrop) plan {
	d := b.basis.plane[0]
	project := projection{d.position, valueOf}
	xs, fs := b.bounds(project.x), b.bounds(project.y)
	xs.add(b.X0[0])
	fs.add(b.F.Value(b.X0))
	for _, minimum := range b.Minima {
		// Show some of the far side of the valley too.
		xs.add(minimum.X[0] - 0.4*(b.X0[0]-minimum.X[0]))
		fs.add(minimum.F)
	}
	runs := xs
	cloudy, radius := b.roomForCloud(behind, xs.high-xs.low, &xs)
	if saddle, _ := b.saddle(); saddle != nil {
		xs.add(2*saddle[0] - b.X0[0])
	}
	if b.showLandscape(&xs, d); xs != runs {
		for i := range 41 {
			fs.add(b.F.Value([]float64{xs.low + (xs.high-xs.low)*float64(i)/40}))
		}
	}
	return plan{name: "plane", title: "path on the graph of f", x: xs.axis(d.name, 0.12, 2), y: fs.axis("f", 0.12, 2), least: 140, weight: 1.3, aspect: 0.8,
		draw: func(p *scene.Panel) {
			samples, point := int(p.Frame.Width), make([]float64, 1)
			p.Trace(scene.Pen{Ink: scene.Grey, Width: 2, Alpha: 1}, samples+1, func(i int) (x, f, step float64) {
				point[0] = p.X.Min + (p.X.Max-p.X.Min)*float64(i)/float64(samples)
				b.job.Spend(b.F.Cost())
				return point[0], math.Min(b.F.Value(point), 1e200), 0
			})
			b.drawOnLandscape(p, behind, project, cloudy, radius)
			for _, minimum := range b.Minima {
				markPlace(p, minimum.X[0], minimum.F, b.minimiserName())
			}
			p.AddHandle(scene.Handle{Name: "x0", Title: "Start", X: b.X0[0], Y: b.F.Value(b.X0), Along: "x",
				Move: func(x, _ float64) map[string]string {
					return map[string]string{"x0": link.JoinVector(d.moved(b.X0, x, p.X))}
				}})
		}}
}
