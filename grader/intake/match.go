package intake

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cfgrade/cfgrade/engine/document"
	"github.com/cfgrade/cfgrade/grader/record"
)

// A matcher assigns the papers of one submission to problems.
type matcher struct {
	Submission
	labels *labels
	// only, if set, is the one problem that the papers answer.
	only       record.ProblemID
	candidates map[record.ProblemID][]candidate
	strays     []stray
	spare      []candidate
	// digests has, by file, what identifies each answer from a PDF.
	digests map[string]string
	// untouched marks the problems whose part was found, and is blank or as the handout has it.
	untouched map[record.ProblemID]bool
}

// A claim is how a text came to be a problem's candidate. A higher one wins.
type claim int

const (
	// byDefault: the spec has one problem.
	byDefault claim = iota
	// quoted: under the problem's heading, in a file named for another problem.
	quoted
	// named: by the file's name or by a heading.
	named
)

// A candidate is one text, or one refused file, that may be a problem's answer.
type candidate struct {
	Answer
	paper   *paper
	claim   claim
	section section
	// place names the file, and the line or page if the text is a section.
	place string
}

// A stray is something that was not graded but may be an answer.
type stray struct {
	paper  *paper
	reason string
	digest string
	// problem, if set, is the only one that it may answer.
	problem record.ProblemID
	// weighty marks rules, or a file that cannot be read, as against mere prose.
	weighty bool
}

func (m *matcher) add(p paper) {
	if p.backup {
		m.list(p.shown, backupReason)
		return
	}
	if isReadme(p.name) {
		p.role = remark
	}
	own, other := m.labels.inPath(p.name)
	how := named
	if m.only != "" {
		own = m.only
	} else if own == "" && !other && len(m.labels.problems) == 1 {
		own, how = m.labels.problems[0], byDefault
	}
	if p.Format == document.PDF {
		// Its answers keep the digest that they would have under review, so that an override holds however the pages are read.
		if m.digests[p.shown] = p.digest; own == "" {
			m.digests[p.shown] = combine([]string{p.digest})
		}
	}
	if p.refusal == "" {
		m.addText(&p, own, how)
		return
	}
	reason := fmt.Sprintf("`%s` %s.", p.shown, p.predicate)
	if own == "" || p.placed {
		m.list(p.shown, "It "+p.predicate+".")
		m.strays = append(m.strays, stray{paper: &p, reason: reason, digest: p.digest, weighty: true})
		return
	}
	refused := Answer{Source: record.Source{File: p.shown, Digest: p.digest}, Refusal: p.refusal, Reason: reason}
	m.candidates[own] = append(m.candidates[own], candidate{Answer: refused, paper: &p, claim: how, place: "`" + p.shown + "`"})
}

// addText assigns a file's sections. What stands under no label belongs to own.
func (m *matcher) addText(p *paper, own record.ProblemID, how claim) {
	namedFor := own
	if how == byDefault || m.only != "" {
		namedFor = ""
	}
	d := m.labels.divide(p, namedFor)
	if m.labels.handout.frames(d.whole) {
		m.list(p.shown, "It is the handout, with nothing added.")
		return
	}
	others := slices.DeleteFunc(slices.Clone(d.others), section.isBlank)
	p.isSheet = p.Format == document.PDF || !d.exact && strings.Contains(p.Body, `\begin{document}`) || len(others) > 1 && namedFor == "" || len(others) > 0 && len(d.claimed) > 0
	m.doubtMissing(p, d, own)

	hasOwn := slices.ContainsFunc(d.claimed, func(s section) bool { return s.problem == own })
	problems := slices.DeleteFunc(slices.Clone(others), func(s section) bool { return !problemWords[s.word] })
	switch numbered := slices.ContainsFunc(problems, func(s section) bool { return m.labels.isOther(label{length: 1, word: s.word}) }); {
	case len(d.claimed) == 0 && (own == "" && len(others) == 0 || own != "" && len(problems) < 2 && !(numbered && how == byDefault)):
		m.addWhole(p, d.whole, own, how)
		if how == byDefault && len(others) > 1 {
			m.keepSpare(p, d.spare...)
		}
		return
	case own != "" && !hasOwn && d.preamble.hasRules() && (how == named || len(d.claimed) > 0):
		m.propose(own, p, d.preamble, how)
		hasOwn = true
	case d.preamble.hasRules() || !p.isSheet && d.preamble.has(func(b document.Block) bool { return isShortAnswer(b.Shown()) }):
		m.addStray(p, d.preamble, "", "seems to have an answer above its first heading")
		m.keepSpare(p, d.preamble)
	}
	m.addOthers(p, others, len(d.claimed) > 0)
	m.keepSpare(p, d.spare...)
	for _, s := range d.claimed {
		// A drawing may have floated away from its heading, and the lines of a page may be out of order.
		m.untouched[s.problem] = m.untouched[s.problem] || s.isBlank() && s.standsOut() && p.Format != document.PDF && !p.Pictures
	}
	filled := slices.DeleteFunc(d.claimed, section.isBlank)
	for _, s := range filled {
		switch {
		case m.labels.handout.frames(s):
			m.untouched[s.problem] = true
		case (section{blocks: m.withoutQuestion(s.problem, s)}).isBlank(): // only the question
		case own == "" || own == s.problem:
			c := m.propose(s.problem, p, s, named)
			if how == byDefault && !s.standsOut() || m.only != "" && !s.standsOut() {
				c.Whole = new(m.answer(own, p, d.whole))
			}
		case hasOwn || len(filled) > 1 && m.only == "":
			m.propose(s.problem, p, s, quoted)
		default:
			predicate := fmt.Sprintf("stands for `%s` but has the heading `%s` on %s", own, excerpt(lineOf(s.heading)), place(s.heading))
			m.addStray(p, s, own, predicate)
			m.addStray(p, s, s.problem, predicate)
		}
	}
}

