package formula

import (
	"fmt"
	"math"
	"strings"

	"gmode/core/internal/numeral"
)

// NumPy is the body of a Python function of x that returns f(x) and ∇f(x).
// It is the Program line by line, so nothing of the reader's text reaches it.
func (p *Program) NumPy() []string {
	names := make([]string, len(p.values))
	for slot, value := range p.values {
		names[slot] = pythonNumber(value)
	}
	slopes := make([]string, len(p.values))
	for i := range p.dim {
		names[i], slopes[i] = fmt.Sprintf("x[%d]", i), fmt.Sprintf("axes[%d]", i)
	}
	lines := []string{fmt.Sprintf("axes = np.eye(%d)", p.dim)}
	for i, s := range p.steps {
		y := fmt.Sprintf("y%d", i)
		fill := strings.NewReplacer("$a", names[s.a], "$b", names[s.b], "$y", y).Replace
		var terms []string
		for j, operand := range []int{s.a, s.b} {
			if j+1 < len(s.numpy) && slopes[operand] != "" {
				terms = append(terms, fmt.Sprintf("chain(%s, %s)", fill(s.numpy[j+1]), slopes[operand]))
			}
		}
		names[s.out], slopes[s.out] = y, "d"+y
		lines = append(lines, fmt.Sprintf("%s = %s; d%[1]s = %[3]s", y, fill(s.numpy[0]), strings.Join(terms, " + ")))
	}
	return append(lines, fmt.Sprintf("return %s, %s", names[p.result], slopes[p.result]))
}

func pythonNumber(v float64) string {
	switch {
	case math.IsNaN(v):
		return "np.nan"
	case v < 0:
		return "(-" + pythonNumber(-v) + ")"
	case math.IsInf(v, 1):
		return "np.inf"
	}
	return numeral.Exact(v)
}
