package page

import (
	"slices"
	"strconv"

	"gmode/core/internal/edit"
	"gmode/core/internal/explain"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/svg"
	"gmode/core/internal/view"
	"gmode/core/internal/work"
	"gmode/internal/wire"
)

// sent is what the page has, so that a reply need only hold what differs.
type sent struct {
	sections *sections
	parts    []string
	fields   []*wire.Field
	shapes   []wire.Shape // only as a buffer
}

// An update is a draw's reply. Sections are by name and Parts by position, and both hold only changes.
type update struct {
	Sections  map[string]any    `json:"sections"`
	Parts     map[string]string `json:"parts"`
	PartCount int               `json:"partCount"`
	Refusals  []edit.Refusal    `json:"refusals,omitempty"`
}

func (s *Session) draw(q Request) (Reply, error) {
	resolved, err := s.resolve(q)
	if err != nil {
		return Reply{}, err
	}
	r := result.Compute(&s.Job, resolved.Spec)
	o := view.Options{Width: view.WidthFor(q.Width), At: playhead(r, q.At), Draft: q.Draft}
	if q.Hold {
		o.Hold = s.figure
	}
	figure := build(r, o)
	sections := describe(r, figure, s.sent.sections, q.Draft)
	if q.Theory {
		sections.theory = explain.Theory(r)
	}
	if !q.Draft {
		sections.summary = explain.Summary(r)
	}
	parts := s.parts(figure, q.SVG, o.At)

	// Nothing below can be abandoned, so the page and the session never disagree.
	s.result, s.figure, s.at, s.ignored = r, figure, o.At, resolved.ignored
	u := s.sent.changes(sections, parts)
	u.Refusals = resolved.refusals
	if q.SVG {
		s.sent.fields = nil
		return Reply{Value: u}, nil
	}
	return s.sent.drawing(u, figure), nil
}

// parts are the pieces of the SVG that lies over the canvas, or that stands in for it.
func (s *Session) parts(f *scene.Figure, whole bool, at float64) (parts []string) {
	type shading struct{ first *wire.Field }
	for _, p := range f.Panels {
		var fields, shapes string
		if whole {
			if len(p.Fields) > 0 {
				fields = work.Reuse(&s.Job, shading{p.Fields[0]}, func() string { return svg.Fields(p) })
			}
			shapes = svg.Shapes(p.Shapes, at)
		}
		parts = append(parts, fields, shapes, work.Reuse(&s.Job, p.Axes, func() string { return svg.Axes(p.Axes) }), s.notes(p))
	}
	for _, legend := range f.Legends {
		parts = append(parts, svg.Legend(legend))
	}
	return parts
}

// notes need no rewriting for a panel that was kept from the last figure, and so shares its lists with it.
func (s *Session) notes(p *scene.Panel) string {
	type lists struct {
		labels  *scene.Label
		handles *scene.Handle
	}
	var key lists
	if len(p.Labels) > 0 {
		key.labels = &p.Labels[0]
	}
	if len(p.Handles) > 0 {
		key.handles = &p.Handles[0]
	}
	return work.Reuse(&s.Job, key, func() string { return svg.Notes(p) })
}

func (t *sent) changes(sections *sections, parts []string) update {
	u := update{Sections: sections.changesSince(t.sections), Parts: map[string]string{}, PartCount: len(parts)}
	for i, part := range parts {
		if i >= len(t.parts) || part != t.parts[i] {
			u.Parts[strconv.Itoa(i)] = part
		}
	}
	t.sections, t.parts = sections, parts
	return u
}

func (t *sent) drawing(u update, f *scene.Figure) Reply {
	fields := []*wire.Field{}
	t.shapes = t.shapes[:0]
	for _, p := range f.Panels {
		t.shapes, fields = append(t.shapes, p.Shapes...), append(fields, p.Fields...)
	}
	reply := Reply{Value: u, Shapes: []byte{}}
	if len(t.shapes) > 0 {
		reply.Shapes = wire.Bytes(t.shapes)
	}
	if t.fields == nil || !slices.Equal(fields, t.fields) {
		t.fields, reply.Fields = fields, wire.EncodeFields(fields)
	}
	return reply
}
