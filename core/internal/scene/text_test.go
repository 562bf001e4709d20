package scene

import (
	"strings"
	"testing"
)

func TestWrapKeepsTogetherWhatIsReadTogether(t *testing.T) {
	for _, want := range []string{
		"one two three four five six¶seven",
		"it converges;¶worst case proved, rate 0.988",
		"heavy ball converges with¶ρ = 0.61",
		"Blank: none was found.¶{grey|■} diverges.",
		"a few words that are¶{b|never to be parted}",
	} {
		longest := 0.0
		for line := range strings.SplitSeq(want, "¶") {
			longest = max(longest, TextWidth(line, TextSize))
		}
		if got := strings.Join(Wrap(strings.ReplaceAll(want, "¶", " "), TextSize, longest+25), "¶"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