// isShortAnswer reports whether text is a set, or a word such as yes.
func isShortAnswer(text string) bool { return shortAnswer.MatchString(head(text)) }

var shortAnswer = regexp.MustCompile(`(?i)^\s*(\{\s*\}|\{\S|\{.*,|∅|\(\w+,|(yes|no|none|true|false|empty)\b|(start|in|out):)`)

// doubtMissing notes where in a file an answer that seems to be missing could be.
func (m *matcher) doubtMissing(p *paper, d division, own record.ProblemID) {
	doubt := func(problem record.ProblemID, predicate string) {
		m.doubt(p, section{text: p.Body}, problem, predicate)
	}
	// One doubt per problem is enough, and each costs a pass over the file.
	doubted := map[record.ProblemID]bool{}
	for _, s := range d.hinted {
		if !doubted[s.problem] && len(d.claimed) > 0 {
			doubted[s.problem] = true
			doubt(s.problem, fmt.Sprintf("has `%s` on %s, which may be its heading but was not taken for one", excerpt(lineOf(s.heading)), place(s.heading)))
		}
	}
	switch {
	case d.exact:
	case p.Pictures:
		doubt(own, "holds a picture, which cfgrade cannot read")
	case len(d.claimed) > 0 && p.isSheet, slices.ContainsFunc(d.claimed, func(s section) bool { return !s.standsOut() && s.rest != "" }):
		doubt(own, "may have it in a place that was not recognised")
	}
}

// addOthers accounts for the parts that answer problems which the spec lacks. In a sheet that is graded, they are only noted.
func (m *matcher) addOthers(p *paper, others []section, graded bool) {
	if len(others) == 0 {
		return
	}
	const mostNamed = 8
	var names []string
	all := section{}
	for i, s := range others {
		if i < mostNamed {
			names = append(names, "`"+cmp.Or(s.name, excerpt(s.before))+"`")
		} else if i == mostNamed {
			names = append(names, "…")
		}
		all.blocks, all.text = append(all.blocks, s.blocks...), all.text+s.text
	}
	predicate := "has parts for no problem of this assignment: " + strings.Join(names, ", ")
	if len(others) == 1 {
		predicate = fmt.Sprintf("has the heading `%s` on %s, which names no problem of this assignment", excerpt(lineOf(others[0].heading)), place(others[0].heading))
	}
	if graded {
		m.note(m.doubt(p, all, "", predicate))
	} else {
		m.addStray(p, all, "", predicate)
	}
}

// mostSpare bounds the parts that are searched for an answer without a label.
const mostSpare = 60

func (m *matcher) keepSpare(p *paper, sections ...section) {
	for _, s := range sections {
		if len(m.spare) < mostSpare && s.hasRules() && !m.labels.handout.frames(s) {
			m.spare = append(m.spare, candidate{Answer: m.answer("", p, s), paper: p})
		}
	}
}

