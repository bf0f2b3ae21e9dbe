package document

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine"
)

// texSketch writes blocks with ¶ before a gap, ↩ before a wrapped line and ⏎ before any other.
func texSketch(blocks []Block) string {
	var text strings.Builder
	for i, b := range blocks {
		switch {
		case b.Gap:
			text.WriteString(" ¶ ")
		case b.Wrapped:
			text.WriteString(" ↩ ")
		case i > 0:
			text.WriteString(" ⏎ ")
		}
		text.WriteString([]string{"", "H", "I", "R:", "C:", "L:", "Drawing", "Picture"}[b.Kind])
		if b.Kind == Heading || b.Kind == Item {
			text.WriteString(string(rune('0'+b.Level)) + "[" + b.Label + "]")
		}
		text.WriteString(strings.TrimSuffix(Transcript([]Block{{Runs: b.Runs}}), "\n"))
	}
	return text.String()
}

var texCases = []struct{ name, source, want string }{
	{"lines", "$S \\to a$\n$A \\to b$ % why\nc%\n  d\\\\\ne\n% note\n\nf\\\\ \\\\g", "S → a ↩ A → b ↩ cd ⏎ e ¶ f ¶ g"},
	{"a formula runs on", "a $S \\to\n b$ \\[x\ny\\] c $$z$$", "a S → b ¶ x y ¶ c ¶ z"},
	{"a missing dollar", "$a\n\nb\nc", "a ¶ b ↩ c"},
	{"a bracket after a row", `\begin{gather}a\\[2mm] b\\ [AB]\to c\end{gather}`, "a ⏎ b ⏎ [AB]→ c"},
	{"align", `\begin{align*}A &\to a & B &\to b\\ S &\to& c && \text{new}\\ &\mid d\end{align*}`, "A → a\tB → b ⏎ S → c\tnew ⏎ | d"},
	{"table", `\begin{tabular}[t]{|l|l|l|}\hline & a & \\ \cline{1-2} \multicolumn{2}{c}{b} & c \\ && \\ d\end{tabular}`, "R:\ta\t ⏎ R:b\t\tc ¶ R:d"},
	{"plain TeX", "\\input tikz\n\\parindent=0pt\\item{4.} a\\vskip 1em plus 2pt $$\\eqalign{S&\\to a\\cr T&\\to b\\cr}$$\\bye c", "I1[4.]a ¶ S → a ⏎ T → b"},
	{"scripts", `$S_10 S_{\alpha 1} S^\prime T^{\prime\prime} X_\text{new} a^*$`, "S_{1}0 S_{α1} S' T'' X_{new} a^{*}"},
	{"signs", `$\left.\big| \vline \xRightarrow{*} \overset{*}{\Rightarrow}\right\} a\quad b\buildrel+\over\to$ \textless x\textgreater`, "| | ⇒^{*} ⇒^{*}} a  b→^{+} <x>"},
	{"accents", `$\hat S \overline{A_1}$ \"a \^{} S\' b`, "S\u0302 A\u0304_{1} a\u0308 ^ S' b"},
	{"struck", `a \sout{b c} $\cancel d$`, "a ~~b c~~ ~~d~~"},
	{"quotes", "``a'' `b' S''", `"a" 'b' S''`},
	{"unknown", `$a \frob b \frob{c}_\frob{d}$`, `a \frob b \frob{c}_{\frob{d}}`},
	{"no text", "\\documentclass{x}\\titleformat{\\section}{y}\\input{z}\n\\begin{document}\\maketitle\\section{A}\\label{a}b\\footnote{c}\\begin{comment}\n}\\end{comment}\\end{document}d", "H1[1]A ⏎ b"},
	{"sections", `\section{A}\subsection[x]{B}\section*{C}\setcounter{section}{4}\section{D}\subsection{E}\paragraph{F}`, "H1[1]A ⏎ H2[1.1]B ⏎ H1[]C ⏎ H1[5]D ⏎ H2[5.1]E ⏎ H4[]F"},
	{"own section labels", `\renewcommand\thesubsection{\thesection(\alph{subsection})}\section{}\subsection{}`, "H1[1] ⏎ H2[1(a)]"},
	{"a restyled section", `\makeatletter\renewcommand\section{\@startsection{section}{1}}\makeatother\section{A}`, "H1[1]A"},
	{"lists", `\begin{enumerate}\item\begin{enumerate}\item a\item[x)] b\item c\begin{itemize}\item d\end{itemize}\end{enumerate}\addtocounter{enumi}{2}\item e\end{enumerate}`,
		"I1[1.] ¶ I2[(a)]a ⏎ I2[x)]b ⏎ I2[(b)]c ¶ I3[•]d ¶ I1[4.]e"},
	{"list options", `\begin{enumerate}[nosep, label=\textbf{\Roman*)}, start=3]\item\end{enumerate}\begin{enumerate}[resume]\item\end{enumerate}\begin{enumerate}[{Part} a:]\item\end{enumerate}`,
		"I1[III)] ¶ I1[4.] ¶ I1[Part a:]"},
	{"list settings", `{\renewcommand{\labelenumi}{\alph{enumi})}\begin{enumerate}\item\end{enumerate}}\setlist[enumerate, 2]{label=(\roman*)}\begin{enumerate}\item\begin{enumerate}\item`, "I1[a)] ¶ I1[1.] ¶ I2[(i)]"},
	{"a new list", `\newlist{p}{enumerate}{2}\setlist[p]{label=\Alph*)}\begin{p}\item a\end{p}\appendix\section{}`, "I1[A)]a ¶ H1[A]"},
	{"exam", `\begin{questions}\question[5] a\begin{parts}\part[2] b\begin{solution}[1in]c\end{solution}\part d\end{parts}\titledquestion{T}[3] e\end{questions}`,
		"I1[1.]a ¶ I2[(a)]b ¶ Solution ⏎ c ¶ I2[(b)]d ¶ I1[2.]T ⏎ e"},
	{"theorems", `\newtheorem{p}{Problem}\newtheorem{q}{Task}[section]\begin{p}a\end{p}\begin{p}[T]\end{p}\section{}\begin{q}\end{q}`, "H0[Problem 1] ⏎ a ¶ H0[Problem 2]T ¶ H1[1] ¶ H0[Task 1.1]"},
	{"a problem as a list", `\newenvironment{problem}[2][Problem]{\begin{trivlist}\item[\hskip \labelsep {\bfseries #1}\hskip \labelsep {\bfseries #2.}]}{\end{trivlist}}\begin{problem}{3}a\end{problem}b`, "I1[Problem 3.]a ¶ b"},
	{"the homework template", `\setcounter{secnumdepth}{0}\newcounter{n}\setcounter{n}{1}
\newenvironment{homeworkProblem}[1][-1]{\ifnum#1>0 \setcounter{n}{#1}\fi\section{Problem \arabic{n}}\nobreak\extramarks{}{Problem \arabic{n}}}{\stepcounter{n}}
\begin{homeworkProblem}\end{homeworkProblem}\begin{homeworkProblem}\end{homeworkProblem}\begin{homeworkProblem}[7]\end{homeworkProblem}`, "H1[]Problem 1 ¶ H1[]Problem 2 ¶ H1[]Problem 7"},
	{"no class file", `\begin{problem}a\end{problem}\problem{4}\subproblem b\begin{exercise}[Trees]\end{exercise}$\prob$`, `H0[Problem 1] ⏎ a ¶ H0[Problem 4] ⏎ H0[(a)] ⏎ b ¶ H0[Problem 5]Trees ¶ \prob`},
	{"macros", `\newcommand{\r}[2][S]{#1\to#2}\def\p#1/#2.{#2#1}\let\e=\epsilon\let\epsilon\lambda\providecommand\mid{x}\DeclareMathOperator{\o}{op}$\r a \r[T]{b} \p c/d. \e\epsilon\mid\o$`, "S→a T→b dc ελ|op"},
	{"conditions", `\newif\ifs\ifs a\iftrue b\fi\else c\fi\strue\ifs d\else e\fi\ifthenelse{\equal{x}{}}{f}{g}\iffalse h\fi`, "cdg"},
	{"plain counters", `\newcount\n \n=2 \def\q{\advance\n by 1 \the\n.}\q\q`, "3.4."},
	{"pictures", `\includegraphics[width=2cm]{a}\input{b}\begin{tikzpicture}\node{$S\to a$};\end{tikzpicture}\Tree [.S [.A a ] b ] c`, "Picture ⏎ Picture ¶ Drawing ¶ Drawing ⏎ c"},
	{"verbatim", "\\begin{verbatim}\nS -> a_b % {\n  | \\e\n\nT\n  \\end{verbatim}\\verb|$\\| x", "C:S -> a_b % { ⏎ C:  | \\e ¶ C:T ¶ C:$\\ x"},
	{"listings", "\\begin{lstlisting}[mathescape]\nS $\\to$ {a}\n\\end{lstlisting}\\begin{minted}{c}\np->q\n\\end{minted}", "C:S → {a} ¶ L:p->q"},
	{"grammar packages", "\\begin{grammar}<a> ::= `x' \\alt \\lit{y}\\end{grammar}\\begin{bnf*}\\bnfprod{a}{\\bnfts{x}\\bnfor\\bnfes}\\\\\\bnfprod{b}{\\bnfpn{a}}\\end{bnf*}", "<a> ::= 'x' |'y' ¶ ⟨a⟩ → x|ε ⏎ ⟨b⟩ → ⟨a⟩"},
	{"a macro without end", `a\def\x{\x\x}\x b`, "a ⏎ Picture"},
	{"a label without end", `\def\thesection{\section{}}\section{}`, "H1[] ⏎ Picture"},
	{"an argument without end", `a\footnote{b`, "a ⏎ Picture"},
	{"a drawing without end", `\begin{forest} a`, "Drawing ⏎ Picture"},
}

