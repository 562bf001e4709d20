// Package view turns a result into a scene. Each view is a file, and one line in link.Views.
package view

import (
	"slices"
	"strings"

	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
	"gmode/core/internal/work"
)

// A definition is one view.
type definition struct {
	// name is its entry in link.Views, and about a few words on it.
	name, about string
	plans       func(*builder) []plan
}

var views = map[string]definition{}

func define(d definition) { views[d.name] = d }

// Abouts is each view's few words, by its name.
func Abouts() map[string]string {
	abouts := map[string]string{}
	for name, view := range views {
		abouts[name] = view.about
	}
	return abouts
}

// A plan is one panel, which each case gets a copy of, on the same axes.
type plan struct {
	name, title string
	x, y        scene.Axis
	// square keeps a unit the same length on both axes, by widening one of them.
	square bool
	// What it asks of the layout: a least width, a share of its row, and a height per unit of width.
	least, weight, aspect float64
	footer                func(c int) []string
	draw                  func(p *scene.Panel)

	// The rest is optional.

	// shared says that one copy shows both cases.
	shared bool
	// window gives each case its own axes, in place of x and y. They are never zoomed or held.
	window func(c int) (x, y scene.Axis)
	// rule is lines to stand under it, in larger type than a footer.
	rule []string
	// zoomedAs is the panel whose zoom it takes, if it has none of its own.
	zoomedAs string
}

// Options are what a figure depends on beside its link.
type Options struct {
	// Width is one of Widths.
	Width float64
	// Height is the room to fit if that can be done, in the same units, or 0.
	Height float64
	// Still is for a picture that stands alone: it has the link's title and caption, and nothing looks draggable.
	Still bool
	// At is the playhead. Only the cloud and the step view depend on it; other shapes carry their steps.
	At float64
	// Draft allows coarser fields, while the reader is dragging.
	Draft bool
	// Effort is how many grades past the first a costly map may take now. A Still figure takes them all.
	Effort int
	// Hold keeps the axes of an earlier figure, so that nothing moves but what the hand does.
	Hold *scene.Figure
}

// Widths are the layouts for a phone, a column of text, a laptop and a large screen. WidthFor chooses among them.
var Widths = []float64{350, 620, 860, 1200}

// Breaks are the widths in CSS pixels from which each layout after the first is used.
var Breaks = []float64{520, 740, 1240}

// WidthFor is the layout that needs the least scaling to fill a container.
func WidthFor(container float64) float64 {
	i := 0
	for i < len(Breaks) && container >= Breaks[i] {
		i++
	}
	return Widths[i]
}

// briefHeights are the heights of a brief figure in each layout, where no room is given.
var briefHeights = map[float64]float64{350: 470, 620: 380, 860: 470, 1200: 640}

type builder struct {
	*result.Result
	Options
	job   *work.Job
	brief bool
	// casesArePoints says that the two cases share every panel, where only their numbers tell them apart.
	casesArePoints bool
	// unfinished is set by a view that had to settle for a coarse grade.
	unfinished bool
	shown      []*result.Run // of both cases, without those switched off

	basis basis
	batch [scene.Batch]float64 // a buffer
}

// Build lays out and draws the views that the link asks for.
func Build(r *result.Result, o Options) *scene.Figure {
	b := &builder{Result: r, Options: o, job: r.Job(), basis: basisOf(r), brief: r.Link.Text("brief") == "1"}
	for _, run := range r.Runs {

		if !r.Hidden(run.Index) {
			b.shown = append(b.shown, run)
		}
	}
	var plans []plan
	for name := range strings.SplitSeq(r.Link.Text("views"), ",") {
		plans = append(plans, views[name].plans(b)...)
	}
	only := strings.Split(r.Link.Given("only"), ",")
	if kept := slices.DeleteFunc(slices.Clone(plans), func(p plan) bool { return !slices.Contains(only, p.name) }); len(kept) > 0 {
		plans = kept
	}
	if b.brief && b.Height == 0 && len(plans) <= 2 {
		if b.Height = briefHeights[b.Width]; len(b.Cases) == 1 {
			b.Height = min(b.Height, 0.8*b.Width)
		}
	}
	figure := b.layOut(plans)
	figure.Unfinished = b.unfinished
	for _, p := range figure.Panels {
		for i := range p.Handles {
			p.Handles[i].Fixed = o.Still || !slices.Contains(r.Controls(), "drag")
		}
	}
	return figure
}

// runsOf are the shown runs of one case.
func (b *builder) runsOf(c int) []*result.Run {
	return slices.DeleteFunc(slices.Clone(b.shown), func(run *result.Run) bool { return run.Case != c })
}

// inCase is the same entry of the runs, in a case.
func (b *builder) inCase(run *result.Run, c int) *result.Run {
	return b.Runs[c*len(b.Runs)/len(b.Cases)+run.Index]
}

// FollowsPlayhead reports whether a figure must be built again for each position of the playhead.
func FollowsPlayhead(s *spec.Spec) bool {
	return CloudShows(s) || slices.Contains(strings.Split(s.Link.Text("views"), ","), "step")
}
