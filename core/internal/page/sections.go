package page

import (
	"maps"
	"slices"

	"gmode/core/internal/link"
)

// sections are all that the page shows outside the drawing, in pieces that change independently.
type sections struct {
	link, formula string
	settings      settings
	timeline      timeline
	caption       caption
	notes         []string
	zoom          map[string][4]float64
	fields        []field // one for each of fieldKeys
	runs          []entry
	layout        layout
	handles       []handle
	// These two are empty when they were not asked for.
	theory, summary string
}

// fieldKeys are the keys that have a text field.
var fieldKeys = slices.DeleteFunc(slices.Clone(link.Keys), func(key *link.Key) bool {
	return key.Group == link.View && key.Name != "tol" || key.Name == "fig"
})

type settings struct {
	UI       string   `json:"ui"`
	Theme    string   `json:"theme"`
	Controls []string `json:"controls"`
	Views    []string `json:"views"`
	Kind     string   `json:"kind"`
	Dim      int      `json:"dim"`
	Dirs     []int    `json:"dirs"`
	Map      []string `json:"map"`
	Cases    int      `json:"cases"`
	Autoplay bool     `json:"autoplay"`
	Cloud    bool     `json:"cloud"`
}

type timeline struct {
	Steps int     `json:"steps"`
	At    float64 `json:"at"`
}

type caption struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Text    string `json:"text"`
	Changed bool   `json:"changed"`
}

type field struct {
	Text string `json:"text"`
	// Inherited marks a second case's key that follows the first case.
	Inherited bool    `json:"inherited"`
	Value     float64 `json:"value"`
	// Shown is the value of an expression, and empty for a plain number.
	Shown string  `json:"shown"`
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Used  bool    `json:"used"`
}

type entry struct {
	Kind      string `json:"kind"`
	Overrides string `json:"overrides"`
	Name      string `json:"name"`
	Ink       string `json:"ink"`
	Hidden    bool   `json:"hidden"`
}

type layout struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Panels []panel `json:"panels"`
}

type panel struct {
	Name   string     `json:"name"`
	Title  string     `json:"title"`
	Frame  [4]float64 `json:"frame"`
	Window [4]float64 `json:"window"`
}

type handle struct {
	Panel int     `json:"panel"`
	Name  string  `json:"name"`
	Title string  `json:"title"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Along string  `json:"along"`
}

// changesSince gives the sections that differ from earlier ones, by name. If before is nil, all do.
// Comparing by reflection is slow in WebAssembly.
func (s *sections) changesSince(before *sections) map[string]any {
	changes, all := map[string]any{}, before == nil
	if all {
		before = &sections{}
	}
	note(changes, "link", &s.link, all || s.link != before.link)
	note(changes, "formula", &s.formula, all || s.formula != before.formula)
	note(changes, "settings", &s.settings, all || !s.settings.equal(&before.settings))
	note(changes, "timeline", &s.timeline, all || s.timeline != before.timeline)
	note(changes, "caption", &s.caption, all || s.caption != before.caption)
	note(changes, "notes", &s.notes, all || !slices.Equal(s.notes, before.notes))
	note(changes, "zoom", &s.zoom, all || !maps.Equal(s.zoom, before.zoom))
	note(changes, "runs", &s.runs, all || !slices.Equal(s.runs, before.runs))
	note(changes, "layout", &s.layout, all || !s.layout.equal(&before.layout))
	note(changes, "handles", &s.handles, all || !slices.Equal(s.handles, before.handles))
	note(changes, "theory", &s.theory, s.theory != "" && s.theory != before.theory)
	note(changes, "summary", &s.summary, s.summary != "" && s.summary != before.summary)
	for i, key := range fieldKeys {
		if all || s.fields[i] != before.fields[i] {
			changes["field:"+key.Name] = &s.fields[i]
		}
	}
	return changes
}

func note(changes map[string]any, name string, section any, changed bool) {
	if changed {
		changes[name] = section
	}
}

func (a *settings) equal(b *settings) bool {
	return a.UI == b.UI && a.Theme == b.Theme && a.Kind == b.Kind && a.Dim == b.Dim && a.Cases == b.Cases && a.Autoplay == b.Autoplay && a.Cloud == b.Cloud &&
		slices.Equal(a.Controls, b.Controls) && slices.Equal(a.Views, b.Views) && slices.Equal(a.Dirs, b.Dirs) && slices.Equal(a.Map, b.Map)
}

func (a *layout) equal(b *layout) bool {
	return a.Width == b.Width && a.Height == b.Height && slices.Equal(a.Panels, b.Panels)
}
