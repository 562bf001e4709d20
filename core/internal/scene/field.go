package scene

import (
	"math"

	"gmode/internal/wire"
)

// A Grid is samples of the data over a panel, in row order from the top left.
type Grid struct {
	Columns, Rows int
	Values        []float64
}

// NewGrid covers the frame with cells of about the given size.
func (a *Axes) NewGrid(cell float64) Grid {
	columns, rows := max(4, int(a.Frame.Width/cell)+1), max(4, int(a.Frame.Height/cell)+1)
	return Grid{columns, rows, make([]float64, columns*rows)}
}

// Each visits every sample's point of the data.
func (a *Axes) Each(g Grid, visit func(i int, x, y float64)) {
	dx, dy := (a.X.Max-a.X.Min)/float64(g.Columns-1), (a.Y.Max-a.Y.Min)/float64(g.Rows-1)
	for row := range g.Rows {
		for column := range g.Columns {
			visit(row*g.Columns+column, a.X.Min+float64(column)*dx, a.Y.Max-float64(row)*dy)
		}
	}
}

// Interpolate fills a finer grid with the cubics through a smooth function's coarse samples.
func (g Grid) Interpolate(fine Grid) {
	weights := func(i, from, to int) (first int, w [4]float64) {
		position := float64(i) * float64(to-1) / float64(from-1)
		first = min(max(int(position)-1, 0), to-4)
		t := position - float64(first)
		return first, [4]float64{-(t - 1) * (t - 2) * (t - 3) / 6, t * (t - 2) * (t - 3) / 2, -t * (t - 1) * (t - 3) / 2, t * (t - 1) * (t - 2) / 6}
	}
	for i := range fine.Values {
		row, down := weights(i/fine.Columns, fine.Rows, g.Rows)
		column, across := weights(i%fine.Columns, fine.Columns, g.Columns)
		for j := range 16 {
			fine.Values[i] += down[j/4] * across[j%4] * g.Values[(row+j/4)*g.Columns+column+j%4]
		}
	}
}

// Field paints a grid over the frame, at the depth that each value maps to.
func (a *Axes) Field(g Grid, s wire.Shading, depth func(value float64) float64) *wire.Field {
	s.X, s.Y, s.Width, s.Height = float32(a.Frame.X), float32(a.Frame.Y), float32(a.Frame.Width), float32(a.Frame.Height)
	s.Columns, s.Rows = int32(g.Columns), int32(g.Rows)
	field := &wire.Field{Shading: s, Depth: make([]float32, len(g.Values))}
	for i, value := range g.Values {
		field.Depth[i] = float32(min(max(depth(value), -wire.MaxDepth), wire.MaxDepth))
	}
	return field
}

// Outline traces the region deeper than level by marching squares. Its loops are closed:
// where the region meets the frame, they run just outside it.
func Outline(f *wire.Field, level float64) [][]Point {
	// Samples are numbered on a grid with a blank border. An edge is a sample, and right (0) or down (1).
	columns, rows := int(f.Columns)+2, int(f.Rows)+2
	depths := make([]float64, columns*rows)
	for i := range depths {
		if depths[i] = math.Inf(-1); i%columns > 0 && i%columns <= int(f.Columns) && i/columns > 0 && i/columns <= int(f.Rows) {
			depths[i] = float64(f.Depth[(i/columns-1)*int(f.Columns)+i%columns-1]) - level
		}
	}
	next := make([]int32, 2*len(depths))
	for i := range len(depths) - columns - 1 {
		inside := [4]bool{depths[i] > 0, depths[i+1] > 0, depths[i+columns+1] > 0, depths[i+columns] > 0}
		edges := [4]int{2 * i, 2*(i+1) + 1, 2 * (i + columns), 2*i + 1}
		for enter := range 4 {
			if !inside[enter] && inside[(enter+1)%4] {
				leave := enter + 1
				for inside[(leave+1)%4] {
					leave++
				}
				next[edges[enter]] = int32(edges[leave%4])
			}
		}
	}
	var loops [][]Point
	for start := range next {
		var loop []Point
		for edge := start; next[edge] != 0; {
			from, down := edge/2, edge%2
			share := crossing(depths[from], depths[from+1+down*(columns-1)])
			column, row := float64(from%columns-1)+share*float64(1-down), float64(from/columns-1)+share*float64(down)
			loop = append(loop, Point{X: float64(f.X) + column*float64(f.Width)/float64(f.Columns-1), Y: float64(f.Y) + row*float64(f.Height)/float64(f.Rows-1)})
			edge, next[edge] = int(next[edge]), 0
		}
		if loop != nil {
			loops = append(loops, Simplify(append(loop, loop[0]), 0.15))
		}
	}
	return loops
}

// crossing is how far along an edge the depth passes 0.
func crossing(a, b float64) float64 {
	switch {
	case math.IsNaN(b), math.IsInf(a, -1):
		return 0
	case math.IsNaN(a), math.IsInf(b, -1):
		return 1
	}
	return a / (a - b)
}

// Simplify drops the points within tolerance of the line through the others (Douglas and Peucker).
func Simplify(points []Point, tolerance float64) []Point {
	last := len(points) - 1
	a, dx, dy := points[0], points[last].X-points[0].X, points[last].Y-points[0].Y
	farthest, most := 0, tolerance*tolerance
	for i := 1; i < last; i++ {
		px, py := points[i].X-a.X, points[i].Y-a.Y
		t := min(max((px*dx+py*dy)/(dx*dx+dy*dy+1e-12), 0), 1)
		if squared := (px-t*dx)*(px-t*dx) + (py-t*dy)*(py-t*dy); squared > most {
			farthest, most = i, squared
		}
	}
	if farthest == 0 {
		return []Point{a, points[last]}
	}
	return append(Simplify(points[:farthest+1], tolerance), Simplify(points[farthest:], tolerance)[1:]...)
}
