package view

import (
	"fmt"
	"math"
	"strings"

	"gmode/core/internal/numeral"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/internal/wire"
)

const swatchWidth = 30

// symbol is m, n, q or s in its colour.
func symbol(name string) string { return "{" + name + "|" + name + "}" }

// Heading states a case's parameters: with two cases, those in which they may differ.
func Heading(r *result.Result, c int) string {
	var parts []string
	for _, name := range []string{"m", "n", "q", "s"} {
		if len(r.Cases) > 1 && r.Link.Given(name+"2") != "" || len(r.Cases) == 1 && shared(r, name) {
			parts = append(parts, symbol(name)+" = "+numeral.Short(*r.Cases[c].Field(name)))
		}
	}
	if len(r.Cases) > 1 {
		return fmt.Sprintf("{b|Case %d:} %s", c+1, strings.Join(parts, ", "))
	}
	for _, name := range []string{"beta", "a"} {
		if shared(r, name) {
			parts = append(parts, strings.Replace(name, "beta", "β", 1)+" = "+numeral.Short(r.Value(name)))
		}
	}
	return strings.Join(parts, ", ")
}

// shared reports whether the link's own value of a key is that of every run that does not override it, and of some.
func shared(r *result.Result, name string) (some bool) {
	for _, run := range r.Runs {
		if value, takes := run.Settings[name]; takes && run.Overrides[name] == "" {
			if some = true; value != r.Value(name) {
				return false
			}
		}
	}
	return some
}

func (b *builder) legend(c int, x, y, width float64) (l *scene.Legend, bottom float64) {
	l = &scene.Legend{}
	y += 15
	l.Heading = scene.Label{Text: Heading(b.Result, c), X: x + 2, Y: y, Ink: scene.Black, Size: 14, Room: width - 2}
	y += 3
	runs := b.runsOf(c)
	// Leaving room for a long verdict keeps the columns from changing as a slider moves.
	texts, widest := make([]string, len(runs)), 250.0
	for i, run := range runs {
		outcome := b.Outcome(run)
		if run.Verdict != result.Converges && run.Verdict != result.Undecided {
			verdict, rest, found := strings.Cut(outcome, ",")
			if outcome = "{b|" + verdict + "}"; found {
				outcome += "," + rest
			}
		}
		texts[i] = run.Name() + " " + outcome
		widest = max(widest, scene.TextWidth(texts[i], scene.TextSize)*0.95)
	}
	columns := max(1, min(len(runs), int(width/(widest+swatchWidth))))
	if len(runs) == 4 {
		columns = min(columns, 2)
	}
	room := width/float64(columns) - swatchWidth - 8
	for i, run := range runs {
		left := x + float64(i%columns)*width/float64(columns)
		if i%columns == 0 {
			y += scene.LineHeight
		}
		l.Swatches = append(l.Swatches, swatch(b.pen(run), left+2, y-4.5)...)
		for j, line := range scene.Wrap(texts[i], scene.TextSize, room*1.16) {
			y += math.Min(float64(j), 1) * scene.LineHeight
			l.Verdicts = append(l.Verdicts, scene.Label{Text: line, X: left + swatchWidth, Y: y, Ink: scene.Black, Size: scene.TextSize, Room: room})
		}
	}
	return l, y + 6
}

func swatch(pen scene.Pen, x, y float64) []wire.Shape {
	sample := scene.Panel{Axes: scene.Axes{Frame: scene.Rect{X: x, Y: y - 1, Width: 22, Height: 2}}}
	sample.Stroke(pen, []scene.Point{{X: x, Y: y}, {X: x + 22, Y: y}}, 0)
	if pen.Mark == wire.None {
		return sample.Shapes
	}
	return append(sample.Shapes, wire.Shape{Kind: pen.Mark, Ink: pen.Ink, Alpha: 1, Size: max(pen.MarkSize, 3.2), X0: float32(x + 11), Y0: float32(y)})
}
