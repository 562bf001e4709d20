package theory

import "math"

// A Corollary is Corollary 4 or 5: an accelerated rate for a named method with β = 1 − 2√(μs).
type Corollary struct {
	Name       string
	Conditions []Condition
	// Beta is the momentum that it asks for, and Tuned whether the method has it.
	Beta  float64
	Tuned bool
	// Factor is what it promises that f − f* shrinks by in a step.
	Factor float64
}

// CorollaryFor returns nil for a method that is neither Nesterov's nor QHM.
func CorollaryFor(id Identity, mu, L float64) *Corollary {
	root := math.Sqrt(mu * id.Step)
	c := &Corollary{Beta: 1 - 2*root, Conditions: []Condition{
		{Middle: Term{Value: 9}, High: &Term{`\frac{L}{μ}`, L / mu}},
		{Middle: Term{"s", id.Step}, High: &Term{`\frac{1}{4L}`, 1 / (4 * L)}},
	}}
	c.Tuned = near(id.Beta, c.Beta)
	switch id.Kind {
	case "nag":
		c.Name, c.Factor = "Corollary 4", 1/(1+root/15)
	case "qhm":
		c.Name, c.Factor = "Corollary 5", 1/(1+id.A*root/10)
		c.Conditions = append(c.Conditions, Condition{Middle: Term{"a", id.A}, High: &Term{Value: 0.5}})
	default:
		return nil
	}
	return c
}

// Applies reports whether the corollary covers the method.
func (c *Corollary) Applies() bool {
	return c.Tuned && (&Guarantee{Conditions: c.Conditions}).Holds()
}
