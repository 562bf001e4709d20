package view

import "gmode/core/internal/scene"

// regionNames labels the stability chart's four kinds of region, each where it is roomiest.
// stable holds EE's margin and then SIE's.
func regionNames(frame scene.Rect, stable [2]scene.Grid) (labels []scene.Label) {
	names := [4][]string{{"neither"}, {"{ee|explicit} only", "{ee|EE}"}, {"{sie|semi-implicit} only", "{sie|SIE}"}, {"both"}}
	columns, rows := stable[0].Columns, stable[0].Rows
	cell := frame.Width / float64(columns-1)
	kind := func(i int) (k int) {
		for bit, grid := range stable {
			if grid.Values[i] > 0 {
				k |= 1 << bit
			}
		}
		return k
	}
	// square[i] is the side of the largest square of one kind whose bottom right corner is sample i.
	square := make([]int, columns*rows)
	var best [4]int
	for i := range square {
		if square[i] = 1; i >= columns && i%columns > 0 && kind(i-1) == kind(i) && kind(i-columns) == kind(i) && kind(i-columns-1) == kind(i) {
			square[i] += min(square[i-1], square[i-columns], square[i-columns-1])
		}
		if square[i] > square[best[kind(i)]] {
			best[kind(i)] = i
		}
	}
	for k, i := range best {
		side := float64(square[i]-1) * cell
		for _, name := range names[k] {
			if side >= 14 && scene.TextWidth(name, scene.SmallSize) < 1.5*side {
				labels = append(labels, scene.Label{Text: name,
					X: frame.X + float64(i%columns)*cell - side/2, Y: frame.Y + float64(i/columns)*frame.Height/float64(rows-1) - side/2})
				break
			}
		}
	}
	return labels
}
