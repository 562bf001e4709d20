package view

import (
	"cmp"
	"slices"

	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/internal/wire"
)

// Marks differ in shape and size as well as colour, so that runs which coincide all show.
var pens = map[string]scene.Pen{
	"flow": {Ink: scene.Black, Width: 1.6, Alpha: 1, Head: wire.Disc},
	"rk4":  {Ink: scene.Sky, Width: 4, Alpha: 1, Head: wire.Disc},
	"ee":   {Ink: scene.Vermilion, Mark: wire.Disc, MarkSize: 2.7, Head: wire.Disc},
	"sie":  {Ink: scene.Blue, Mark: wire.Square, MarkSize: 2, Head: wire.Square},
	"twin": {Ink: scene.Vermilion, Mark: wire.Ring, MarkSize: 4.2, Head: wire.Disc},
	"gd":   {Ink: scene.Grey, Mark: wire.Triangle, MarkSize: 2.3, Head: wire.Triangle},
	"hb":   {Ink: scene.Orange, Mark: wire.Diamond, MarkSize: 2.6, Head: wire.Diamond},
	"nag":  {Ink: scene.Green, Mark: wire.OpenDiamond, MarkSize: 4.4, Head: wire.Diamond},
	"qhm":  {Ink: scene.Purple, Mark: wire.Triangle, MarkSize: 2.6, Head: wire.Triangle},
}

// shortNames are for where a run's full name has no room.
var shortNames = map[string]string{"flow": "flow", "rk4": "RK4", "ee": "EE", "sie": "SIE", "twin": "twin", "gd": "GD", "hb": "HB", "nag": "NAG", "qhm": "QHM"}

var (
	spareInks  = []wire.Ink{scene.Purple, scene.Green, scene.Orange, scene.Sky, scene.Grey, scene.Terrain, scene.Black, scene.SymbolS}
	spareMarks = []wire.Kind{wire.Diamond, wire.Ring, wire.OpenDiamond}
)

// shapeBudget is about the most lines, and the most marks, in all the runs of one panel.
const shapeBudget = 2400

// Pen is how a run is drawn. A kind that occurs again gets a spare colour; EE and SIE keep
// theirs, and change their line and the size of their marks.
func Pen(r *result.Result, run *result.Run) scene.Pen {
	entries := r.Runs[:len(r.Runs)/len(r.Cases)]
	repeats, spare := map[string]int{}, -1
	for _, other := range entries[:run.Index+1] {
		if repeats[other.Kind]++; repeats[other.Kind] > 1 {
			spare++
		}
	}
	pen, repeat := pens[run.Kind], repeats[run.Kind]-1
	if pen.Mark != wire.None {
		pen.Width, pen.Alpha = 0.9, 0.65
	}
	switch {
	case repeat > 0 && (pen.Ink == scene.Vermilion || pen.Ink == scene.Blue):
		pen.Dashed, pen.MarkSize = repeat%2 == 1, pen.MarkSize+0.8*float32(repeat)
	case repeat > 0:
		inks := slices.DeleteFunc(slices.Clone(spareInks), func(ink wire.Ink) bool {
			return slices.ContainsFunc(entries, func(other *result.Run) bool { return pens[other.Kind].Ink == ink })
		})
		if pen.Ink = inks[spare%len(inks)]; pen.Mark != wire.None {
			pen.Mark = spareMarks[spare%len(spareMarks)]
		}
	}
	if r.K > 300 {
		pen.MarkSize *= 0.75
	} else if r.K <= 40 {
		pen.MarkSize *= 1.3
	}
	pen.Phase = float64(run.Index) / float64(len(entries))
	pen.Budget = max(600, shapeBudget/len(entries))
	return pen
}

func (b *builder) pen(run *result.Run) scene.Pen {
	pen := b.pens[run.Index]
	pen.Escapes = run.Verdict == result.Diverges
	return pen
}

// inked is text in a run's colour.
func (b *builder) inked(run *result.Run, text string) string {
	return "{" + scene.Palette[b.pen(run).Ink].Name + "|" + text + "}"
}

// stacked orders a case's runs so that larger marks and wider lines lie under smaller ones.
func (b *builder) stacked(c int) []*result.Run {
	runs := b.runsOf(c)
	slices.SortStableFunc(runs, func(x, y *result.Run) int {
		p, q := b.pen(x), b.pen(y)
		return cmp.Compare(max(q.MarkSize, q.Width), max(p.MarkSize, p.Width))
	})
	return runs
}
