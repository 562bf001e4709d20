package formula

import (
	"slices"
	"strings"
)

// A spelling is one way to write variables. A formula keeps to one.
type spelling int

const (
	lettered    spelling = iota + 1 // x, y, z
	subscripted                     // x1, x_1, x₁, and MATLAB's x(1)
	bracketed                       // x[0]
)

var letters = []string{"x", "y", "z"}

// skipHead steps over “f(x, y) =”, “z =”, “lambda x:” or “@(x)”, and notes the names that it declares.
func (s *scanner) skipHead() {
	s.run(func(r rune) bool { return r == ' ' || r == '$' })
	rest := string(s.text[s.at:])
	var head, list string
	switch {
	case s.accept("return "):
		return
	case strings.HasPrefix(rest, "lambda ") && strings.Contains(rest, ":"):
		head = rest[:strings.Index(rest, ":")+1]
		list = head[len("lambda ") : len(head)-1]
	case strings.HasPrefix(rest, "@(") && strings.Contains(rest, ")"):
		head = rest[:strings.Index(rest, ")")+1]
		list = head[2 : len(head)-1]
	case strings.Contains(rest, "="):
		head = rest[:strings.Index(rest, "=")+1]
		name, arguments, _ := strings.Cut(strings.NewReplacer(`\left`, "", `\right`, "", " ", "", ":=", "", "=", "").Replace(head), "(")
		list = strings.TrimSuffix(arguments, ")")
		if name == "" || strings.ContainsAny(name+list, "+-*/^()<>²") || functionName(name) != "" {
			return
		}
	default:
		return
	}
	s.at += len([]rune(head))
	names := strings.Split(strings.ReplaceAll(list, " ", ""), ",")
	plainNames := !slices.ContainsFunc(names, func(n string) bool { return n == "" || strings.TrimFunc(n, isLetter) != "" })
	if plainNames && slices.ContainsFunc(names, func(n string) bool { return !slices.Contains(letters, n) }) {
		s.declared = names
	}
	s.skipHead() // f = lambda x: …
}

func (s *scanner) variableNames() []string {
	if s.declared != nil {
		return s.declared
	}
	return letters
}

func (s *scanner) isVariable(word string) bool {
	return s.function && slices.Contains(s.variableNames(), word)
}

func (s *scanner) variable(word string, start int) {
	position := slices.Index(s.variableNames(), word)
	how, digits := subscripted, s.index()
	if digits == "" {
		digits = s.enclosedDigits("(", ")")
	}
	if digits == "" {
		how, digits = bracketed, s.enclosedDigits("[", "]")
	}
	switch {
	case digits == "":
		how = lettered
	case position > 0:
		fail(start, s.at, "%s is not a variable; for a power write %s^%s", s.quote(start, s.at), word, digits)
	case s.peek(0) == '.' && isDigit(s.peek(1)):
		fail(start, s.at+2, "a number after a variable needs a sign between them; write * or ^")
	default:
		position = atoi(digits)
	}
	s.emit(leaf, start, &node{kind: variable, index: position}).spelling = how
}

// numberVariables makes every variable's index count from 0.
func numberVariables(tokens []token) (dim int, indexed bool) {
	variables := slices.DeleteFunc(slices.Clone(tokens), func(t token) bool { return t.spelling == 0 })
	if len(variables) == 0 {
		return 0, false
	}
	first := variables[0]
	fromZero := first.spelling == lettered || slices.ContainsFunc(variables, func(t token) bool { return t.node.index == 0 })
	for _, t := range variables {
		if t.spelling != first.spelling {
			fail(t.start, t.end, "it mixes ways to name variables; use x, y, z or x1, x2, … throughout, and ^ for powers")
		}
	}
	if first.spelling == bracketed && !fromZero {
		fail(first.start, first.end, "without x[0] it is ambiguous whether indices count from 0 or 1; write x1, x2, …, which count from 1")
	}
	for _, t := range variables {
		if !fromZero {
			t.node.index--
		}
		if t.node.index >= MaxDimension {
			fail(t.start, t.end, "this variable is past the limit of %d dimensions; use x1 to x%[1]d", MaxDimension)
		}
		dim = max(dim, t.node.index+1)
	}
	return dim, first.spelling != lettered || dim > len(letters)
}
