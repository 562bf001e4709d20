package wire

import "math"

// Shading says how to paint a grid of depths. Each region where the depth exceeds 0, 1, … Levels − 1
// gets one more coat of Fill, and its border a hairline of Edge. Both are opacities.
type Shading struct {
	X, Y, Width, Height float32 // where the corner samples lie
	Columns, Rows       int32
	Levels, Fill, Edge  float32
	Ink                 Ink
}

// A Field is a scalar field. Its Depth is in row order from the top left, and NaN where it is blank.
type Field struct {
	Shading
	Depth []float32
}

// MaxDepth is the size of depth at which texels saturate.
const MaxDepth = 128

// EncodeFields writes each Shading, then its depths as RGBA texels: 24 bits, and no alpha where blank.
func EncodeFields(fields []*Field) []byte {
	out := []byte{}
	for _, field := range fields {
		out = append(out, Bytes([]Shading{field.Shading})...)
		for _, depth := range field.Depth {
			if math.IsNaN(float64(depth)) {
				out = append(out, 0, 0, 0, 0)
				continue
			}
			fixed := uint32(min(max(float64(depth)+MaxDepth, 0)*(1<<24)/(2*MaxDepth), 1<<24-1))
			out = append(out, byte(fixed>>16), byte(fixed>>8), byte(fixed), 255)
		}
	}
	return out
}

// DecodeFields calls visit for each field that EncodeFields wrote.
func DecodeFields(data []byte, visit func(s Shading, texels []byte)) {
	var header [1]Shading
	for len(data) > 0 {
		data = data[copy(Bytes(header[:]), data):]
		size := 4 * int(header[0].Columns*header[0].Rows)
		visit(header[0], data[:size])
		data = data[size:]
	}
}
