package page

import (
	"slices"

	"gmode/core/internal/scene"
	"gmode/core/internal/svg"
	"gmode/core/internal/work"
	"gmode/internal/wire"
)

// parts are the pieces of the SVG that lies over the canvas, or that stands in for it.
// A piece whose source is as in the last figure is not written again.
func (s *Session) parts(f *scene.Figure, whole bool, at float64) []string {
	last := s.figure
	alike := last != nil && len(last.Panels) == len(f.Panels) && len(last.Legends) == len(f.Legends)
	parts := make([]string, 0, len(s.sent.parts))
	add := func(same bool, write func() string) {
		if same {
			parts = append(parts, s.sent.parts[len(parts)])
		} else {
			parts = append(parts, write())
		}
	}
	for i, p := range f.Panels {
		if whole {
			parts = append(parts, s.shading(p), svg.Shapes(p.Shapes, at))
		} else {
			parts = append(parts, "", "")
		}
		add(alike && p.Axes == last.Panels[i].Axes, func() string { return svg.Axes(p.Axes) })
		add(alike && sameNotes(p, last.Panels[i]), func() string { return svg.Notes(p) })
	}
	for i, l := range f.Legends {
		add(alike && slices.Equal(l.Swatches, last.Legends[i].Swatches), func() string { return svg.Shapes(l.Swatches, 0) })
		add(alike && l.Heading == last.Legends[i].Heading, func() string { return svg.Labels(l.Heading) })
		add(alike && slices.Equal(l.Verdicts, last.Legends[i].Verdicts), func() string { return svg.Labels(l.Verdicts...) })
	}
	return parts
}

func (s *Session) shading(p *scene.Panel) string {
	if len(p.Fields) == 0 {
		return ""
	}
	type shading struct{ first *wire.Field }
	return work.Reuse(&s.Job, shading{p.Fields[0]}, func() string { return svg.Fields(p) })
}

func sameNotes(a, b *scene.Panel) bool {
	return slices.Equal(a.Labels, b.Labels) && slices.EqualFunc(a.Handles, b.Handles, func(g, h scene.Handle) bool { return g.X == h.X && g.Y == h.Y })
}
