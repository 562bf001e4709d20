// Package page answers the web page: it keeps the figure on screen, and says what has changed.
// The requests and replies are mirrored in web/src/protocol.ts.
package page

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"gmode/core/internal/edit"
	"gmode/core/internal/explain"
	"gmode/core/internal/export"
	"gmode/core/internal/link"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
	"gmode/core/internal/svg"
	"gmode/core/internal/view"
	"gmode/core/internal/work"
)

// A Request is one operation on a link.
type Request struct {
	Op    string
	Link  string
	Edits []edit.Edit
	// Strict refuses a bad link whole, where a draw would otherwise show what is good in it.
	Strict bool
	Drag   *Drag
	// Width is that of the figure's container, in CSS pixels.
	Width float64
	// At is the playhead while it moves. At rest, the link has it.
	At *float64
	// Draft and Hold are as in view.Options. SVG asks for the whole drawing as SVG, and Theory for that section.
	Draft, Hold, SVG, Theory bool
	// X and Y are the point to probe, unless K names the step.
	X, Y  float64
	K     *int
	Theme string
}

// A Drag moves a handle of a panel to a point of the figure.
type Drag struct {
	Panel  int
	Handle string
	X, Y   float64
}

// A Reply has a value to send as JSON, or text, or both and the drawing for the stage.
type Reply struct {
	Value          any
	Text           []byte
	Shapes, Fields []byte
}

// A Session serves one page. Its zero value is ready.
type Session struct {
	Job work.Job

	result *result.Result
	figure *scene.Figure
	at     float64
	sent   sent
}

// Run computes a link's result, refusing a bad link. The link's warnings come before the spec's.
func Run(job *work.Job, text string) (*result.Result, error) {
	l, warnings, err := link.Parse(text)
	if err != nil {
		return nil, err
	}
	s, err := spec.Resolve(job, l)
	if err != nil {
		return nil, err
	}
	s.Warnings = append(warnings, s.Warnings...)
	return result.Compute(job, s), nil
}

// Serve carries out a request.
func (s *Session) Serve(q Request) (Reply, error) {
	switch q.Op {
	case "draw":
		return s.draw(q)
	case "probe":
		return Reply{Value: s.probe(q)}, nil
	case "catalogue":
		return Reply{Value: newCatalogue()}, nil
	case "link":
		resolved, refusals, err := s.resolve(q)
		if err != nil {
			return Reply{}, err
		}
		if len(refusals) > 0 {
			return Reply{}, errors.New(refusals[0].Message)
		}
		return Reply{Text: []byte(resolved.Link.String())}, nil
	}
	r, err := Run(&s.Job, q.Link)
	if err != nil {
		return Reply{}, err
	}
	switch q.Op {
	case "svg":
		return Reply{Text: []byte(Picture(r, q.Width, q.Theme, q.At))}, nil
	case "thumbnail":
		return Reply{Text: []byte(thumbnail(r))}, nil
	case "csv":
		return Reply{Text: export.CSV(r)}, nil
	case "numpy":
		return Reply{Text: []byte(export.NumPy(r))}, nil
	case "optimisers":
		return Reply{Text: []byte(export.Optimisers(r))}, nil
	}
	return Reply{}, fmt.Errorf("the engine has no operation %q", q.Op)
}

// resolve applies a request's edits to its link. The link on screen needs no second reading.
func (s *Session) resolve(q Request) (resolved *spec.Spec, refusals []edit.Refusal, err error) {
	if q.Strict {
		if _, err := Run(&s.Job, q.Link); err != nil {
			return nil, nil, err
		}
	}
	var base link.Link
	var warnings []string
	if s.result != nil && s.result.Link.String() == q.Link {
		base = s.result.Link
	} else {
		resolved, warnings, refusals = edit.Open(&s.Job, q.Link)
		base = resolved.Link
	}
	resolved, refused := edit.Apply(&s.Job, base, append(q.Edits, s.dragEdits(q.Drag)...))
	resolved.Warnings = append(warnings, resolved.Warnings...)
	return resolved, append(refusals, refused...), nil
}

func (s *Session) dragEdits(d *Drag) (edits []edit.Edit) {
	if d == nil || s.figure == nil || d.Panel >= len(s.figure.Panels) {
		return nil
	}
	p := s.figure.Panels[d.Panel]
	f := p.Frame
	for _, h := range p.Handles {
		if h.Name == d.Handle {
			move := h.Move(p.Locate(min(max(d.X, f.X+1), f.X+f.Width-1), min(max(d.Y, f.Y+1), f.Y+f.Height-1)))
			for _, key := range slices.Sorted(maps.Keys(move)) {
				edits = append(edits, edit.Edit{Key: key, Text: move[key]})
			}
		}
	}
	return edits
}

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
	o := svg.Options{Theme: theme, At: playhead(r, at), Title: explain.Summary(r), Link: r.Link.String(), Margin: 12}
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
