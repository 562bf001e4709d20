package page

import (
	"math"
	"slices"
	"strings"

	"gmode/core/internal/link"
	"gmode/core/internal/mathml"
	"gmode/core/internal/numeral"
	"gmode/core/internal/objective"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
	"gmode/core/internal/view"
	"gmode/core/internal/work"
)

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

// describe is all that the page shows outside the drawing, in sections that change independently.
func describe(r *result.Result, f *scene.Figure) map[string]any {
	l := r.Link
	sections := map[string]any{
		"link": l.String(),
		"settings": settings{l.Text("ui"), l.Text("theme"), controls(r.Spec), strings.Split(l.Text("views"), ","), string(r.Kind), r.F.Dim(),
			view.Directions(r), strings.Split(l.Text("map"), ","), len(r.Cases), l.Text("autoplay") == "1", view.CloudShows(r.Spec)},
		"timeline": timeline{r.K, playhead(r, nil)},
		"caption":  describeCaption(l),
		"notes":    append(append([]string{}, r.Warnings...), r.Notes...),
		"zoom":     l.Zoom(),
		"formula":  typesetObjective(r),
	}
	for _, key := range link.Keys {
		if key.Group != link.View && key.Name != "fig" || key.Name == "tol" {
			sections["field:"+key.Name] = describeField(r.Spec, key)
		}
	}
	var entries []entry
	for _, run := range r.Runs[:len(r.Runs)/len(r.Cases)] {
		_, overrides, _ := strings.Cut(run.Run.Run.String(), ":")
		entries = append(entries, entry{run.Kind, overrides, run.Name(), scene.Palette[view.Pen(r, run).Ink].Name, view.Hidden(r, run.Index)})
	}
	places, handles := layout{Width: f.Width, Height: f.Height}, []handle{}
	for i, p := range f.Panels {
		where := ""
		if len(r.Cases) > 1 {
			where = "Case " + numeral.Count(p.Case+1) + ": "
		}
		places.Panels = append(places.Panels, panel{p.Name, where + p.Title,
			[4]float64{p.Frame.X, p.Frame.Y, p.Frame.Width, p.Frame.Height}, [4]float64{p.X.Min, p.X.Max, p.Y.Min, p.Y.Max}})
		for _, h := range p.Handles {
			handles = append(handles, handle{i, h.Name, where + h.Title, h.X, h.Y, h.Along})
		}
	}
	sections["runs"], sections["layout"], sections["handles"] = entries, places, handles
	return sections
}

func describeCaption(l link.Link) caption {
	preset := link.FindPreset(l["fig"])
	if preset == nil {
		return caption{}
	}
	original := link.Link{"fig": preset.Name}
	changed := slices.ContainsFunc(link.Keys, func(k *link.Key) bool { return k.Group != link.View && l.Text(k.Name) != original.Text(k.Name) })
	return caption{preset.Name, preset.Title, preset.Caption, changed}
}

func typesetObjective(r *result.Result) string {
	custom, ok := r.F.(*objective.Custom)
	if !ok {
		return ""
	}
	type typeset struct{ f *objective.Custom }
	return work.Reuse(r.Job(), typeset{custom}, func() string { return mathml.Math("f=" + custom.Formula.TeX()) })
}

func describeField(s *spec.Spec, key *link.Key) field {
	f := field{Text: s.Link.Text(key.Name), Used: s.Uses(key.Name)}
	if key.Name == "x0" && f.Text == "" {
		if f.Text = link.JoinVector(s.X0); slices.Min(s.X0) == slices.Max(s.X0) {
			f.Text = link.JoinVector(s.X0[:1])
		}
	}
	if key.Slider == nil {
		return f
	}
	scale := math.Pow10(int(math.Round(key.Slider.PowerOfL * math.Log10(s.L))))
	f.Min, f.Max, f.Inherited = key.Slider.Min*scale, key.Slider.Max*scale, f.Text == ""
	if value := s.Value(key.Name); objective.Finite(value) {
		if f.Value = value; f.Text != numeral.Exact(value) {
			f.Shown = numeral.Short(value)
		}
	}
	return f
}

// controls are the keys whose sliders come first, and the other things that the reader may use.
func controls(s *spec.Spec) []string {
	given, ui := s.Link.Given("controls"), s.Link.Text("ui")
	if ui == "none" || ui == "compact" && given == "none" {
		return []string{}
	}
	names := strings.Split(given, ",")
	if given == "" {
		names = []string{"m", "n", "m2", "n2", "q", "s", "beta", "a"}
		if preset := link.FindPreset(s.Link["fig"]); preset != nil {
			names = strings.Split(preset.Controls, ",")
		} else if s.Kind == spec.Formula {
			names = slices.Insert(names, 0, "f")
		}
		names = append(slices.DeleteFunc(names, func(name string) bool { return !s.Uses(name) }), "play", "drag", "zoom")
	}
	if ui == "full" {
		names = append(names, "play", "runs", "drag", "zoom", "cloud", "caption")
	}
	return names
}
