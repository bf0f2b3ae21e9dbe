package document

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// sketch writes a block on a line: its kind, level and label, then its runs with their styles in «».
func sketch(blocks []Block) string {
	var lines []string
	for i, b := range blocks {
		line := []string{"", "H", "I", "R", "C", "L", "D", "P"}[b.Kind]
		if b.Level > 0 {
			line += fmt.Sprint(b.Level)
		}
		if line += b.Label; line != "" {
			line += ":"
		}
		if b.Wrapped {
			line += "…"
		}
		if b.Gap && i > 0 {
			lines = append(lines, "")
		}
		for _, r := range b.Runs {
			if style := r.Style &^ Formula; style == 0 {
				line += r.Text
			} else {
				line += "«"
				for k, sign := range "_^~b m" {
					if style&(1<<k) != 0 {
						line += string(sign)
					}
				}
				line += " " + r.Text + "»"
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

var plainTexts = []string{
	"a*b*", "(ab)*a*", "E -> E*E | T*F", "E -> *E | E*", "S_1 -> A_2 U_( S_{0} a^{*} S₀", "S` -> aS` | b", "U_$ -> $", "U_* -> *",
	"S -> a$ | $", "S -> $A$ | b", "S -> a$\nA -> b$", "<noun> ::= <p> <b>", "<p> ::= <b>", "[SS]: a b", "S -> A[SB](a) | ![S](a)",
	`S -> '**' a '**' | '<br>' | '\to' | '$x$' | '` + "`' '`" + `' | "\u03b5" | <'a *b* c'> | '\\' | '&amp;'`, "S -> '<b>' S '</b>' | <b>",
	"#", "#epsilon", "S -> a <!-- b", "/* a */ S -> b // c", "\ta\t\tb", ">q0 a b", "*q   q   p", `i\j`, "S -> a & b | &", "S -> a | b\n | -",
}

func TestTextWithoutMarkupStays(t *testing.T) {
	for _, text := range plainTexts {
		assert.Equal(t, "x\n"+text, sketch(Parse("x\n"+text, 1)))
	}
}

var markedTexts = map[string]string{
	"# One\ntext\n\nTwo\n---\nS -> a\n---\nb":                    "H1:One\ntext\n\nH2:Two\n\nS -> a\n\nb",
	"1. a\n1. b\n   - c\n\n3) d\n7)":                             "I11.:a\nI12.:b\nI2-:c\n\nI13):d\nI17):",
	"- - A\n- - -":                                               "I1-:\nI2-:A\nI1-:\nI2-:\nI3-:",
	"> S -> a\n>\n> - b":                                         "S -> a\n\nI1-:b",
	"a\n```bnf\n# b\n```\n```c\n*p*\n```\n```dot\na\nb\n```":     "a\n\nC:# b\n\nL:*p*\n\nD:",
	"```S -> a\nA -> b\n```":                                     "S -> a\nC:A -> b",
	"    **S** -> a":                                             "C:    «b S» -> a",
	"| | a |\n|-|-|\n| b | | c |\n| S -> a | b | c |\n| - | - |": "R:\ta\nR:b\t\tc\nR:S -> a | b\tc\nR:-\t-",
	"| x | y |\n|---|---|\n| a<br>b | c \\| d |":                 "R:x\ty\na\nb\nc | d",
	"---\ntitle: x\n---\na<!-- b\n\n- c -->d":                    "ad",
	"a ![x](y.png) b\n<img src=\"z.png\">":                       "a \nP:\n b\nP:",
	"S<sub>1</sub> &rarr; S~0~<br>~~b~~ `c`":                     "S«_ 1» → S«_ 0»\n«~ b» c",
	"T → *FT* | T*F":                                             "T → «m *»«b FT»«m *» | T*F",
	"**a*ba*** a**T**b __c__":                                    "«b a*ba*» a«b T»b «b c»",
	"$$\nS \\to a\nA \\to b\n$$":                                 "S → a\nA → b",
	`\hat S \to {\bf a}~|~{\epsilon}`:                            "S\u0302 → «b a» | {ε}",
	"S -> $b \\mid c\nB -> $":                                    "S -> $b | c\nB -> $",
	"$S -> a$":                                                   "«m $»S -> a«m $»",
	`S -> \[S\] \| \{a\_1\}`:                                     "S -> [S] | {a_1}",
	`S &\to a \mid \epsilon \\ A \to 50% #`:                      "S  → a | ε \n A → 50% #",
	`S $\to$ a \(\mid\) b`:                                       "S → a | b",
	"a\n$$\n\\epsilon\n$$\nb\n```math\n\\epsilon\n```":           "a\n\nε\n\nb\n\nε",
	"![](https://latex.codecogs.com/svg.latex?%5Cepsilon)":       "ε",
	strings.Repeat("so ", 20) + "it\nruns on\nS -> a":            strings.Repeat("so ", 20) + "it\n…runs on\nS -> a",
}

func TestMarkupIsRead(t *testing.T) {
	for text, want := range markedTexts {
		assert.Equal(t, want, sketch(Parse(text, 1)), text)
	}
}

func TestFormattedDocumentsGiveBlocks(t *testing.T) {
	for data, want := range map[string]string{
		"<h2>One</h2><ol><li><ul><li><b>a</b><sub>1</sub></li></ul></li></ol><pre># b</pre>":     "H2:One\nI11.:\nI2•:«b a»«_ 1»\nC:# b",
		"<table><tr><td></td><td>a</td><td></td></tr><tr><td>b<br>c</td><td>d</td></tr></table>": "R:\ta\t\nb\nc\nd",
		`<p>a</p><p><img src="x.png"></p><h1>b <img src="y.png"></h1><p>c</p>`:                   "a\nP:\nH1:b\nP:\nc",
		`<p>## Two</p><p>S \to <b>a</b> $\mid$ b</p><p><s>S \to c</s></p>`:                       "H2:Two\nS → «b a» | b\n«~ S »«~ →»«~  c»",
		"<pre>```\n\\begin{align}\nS &amp;\\to a\n\\end{align}\n```</pre>":                       "C:S → a",
		`{\rtf1 {\outlinelevel0 One\par}{\b a}\par}`:                                             "H1:One\n«b a»",
		"<structure><type>re</type><expression>**a**</expression></structure>":                   "**a**",
	} {
		text, err := Extract([]byte(data))
		require.NoError(t, err)
		assert.Equal(t, want, sketch(text.Blocks), data)
	}
}

func FuzzRunsStandWhereTheyWereTyped(f *testing.F) {
	for text := range markedTexts {
		f.Add(text)
	}
	for _, text := range plainTexts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		lines := strings.Split(text, "\n")
		for _, b := range Parse(text, 3) {
			for _, r := range b.Runs {
				if !strings.ContainsAny(text, `\$&?`) && !strings.Contains(strings.ToLower(text), "math") && r.Text != "\t" {
					require.Equal(t, r.Text, string([]rune(lines[r.At.Line-3])[r.At.Column-1:r.At.End-1]))
				}
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := strings.Repeat("S -> a S b | A_1 B' | ε\n", 10)
	for b.Loop() {
		Parse(text, 1)
	}
}

func BenchmarkParseHostile(b *testing.B) {
	for _, piece := range []string{"a", "|", "<", "'", `"`, " *a", " **a", "`", "`` `", `\`, `\to`, `\ab`, `\text{`, `\(`, `\[`, "$", "$ ", "$a\n", "&", "~~a",
		"<!--", "<b>a</b>", "<img ", "![", "![a](", `\begin{a}`, "- ", "- a\n", "> ", "\n", "a|b\n-|-\n", "a\t", " '"} {
		text := strings.Repeat(piece, MaxTextSize/len(piece))
		b.Run(piece, func(b *testing.B) {
			for b.Loop() {
				Parse(text, 1)
			}
		})
	}
}
