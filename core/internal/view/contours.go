package view

import (
	"math"
	"slices"

	"gmode/core/internal/objective"
	"gmode/core/internal/result"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
	"gmode/internal/wire"
)

const (
	contourLevels = 11
	// contourWork is the most operations spent on sampling a smooth but costly f.
	contourWork = 3e7
)

// contours shades f on the plane through the centre. They outlive any change of parameters.
func (b *builder) contours(axes scene.Axes, u, w *direction) *wire.Field {
	type contours struct {
		f     objective.Function
		axes  scene.Axes
		plane string
	}
	origin := b.basis.origin(u, w)
	return refined(b, contours{b.F, axes, result.Key(origin, u.Direction, w.Direction)}, 2.5, func(cell float64) *wire.Field {
		value, cost := objective.Slice(b.F, origin, u.Direction, w.Direction)
		grid := axes.NewGrid(cell)
		sampled := grid
		if excess := float64(cost*len(grid.Values)) / contourWork; b.Kind == spec.Logistic && excess > 1 {
			sampled = axes.NewGrid(min(cell*math.Sqrt(excess), 20))
		}
		b.job.Expect(float64(cost * len(sampled.Values)))
		axes.Each(sampled, func(i int, x, y float64) {
			sampled.Values[i] = value(x, y)
			b.job.Spend(cost)
		})
		if sampled.Columns != grid.Columns || sampled.Rows != grid.Rows {
			sampled.Interpolate(grid)
		}
		return axes.Field(grid, wire.Shading{Levels: contourLevels, Fill: 0.022, Edge: 0.22, Ink: scene.Terrain}, depthScale(grid.Values))
	})
}

// depthScale takes the levels from the values. The square root spaces a quadratic's contours evenly,
// and asinh keeps a steep function's from crowding at its walls.
func depthScale(values []float64) func(float64) float64 {
	var some []float64
	least := math.Inf(1)
	for _, value := range values {
		if value < least && !math.IsInf(value, 0) {
			least = value
		}
	}
	for i := 0; i < len(values); i += 1 + len(values)/1009 {
		if objective.Finite(values[i]) {
			some = append(some, values[i])
		}
	}
	slices.Sort(some)
	quantile := func(share float64) float64 { return some[int(share*float64(len(some)-1))] }
	if len(some) == 0 || quantile(0.97) == least {
		return func(float64) float64 { return math.NaN() }
	}
	least = max(least, quantile(0.01)-(quantile(0.6)-quantile(0.01))) // a pole must not use up the levels
	knee := max(math.Sqrt(quantile(0.3)-least), 1e-3*math.Sqrt(quantile(0.6)-least), 1e-150)
	top := math.Asinh(math.Sqrt(quantile(0.97)-least) / knee)
	return func(value float64) float64 {
		if value < least {
			value = least
		}
		u := math.Sqrt(value-least) / knee
		return (contourLevels - 0.4) * (1 - math.Log(u+math.Sqrt(u*u+1))/top)
	}
}
