package page

import (
	"gmode/core/internal/explain"
	"gmode/core/internal/formula"
	"gmode/core/internal/link"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/svg"
	"gmode/core/internal/theory"
	"gmode/core/internal/view"
)

// newCatalogue is the tables that the build turns into the page's markup, so that nothing repeats them.
func newCatalogue() map[string]any {
	return map[string]any{
		"Keys": link.Keys, "Presets": link.Presets, "Tour": link.Tour, "Views": link.Views, "Abouts": view.Abouts(), "Controls": link.Controls,
		"Kinds": link.Kinds, "Names": result.Names, "MaxRuns": link.MaxRuns, "Forms": theory.Forms, "Functions": formula.FunctionNames(),
		"Palette": scene.Palette, "Font": svg.Font, "Breaks": view.Breaks, "Equation": explain.Equation(), "Glossary": explain.Glossary,
	}
}
