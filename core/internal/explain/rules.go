package explain

import (
	"math"

	"gmode/core/internal/numeral"
	"gmode/core/internal/ode"
	"gmode/core/internal/result"
	"gmode/core/internal/theory"
)

// term is “+ c·what”, with nothing for 0 and no 1.
func term(coefficient float64, what string) string {
	sign := "+"
	if coefficient < 0 {
		sign = "-"
	}
	switch size := numeral.Round(math.Abs(coefficient), 4); {
	case size < 1e-15:
		return ""
	case size == 1:
		return sign + what
	}
	return sign + number(math.Abs(coefficient)) + " " + what
}

// sum drops the plus sign that a first term has.
func sum(terms string) string {
	switch {
	case terms == "":
		return "0"
	case terms[0] == '+':
		return terms[1:]
	}
	return terms
}

// secondOrder is GM-ODE without V (Section 3), in pieces that may wrap.
func secondOrder(p ode.Params) []string {
	return []string{`\ddot{X}` + term(p.Q, `\dot{X}`) + term(p.M, `∇^2f(X)\dot{X}`), "{}" + term(p.N+p.Q*p.M, "∇f(X)") + "=0"}
}

func parameters(p ode.Params) string {
	return typeset("m="+number(p.M)) + ", " + typeset("n="+number(p.N)) + ", " + typeset("q="+number(p.Q))
}

func (w *writer) flow(run *result.Run) {
	w.show(secondOrder(run.Params)...)
	if name := theory.FlowName(run.Params, w.Mu); name != "" {
		w.say("This is <strong>%s</strong>.", name)
	}
	if run.Scheme == ode.RK4 {
		w.say("It is followed by classical Runge–Kutta, in %s steps for each time √s.", numeral.Count(int(run.Substeps())))
	}
}

func (w *writer) updateRule(run *result.Run) {
	h, gradient := run.H(), "∇f(x_k)"
	if run.Scheme == ode.SIE {
		gradient = "∇f(x_{k+1})"
	}
	w.show("x_{k+1}=x_k" + term(-run.M*h, "∇f(x_k)") + term(-run.N*h, "v_k"))
	w.show("v_{k+1}=" + sum(term(run.R(), "v_k")+term(h, gradient)))
	momentum, now, before := theory.Recurrence(run.Method)
	w.say("In one line, without v:")
	w.show("x_{k+1}=x_k"+term(momentum, "(x_k-x_{k-1})"), "{}"+term(-now, "∇f(x_k)")+term(before, "∇f(x_{k-1})"))
	w.say("The equation that it steps:")
	w.show(secondOrder(run.Params)...)
}

func (w *writer) identity(run *result.Run) {
	id := theory.Identify(run.Method)
	step, beta := numeral.Short(id.Step), numeral.Short(id.Beta)
	name := map[string]string{
		"gd":  "<strong>gradient descent</strong> with step " + step,
		"hb":  "<strong>heavy ball</strong> with β = " + beta + " and step " + step,
		"nag": "<strong>Nesterov</strong> with β = " + beta + " and step " + step,
		"qhm": "<strong>QHM</strong> with a = " + numeral.Short(id.A) + ", β = " + beta + " and step " + step,
	}[id.Kind]
	switch {
	case name == "":
	case id.Kind == "qhm" && (id.A > 1 || id.Beta < 0):
		w.say("This is %s, outside that method's usual range.", name)
	case w.StartsEmpty(run):
		w.say("This is %s.", name)
	default:
		w.say("This is %s, though its momentum does not start empty.", name)
	}
	switch {
	case !run.HasTwin():
		w.say("At q√s = 1 it has no twin.")
	case run.Scheme == ode.SIE:
		w.say("Its explicit twin (Lemma 2) has %s", parameters(run.Twin()))
	default:
		w.say("Its semi-implicit twin (Lemma 2) has %s", parameters(run.Untwin()))
	}
}
