package link

import (
	"strings"

	"gmode/core/internal/formula"
)

// A Group says what a key is about. All but View keys change the experiment.
type Group string

// The groups, which are also the sections of the page's controls.
const (
	Experiment Group = "experiment"
	Problem    Group = "problem"
	Dynamics   Group = "dynamics"
	SecondCase Group = "second"
	Methods    Group = "methods"
	View       Group = "view"
)

// A Key is one row of the table that feeds the parser, the controls and the manual.
// Links are stored data: no key may change its meaning or its default.
type Key struct {
	Name    string
	Symbol  string
	Title   string
	Help    string
	Default string // empty where there is none, or it depends on other keys
	Group   Group
	Slider  *Slider // of a scalar

	tidy func(text string) (string, error)
}

// A Slider is the range that a control offers; the text field takes more.
type Slider struct {
	Min, Max   float64
	Log, Whole bool
	// PowerOfL scales the range for functions far from L = 1.
	PowerOfL float64
}

var (
	sliderM = &Slider{Max: 3, PowerOfL: -0.5}
	sliderN = &Slider{Max: 2}
	sliderQ = &Slider{Max: 1.5, PowerOfL: 0.5}
	sliderS = &Slider{Min: 1e-3, Max: 10, Log: true, PowerOfL: -1}
)

// Scalars are the keys that an expression may name.
var Scalars = []string{"s", "m", "n", "q", "mu", "L", "beta", "a", "k", "d", "rot", "reg", "samples", "seed", "s2", "m2", "n2", "q2"}

// Views are the panels that a figure can show.
var Views = []string{"phase", "plane", "gap", "stability", "spectrum", "energy", "error", "order"}

// Controls are what an author can offer readers.
var Controls = []string{"m", "n", "q", "s", "m2", "n2", "q2", "s2", "beta", "a", "f", "mu", "L", "d", "rot",
	"reg", "samples", "seed", "x0", "v0", "k", "play", "runs", "drag", "zoom", "cloud", "caption"}

