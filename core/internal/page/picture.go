package page

import (
	"math"
	"slices"

	"gmode/core/internal/explain"
	"gmode/core/internal/link"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/svg"
	"gmode/core/internal/view"
)

// playhead is the step to draw up to.
func playhead(r *result.Result, moving *float64) float64 {
	at := math.Inf(1)
	if moving != nil {
		at = *moving
	} else if text := r.Link.Given("at"); text != "" {
		at = link.Vector(text)[0]
	}
	return min(at, float64(r.K))
}

// build draws the figure, without handles if the reader may not drag them.
func build(r *result.Result, o view.Options) *scene.Figure {
	figure := view.Build(r, o)
	if !slices.Contains(controls(r.Spec), "drag") {
		for _, p := range figure.Panels {
			p.Handles = nil
		}
	}
	return figure
}

// Picture is the figure as a whole SVG. The theme “inline” leaves out the margin and the paper,
// for the page's first picture; an empty one is the link's.
func Picture(r *result.Result, width float64, theme string, at *float64) string {
	o := svg.Options{Theme: theme, At: playhead(r, at), Title: explain.Summary(r), Link: r.Text, Margin: 12}
	switch theme {
	case "":
		o.Theme = r.Link.Text("theme")
	case "inline":
		o.Theme, o.Margin, o.Link = "", 0, ""
	}
	return svg.Document(build(r, view.Options{Width: view.WidthFor(width), At: o.At}), o)
}

// thumbnail is the first panel alone.
func thumbnail(r *result.Result) string {
	return svg.Thumbnail(view.Build(r, view.Options{Width: view.Widths[1], At: float64(r.K), Draft: true}).Panels[0], explain.Summary(r))
}
