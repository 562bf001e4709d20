package export

import (
	"fmt"

	"gmode/core/internal/numeral"
	"gmode/core/internal/result"
	"gmode/core/internal/theory"
)

// Optimiser is the PyTorch call that takes the same steps as a run, or "" if none does.
func Optimiser(r *result.Result, run *result.Run) string {
	id := theory.Identify(run.Method)
	if id.Kind == "" || id.Beta < 0 || id.A > 1 {
		return ""
	}
	text := func(v float64) string { return numeral.Exact(numeral.Round(v, 14)) }
	call := "torch.optim.SGD(params, lr=" + text(id.Step)
	switch id.Kind {
	case "hb":
		call += ", momentum=" + text(id.Beta)
	case "nag":
		call += ", momentum=" + text(id.Beta) + ", nesterov=True"
	case "qhm":
		if id.Beta >= 1 {
			return "" // qhoptim's averaged buffer never fills
		}
		alpha, nu := id.Normalised()
		call = fmt.Sprintf("qhoptim.pyt.QHM(params, lr=%s, momentum=%s, nu=%s", text(alpha), text(id.Beta), text(nu))
	}
	if !r.StartsEmpty(run) {
		return call + ")  # the same update, but this run's momentum does not start empty"
	}
	return call + ")"
}

// Optimisers is Python with a commented call for each run that has one.
func Optimisers(r *result.Result) (code string) {
	for _, run := range r.Runs {
		if call := Optimiser(r, run); call != "" {
			code += "# " + title(r, run) + "\n" + call + "\n"
		}
	}
	return code
}

func title(r *result.Result, run *result.Run) string {
	if len(r.Cases) > 1 {
		return fmt.Sprintf("case %d, run %d: %s", run.Case+1, run.Index+1, run.Kind)
	}
	return fmt.Sprintf("run %d: %s", run.Index+1, run.Kind)
}
