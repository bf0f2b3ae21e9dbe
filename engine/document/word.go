package document

import (
	"cmp"
	"strconv"
	"strings"
)

// A wordReader reads the body of a .docx file.
type wordReader struct {
	page
	sheets *wordSheets
	style  style
	// Of the paragraph being read.
	numbering   numbering
	markDeleted bool       // a tracked change joins it to the next
	math        []mathPart // innermost last
}

func readWord(p *officePackage) (Text, error) {
	sheets, err := readWordSheets(p)
	if err != nil {
		return Text{}, err
	}
	w := &wordReader{sheets: sheets}
	err = p.walk(wordBody, visitor{w.open, w.characters, w.close})
	if err != nil {
		return Text{}, err
	}
	return w.text(Word)
}

func (w *wordReader) open(e element, parent string) bool {
	switch e.Name.Local {
	case "del", "moveFrom":
		w.markDeleted = w.markDeleted || parent == "rPr"
		return false
	case "Fallback", "rPrChange", "pPrChange", "tabs", "sectPr", "ctrlPr":
		return false
	case "p":
		w.numbering = numbering{}
	case "pStyle":
		if w.numbering.list == "" { // pandoc names the style after the list
			w.numbering = w.sheets.numbered[e.attribute("val")]
		}
	case "numId", "ilvl", "outlineLvl":
		w.numbering.set(e)
	case "r":
		w.style = style{}
	case "rStyle":
		w.style = w.sheets.styles[e.attribute("val")]
	case "tab", "ptab":
		w.write("\t", style{})
	case "br", "cr":
		w.breakLine()
	case "noBreakHyphen":
		w.write("-", w.style)
	case "sym":
		code, _ := strconv.ParseUint(e.attribute("char"), 16, 16)
		s := w.style
		s.font = fontNamed(e.attribute("font"))
		w.write(string(rune(code)), s)
	case "tr":
		w.beginRow()
	case "drawing", "pict":
		w.picture(Drawing)
	case "blip", "imagedata", "object", "contentPart", "ink", "custGeom", "chart", "relIds", "altChunk": // custGeom is drawn by hand
		w.picture(Picture)
	case "txbxContent":
		w.endLine()
	default:
		w.style.set(e)
	}
	w.openMath(e)
	return true
}

// set applies one of Word's run properties.
func (s *style) set(e element) {
	switch name, value := e.Name.Local, e.attribute("val"); name {
	case "vertAlign":
		s.place(map[string]Style{"subscript": Lowered, "superscript": Raised}[value])
	case "strike", "dstrike":
		s.turn(Struck, isOn(value) || s.Style&Struck != 0 && name == "dstrike")
	case "b", "i", "u":
		s.turn(Bold, isOn(value) && value != "none" || s.Style&Bold != 0 && name != "b")
	case "vanish":
		s.hidden = isOn(value)
	case "rFonts":
		if name := cmp.Or(e.attribute("ascii"), e.attribute("hAnsi")); name != "" {
			s.font = fontNamed(name)
		}
	}
}

func isOn(value string) bool { return value != "0" && value != "false" && value != "off" }

func (w *wordReader) characters(text, parent string) {
	if parent != "t" {
		return
	}
	w.put(strings.ReplaceAll(text, "\n", " "))
}

func (w *wordReader) close(name, parent string) {
	w.closeMath(name, parent)
	switch {
	case name == "r":
		w.style = style{}
	case name == "pPr" && parent == "p":
		if w.numbering.rank > 0 {
			w.line.Kind, w.line.Level = Heading, w.numbering.rank
		}
		if l := w.sheets.lists[w.numbering.list]; l != nil && !w.markDeleted {
			w.item(l.next(w.numbering.depth), w.numbering.depth+1)
		}
	case name == "p":
		if !w.markDeleted {
			w.breakLine()
		}
		w.markDeleted = false
	case name == "tc":
		w.endCell()
	case name == "tr":
		w.endRow()
	}
}

// A numbering is a paragraph's place in an automatic list, and its rank if it is a heading.
type numbering struct {
	list        string
	depth, rank int
}

func (n *numbering) set(e element) {
	switch value := e.attribute("val"); e.Name.Local {
	case "numId":
		n.list = value
	case "ilvl":
		n.depth = numberOr(value, 0)
	case "outlineLvl":
		n.rank = (numberOr(value, 0) + 1) % 10 // 9 is body text
	case "name":
		n.rank = numberOr(strings.TrimPrefix(strings.ToLower(value), "heading "), 0)
	}
}

// wordSheets holds what the body refers to by name.
type wordSheets struct {
	styles   map[string]style
	numbered map[string]numbering // by paragraph style
	lists    map[string]*list
}

func readWordSheets(p *officePackage) (*wordSheets, error) {
	sheets := &wordSheets{map[string]style{}, map[string]numbering{}, map[string]*list{}}
	id := ""
	err := p.walk("word/styles.xml", visitor{open: func(e element, _ string) bool {
		s, n := sheets.styles[id], sheets.numbered[id]
		switch e.Name.Local {
		case "latentStyles", "docDefaults":
			return false
		case "style":
			id = e.attribute("styleId")
			return true
		case "basedOn":
			rank := n.rank
			s, n = sheets.styles[e.attribute("val")], sheets.numbered[e.attribute("val")]
			n.rank = cmp.Or(rank, n.rank)
		case "numId", "ilvl", "outlineLvl", "name":
			n.set(e)
		default:
			s.set(e)
		}
		sheets.styles[id], sheets.numbered[id] = s, n
		return true
	}})
	if err != nil {
		return nil, err
	}
	return sheets, sheets.readLists(p)
}

// maxLists bounds the memory for a document's list definitions.
const maxLists = 5000

func (sheets *wordSheets) readLists(p *officePackage) error {
	abstract := map[string]*list{}
	current, depth, id := &list{}, 0, ""
	return p.walk("word/numbering.xml", visitor{open: func(e element, _ string) bool {
		switch value := e.attribute("val"); e.Name.Local {
		case "abstractNum":
			current = &list{}
			abstract[e.attribute("abstractNumId")] = current
		case "num":
			id = e.attribute("numId")
		case "abstractNumId": // lists that share a definition count on together
			if shared := abstract[value]; shared != nil {
				current, sheets.lists[id] = shared, shared
			}
		case "lvlOverride": // unless one of them restarts
			own := *current
			current, sheets.lists[id] = &own, &own
			fallthrough
		case "lvl":
			depth = min(max(numberOr(e.attribute("ilvl"), 0), 0), maxLevels-1)
		case "start", "startOverride":
			current.levels[depth].start = numberOr(value, 1)
		case "numFmt":
			current.levels[depth].format = value
		case "lvlText":
			current.levels[depth].pattern = value
		}
		return len(abstract)+len(sheets.lists) < maxLists
	}})
}
