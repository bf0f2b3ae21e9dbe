package proof

import (
	"math/bits"

	"github.com/cfgrade/cfgrade/equivalence/internal/work"
)

const (
	// maxSymbols lets a set of symbols be one machine word.
	maxSymbols = 64
	// maxParsed lets a set of positions in a form be one machine word.
	maxParsed = 63
)

// A symbolSet has one bit for each symbol.
type symbolSet uint64

func (set symbolSet) has(s symbol) bool { return set>>uint(s)&1 != 0 }

// A formParser finds out whether one sentential form derives another.
type formParser struct {
	*profiles
	g        *grammar
	symbols  []profile   // by symbol
	deriving []symbolSet // by profile
}

// newFormParser returns nil if the budget runs out.
func newFormParser(g *grammar, budget *work.Budget) *formParser {
	var rules []rule
	for head, bodies := range g.bodies {
		for _, body := range bodies {
			rules = append(rules, rule{symbol(head), body})
		}
	}
	for v := range symbol(len(g.bodies)) {
		if g.isStar(v) {
			rules = append(rules, rule{v, []symbol{v, v}})
		}
	}
	x := newPieces(g, 0, rules, budget) // no start is asked about, but every symbol
	if x == nil {
		return nil
	}
	p := &formParser{profiles: newProfiles(x, budget), g: g}
	for s := range g.bodies {
		x.useful[s] = true
	}
	for s := range symbol(len(g.bodies)) {
		p.symbols = append(p.symbols, p.ofSymbol(s))
	}
	return p
}

// A parsedForm is a form whose CYK table has been filled.
type parsedForm struct {
	run    run
	length int32
}

// parse takes a form of at most maxParsed symbols.
func (p *formParser) parse(form []symbol) parsedForm {
	var r run
	for _, s := range form {
		r = p.extend(r, p.symbols[s])
	}
	for _, set := range p.sets.lists[len(p.deriving):] {
		var symbols symbolSet
		for _, x := range set {
			if int(x) < len(p.symbols) {
				symbols |= 1 << x
			}
		}
		p.deriving = append(p.deriving, symbols)
	}
	return parsedForm{r, int32(len(form))}
}

// sources returns the symbols that derive a form.
func (p *formParser) sources(f parsedForm) symbolSet {
	if f.length > 0 {
		return p.deriving[p.runs[f.run].whole]
	}
	var nullable symbolSet
	for s, is := range p.g.nullable {
		if is {
			nullable |= 1 << s
		}
	}
	return nullable
}

// derives reports whether source ⇒* f.
func (p *formParser) derives(source []symbol, f parsedForm) bool {
	var suffixes [maxParsed + 1]run // by first position
	for i, r := 0, f.run; r != 0; i, r = i+1, p.runs[r].withoutFirst {
		suffixes[i] = r
	}
	cost := 8 + int(f.length)
	reached := uint64(1) // the lengths of the prefixes of f derived so far
	for i, s := range source {
		starts := reached
		if !p.g.nullable[s] {
			reached = 0
		}
		for ; starts != 0; starts &= starts - 1 {
			end := f.length
			for r := suffixes[bits.TrailingZeros64(starts)]; r != 0; r, end = p.runs[r].withoutLast, end-1 {
				cost++
				if p.deriving[p.runs[r].whole].has(s) {
					reached |= 1 << end
				}
				if i == len(source)-1 {
					break
				}
			}
		}
	}
	return p.budget.Spend(cost/4) && reached>>f.length&1 != 0
}