func TestReadLaTeX(t *testing.T) {
	for _, c := range texCases {
		assert.Equal(t, c.want, texSketch(readLaTeX(c.source, 1)), c.name)
	}
}

func TestLaTeXRunsPointIntoTheSource(t *testing.T) {
	blocks := readLaTeX("\\def\\e{\\epsilon}\n\\textbf{é:} $S_1\\to ab\\e\\text{c}$", 10)
	require.Len(t, blocks, 1)
	at := func(column, end int) engine.Span { return engine.Span{Line: 11, Column: column, End: end} }
	assert.Equal(t, Block{Line: 11, Runs: []Run{
		{"é:", Bold, at(9, 11)}, {" ", 0, at(12, 13)}, {"S", Formula, at(14, 15)}, {"1", Formula | Lowered, at(16, 17)},
		{"→", Formula, at(17, 20)}, {" ab", Formula, at(20, 23)}, {"ε", Formula, at(23, 25)}, {"c", 0, at(31, 32)},
	}}, blocks[0])
}

func TestTeXFragments(t *testing.T) {
	var r texReader
	assert.Empty(t, r.fragment(`\newcommand{\g}{\to}`, engine.Span{}, true))
	for source, want := range map[string]string{
		`S \g aSb \mid \epsilon \\`:           "S → aSb | ε",
		`S &\to K_{1}K_2`:                     "S → K_{1}K_{2}",
		`V = {A} \cup {a, b} {\bf c}\to{} {}`: "V = {A} ∪ {a, b} c→ {}",
		`S \to # | % | $ | & | ~S | _`:        "S → # | % | $ | & | ~S | _",
		`S \to \textcolor{red}{a}`:            "S → a",
		`S $\to$ a ~|~ b`:                     "S → a | b",
	} {
		assert.Equal(t, want, texSketch(r.fragment(source, engine.Span{}, false)))
	}
	blocks := r.fragment("a\\\\\nb", engine.Span{Line: 3, Column: 5}, true)
	require.Len(t, blocks, 2)
	assert.Equal(t, []Run{{"a", Formula, engine.Span{Line: 3, Column: 5, End: 6}}}, blocks[0].Runs)
	assert.Equal(t, []Run{{"b", Formula, engine.Span{Line: 4, Column: 1, End: 2}}}, blocks[1].Runs)
}