// addWhole assigns a file that has no labels.
func (m *matcher) addWhole(p *paper, s section, own record.ProblemID, how claim) {
	switch {
	case s.isBlank():
		m.list(p.shown, "It has no text.")
	case p.role == remark && m.only == "" && !s.hasRules():
		m.list(p.shown, "It reads as a remark: "+excerpt(s.text))
	case own == "":
		m.addStray(p, s, "", "has no name or heading that says which problem it answers")
		m.keepSpare(p, s)
	default:
		m.propose(own, p, s, how).Unlabelled = how == byDefault
	}
}

// mostNotes bounds the notes on decoding that each of a file's sections repeats.
const mostNotes = 20

// answer makes a section the answer to a problem, which may be "".
func (m *matcher) answer(problem record.ProblemID, p *paper, s section) Answer {
	a := Answer{
		Source: record.Source{File: p.shown, FirstLine: s.firstLine, Text: s.text, Digest: p.digestOf(s.text)},
		Format: p.Format, InSheet: p.isSheet, Blocks: m.withoutQuestion(problem, s),
	}
	// A batch holds all its answers at once, and a typed one is quickly parsed again.
	if s.isTyped && !p.isSheet && !s.has(isPicture) && slices.EqualFunc(a.Blocks, s.blocks, func(a, b document.Block) bool { return len(a.Runs) == len(b.Runs) }) {
		a.Blocks = nil
	}
	if s.endsQuestions {
		a.Doubt = fmt.Sprintf("the list that ends on %s of `%s` may hold only the questions, with all the answers below it.", place(s.heading), p.shown)
	}
	lastLine := s.firstLine + strings.Count(s.text, "\n")
	for _, note := range p.Notes[:min(len(p.Notes), mostNotes)] {
		if note.Line == 0 || s.firstLine <= note.Line && note.Line <= lastLine {
			a.Notes = append(a.Notes, note.In(""))
		}
	}
	return a
}

func (m *matcher) withoutQuestion(problem record.ProblemID, s section) []document.Block {
	return m.labels.handout.takeFrom(m.labels.prompts[problem].takeFrom(s.blocks))
}

func (m *matcher) propose(problem record.ProblemID, p *paper, s section, how claim) *candidate {
	c := candidate{Answer: m.answer(problem, p, s), paper: p, claim: how, section: s, place: "`" + p.shown + "`"}
	if s.heading.Line > 0 {
		c.place += " " + place(s.heading)
	}
	m.candidates[problem] = append(m.candidates[problem], c)
	return &m.candidates[problem][len(m.candidates[problem])-1]
}

func (m *matcher) addStray(p *paper, s section, problem record.ProblemID, predicate string) {
	m.list(p.shown, "It "+predicate+".")
	m.doubt(p, s, problem, predicate)
}

// doubt records that a section may answer a problem, or any if that is "", and returns the reason as a sentence.
func (m *matcher) doubt(p *paper, s section, problem record.ProblemID, predicate string) string {
	reason := fmt.Sprintf("`%s` %s.", p.shown, predicate)
	m.strays = append(m.strays, stray{paper: p, problem: problem, digest: p.digestOf(s.text), weighty: s.hasRules(), reason: reason})
	return reason
}

// list records a file, or a part of one, that was not graded.
func (m *matcher) list(file, reason string) {
	entry := record.Unmatched{File: file, Reason: reason}
	if n := len(m.Unmatched); n == 0 || m.Unmatched[n-1] != entry {
		m.Unmatched = append(m.Unmatched, entry)
	}
}

func (m *matcher) wanted() []record.ProblemID {
	if m.only != "" {
		return []record.ProblemID{m.only}
	}
	return m.labels.problems
}

// refuseAll sends a submission that is over a limit to a person.
func (m *matcher) refuseAll(parts []part, cause error) {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	where := cmp.Or(string(m.ID), parts[0].shown)
	if len(parts) == 1 {
		where = parts[0].shown
	}
	for _, problem := range m.wanted() {
		m.Answers[problem] = Answer{
			Source:  record.Source{File: where, Digest: digestOfText(strings.Join(names, "\n"))},
			Refusal: record.Review, Reason: fmt.Sprintf("`%s` was not read: %v.", where, cause),
		}
	}
}