// Keys is the table, in the order of a canonical link.
var Keys = []*Key{
	{"v", "v", "link version", "The link's format. A newer one than this page knows gets a message.", "1", View, nil, tidyVersion},
	{"fig", "fig", "preset", "A preset, which supplies other keys' defaults and a caption.", "", Experiment, nil, tidyPreset},
	{"f", "f", "objective", "The function to minimise: quadratic, logistic, or a formula in x, y, z or x1, x2, ….", "quadratic", Problem, nil, tidyObjective},
	{"mu", "μ", "least curvature", "The curvature along the flattest direction. The smaller it is, the slower every method gets.", "0.01", Problem, &Slider{Min: 1e-4, Max: 1, Log: true, PowerOfL: 1}, tidyScalar},
	{"L", "L", "greatest curvature", "The curvature along the stiffest direction. It limits the step.", "1", Problem, &Slider{Min: 0.01, Max: 1000, Log: true}, tidyScalar},
	{"d", "d", "dimension", "The number of coordinates. A formula's highest variable sets it.", "2", Problem, &Slider{Min: 1, Max: 20, Whole: true}, tidyScalar},
	{"rot", "rot", "turn in degrees", "A quadratic's anticlockwise turn in the first two coordinates.", "0", Problem, &Slider{Min: -90, Max: 90, Whole: true}, tidyScalar},
	{"reg", "reg", "regularisation", "The weight of the squared norm in logistic regression, which is also its μ.", "1e-4", Problem, &Slider{Min: 1e-6, Max: 1, Log: true}, tidyScalar},
	{"samples", "samples", "data points", "The number of random examples in logistic regression.", "100", Problem, &Slider{Min: 10, Max: 10_000, Log: true, Whole: true}, tidyCount},
	{"seed", "seed", "random data", "Chooses the examples and labels of logistic regression.", "1", Problem, &Slider{Min: 1, Max: 50, Whole: true}, tidyScalar},
	{"m", "m", "Hessian damping", "Hessian damping: how hard the gradient pushes the position directly. It brakes most where f curves most.", "sqrt(s)", Dynamics, sliderM, tidyScalar},
	{"n", "n", "momentum weight", "Momentum weight: how hard the stored velocity pushes the position. At 0 only gradient descent is left.", "1", Dynamics, sliderN, tidyScalar},
	{"q", "q", "friction", "Friction: how fast the velocity forgets old gradients.", "2sqrt(mu)", Dynamics, sliderQ, tidyScalar},
	{"s", "s", "step size", "Step size: one step covers a time √s of the flow.", "1/L", Dynamics, sliderS, tidyScalar},
	{"m2", "m", "Hessian damping", "The second case's m. Any of m2, n2, q2 and s2 adds that case.", "", SecondCase, sliderM, tidyScalar},
	{"n2", "n", "momentum weight", "The second case's n.", "", SecondCase, sliderN, tidyScalar},
	{"q2", "q", "friction", "The second case's q.", "", SecondCase, sliderQ, tidyScalar},
	{"s2", "s", "step size", "The second case's s.", "", SecondCase, sliderS, tidyScalar},
	{"beta", "β", "momentum", "The share of the last move that heavy ball, Nesterov and QHM keep.", "1-2sqrt(mu*s)", Methods, &Slider{Max: 1}, tidyScalar},
	{"a", "a", "QHM's mix", "QHM's blend: 0 is gradient descent and 1 is heavy ball.", "0.5", Methods, &Slider{Max: 1}, tidyScalar},
	{"runs", "runs", "methods to run", "A comma list of runs, each with optional overrides, as in qhm:a=0.25:s=0.5.", "flow,ee,sie", Experiment, nil, tidyRuns},
	{"x0", "x₀", "start", "The start: d numbers, or one for all. Unset, it is -5,1 on a 2-D quadratic and 1 elsewhere.", "", Problem, nil, tidyVector},
	{"v0", "v₀", "start velocity", "The start velocity: d numbers, one for all, or grad for √s·∇f(x₀). Named methods always use grad.", "0", Problem, nil, tidyVelocity},
	{"k", "k", "steps", "The number of steps. Step k is compared with the flow at time k√s.", "80", Problem, &Slider{Min: 1, Max: 10_000, Log: true, Whole: true}, tidyCount},
	{"views", "views", "panels", "A comma list of " + strings.Join(Views, ", ") + ".", "phase,plane,gap", View, nil, tidyList(Views, 1, len(Views))},
	{"dirs", "dirs", "directions", "The two eigen-directions shown above two dimensions, counted from the slowest. Unset, they are 1 and d.", "", View, nil, tidyPositions(2, 2, formula.MaxDimension)},
	{"map", "map", "stability axes", "The stability map's axes: two of m, n, q and s.", "m,n", View, nil, tidyList([]string{"m", "n", "q", "s"}, 2, 2)},
	{"tol", "tol", "tolerance", "Counts the steps until f stays within this much of its minimum.", "", View, nil, tidyNumber(false)},
	{"hide", "hide", "hidden runs", "Runs that are switched off, by their position in runs.", "", View, nil, tidyPositions(1, MaxRuns, MaxRuns)},
	{"cloud", "cloud", "cloud of starts", "1 releases a cloud of starts in a quadratic's phase view.", "0", View, nil, tidySwitch},
	{"zoom", "zoom", "zoom", "A comma list of panel:left:right:bottom:top. Logarithmic axes count in powers of ten.", "", View, nil, tidyZoom},
	{"at", "at", "playhead", "The step that the figure is drawn up to. Unset, it is the last.", "", View, nil, tidyNumber(true)},
	{"ui", "ui", "interface", "full is the whole page, compact the figure and its controls, none the figure alone.", "full", View, nil, tidyList([]string{"full", "compact", "none"}, 1, 1)},
	{"controls", "controls", "controls", "What a compact figure offers, or none: keys of the experiment, and play, runs, drag, zoom, cloud and caption.", "", View, nil, tidyControls},
	{"theme", "theme", "theme", "auto follows the reader's system; light and dark do not.", "auto", View, nil, tidyList([]string{"auto", "light", "dark"}, 1, 1)},
	{"autoplay", "autoplay", "autoplay", "1 plays the figure when it first comes into sight, unless the reader asks for reduced motion.", "0", View, nil, tidySwitch},
}

var keySpellings = strings.NewReplacer("μ", "mu", "µ", "mu", "β", "beta", "₀", "0", "₂", "2", "_", "")

var keysByName = map[string]*Key{}

func init() {
	for _, key := range Keys {
		keysByName[key.Name], keysByName[strings.ToLower(key.Name)] = key, key
	}
}

// Find looks a key up in any case, and returns nil if there is none.
func Find(name string) *Key {
	if key := keysByName[name]; key != nil {
		return key
	}
	return keysByName[keySpellings.Replace(strings.ToLower(strings.TrimSpace(name)))]
}
