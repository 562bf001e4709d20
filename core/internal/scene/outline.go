package scene

import (
	"math"
	"slices"

	"gmode/internal/wire"
)

// Outlines traces the region deeper than each level, 0 and up, by marching squares.
// Its loops are closed: where a region meets the frame, they run just outside it.
func Outlines(f *wire.Field) (levels [][][]Point) {
	// Samples are numbered on a grid with a blank border. An edge is a sample, and right (0) or down (1).
	width, height := int(f.Columns), int(f.Rows)
	columns := width + 2
	depths := slices.Repeat([]float64{math.Inf(-1)}, columns*(height+2))
	coats := make([]int, len(depths)) // how many levels each sample is deeper than
	for row := range height {
		for column, depth := range f.Depth[row*width : (row+1)*width] {
			i := (row+1)*columns + column + 1
			if depths[i] = float64(depth); depth > 0 {
				coats[i] = int(math.Ceil(depths[i]))
			}
		}
	}
	var crossed []int // the cells that some level passes through
	for i := range len(depths) - columns - 1 {
		if coats[i] != coats[i+1] || coats[i] != coats[i+columns] || coats[i] != coats[i+columns+1] {
			crossed = append(crossed, i)
		}
	}
	next := make([]int, 2*len(depths))
	for level := range int(f.Levels) {
		var starts []int
		for _, i := range crossed {
			inside := [4]bool{coats[i] > level, coats[i+1] > level, coats[i+columns+1] > level, coats[i+columns] > level}
			edges := [4]int{2 * i, 2*(i+1) + 1, 2 * (i + columns), 2*i + 1}
			for enter := range 4 {
				if !inside[enter] && inside[(enter+1)&3] {
					leave := enter + 1
					for inside[(leave+1)&3] {
						leave++
					}
					next[edges[enter]], starts = edges[leave&3], append(starts, edges[enter])
				}
			}
		}
		var loops [][]Point
		for _, edge := range starts {
			var loop []Point
			for next[edge] != 0 {
				from, down := edge/2, edge%2
				share := crossing(depths[from]-float64(level), depths[from+1+down*(columns-1)]-float64(level))
				column, row := float64(from%columns-1)+share*float64(1-down), float64(from/columns-1)+share*float64(down)
				loop = append(loop, Point{X: float64(f.X) + column*float64(f.Width)/float64(width-1), Y: float64(f.Y) + row*float64(f.Height)/float64(height-1)})
				edge, next[edge] = next[edge], 0
			}
			if loop != nil {
				loops = append(loops, Simplify(append(loop, loop[0]), 0.15))
			}
		}
		levels = append(levels, loops)
	}
	return levels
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
		t := (px*dx + py*dy) / (dx*dx + dy*dy + 1e-12)
		if t < 0 {
			t = 0
		} else if t > 1 {
			t = 1
		}
		if squared := (px-t*dx)*(px-t*dx) + (py-t*dy)*(py-t*dy); squared > most {
			farthest, most = i, squared
		}
	}
	if farthest == 0 {
		return []Point{a, points[last]}
	}
	return append(Simplify(points[:farthest+1], tolerance), Simplify(points[farthest:], tolerance)[1:]...)
}