func TestTeXCommand(t *testing.T) {
	for name, want := range map[string]bool{"to": true, "textbf": true, "begin": true, "hspace": true, "item": true, "frob": false, "n": false, "iffy": false} {
		assert.Equal(t, want, texCommand(name), name)
	}
}

func TestIsLaTeX(t *testing.T) {
	for text, want := range map[string]bool{
		"\\documentclass{article}\n# x\n":                   true,
		"\\section*{One}\n$S \\to a$":                       true,
		"\\textit{Problem 1}\n$S \\to a$":                   true,
		"\\begin{align*}\nS &\\to a\n\\end{align*}":         true,
		"$$\\eqalign{a}$$\n\\bye":                           true,
		"\\textbf{Q1} Let $S \\to a$":                       true,
		"\\textbf{S} \\to {a}":                              false,
		"S -> a | \\epsilon":                                false,
		"1. $S \\to \\textbf{a}$":                           false,
		"$$\n\\begin{aligned}a\\end{aligned}\n$$":           false,
		"## One\n\\begin{align*}\nS &\\to a\n\\end{align*}": false,
		"**One**\n\\item a":                                 false,
		"```\n\\documentclass{article}\n```":                false,
		`S -> '\item' S | "\begin{" S`:                      false,
	} {
		assert.Equal(t, want, isLaTeX(text), text)
	}
}

func FuzzLaTeX(f *testing.F) {
	for _, c := range texCases {
		f.Add(c.source)
	}
	f.Add(`$}_\0{ `)
	f.Fuzz(func(t *testing.T, source string) {
		source = lineEnds.Replace(strings.ToValidUTF8(source, "?")) // as decoding leaves it
		lines := strings.Count(source, "\n") + 1
		var r texReader
		for _, blocks := range [][]Block{readLaTeX(source, 1), r.fragment(source, engine.Span{}, false), r.fragment(source, engine.Span{}, true)} {
			for _, b := range blocks {
				require.True(t, 1 <= b.Line && b.Line <= lines, "%+v", b)
				for _, run := range b.Runs {
					require.True(t, run.Text != "" && utf8.ValidString(run.Text) && !strings.ContainsAny(run.Text, "\r\n"), "%+v", run)
					require.True(t, 1 <= run.At.Line && run.At.Line <= lines && run.At.Column < run.At.End, "%+v", run)
				}
			}
		}
	})
}

func BenchmarkHostileLaTeX(b *testing.B) {
	for _, unit := range []string{"a", "{", "$", "&", `\\ `, `\section{`, `\item[`, `\item `, `\def\x{\x a\to}\x`, `\def\x#1{\x{#1#1}}\x a`, `\end{a}`, `\kern`,
		`\ifnum`, `\expandafter`, `\begin{enumerate}[a]\end{enumerate}`, `\verb`, `\multicolumn{99}{}{}`, `$S_1\to a$ `, `"\`} {
		source := strings.Repeat(unit, MaxTextSize/len(unit))
		b.Run(unit, func(b *testing.B) {
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				isLaTeX(source)
				readLaTeX(source, 1)
			}
		})
	}
}
