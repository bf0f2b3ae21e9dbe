package document

import (
	"path"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// An openDocumentReader reads an .odt file.
type openDocumentReader struct {
	page
	styles map[string]style
	lists  map[string]*list
	// The style or list that is being defined.
	styleName string
	defined   *list

	files     *officePackage
	formulas  int
	isFormula bool // the open frame is one
	isText    bool
	open      []style // of the open paragraphs and spans
	list      *list
	listDepth int
}

func readOpenDocument(p *officePackage) (Text, error) {
	r := &openDocumentReader{files: p, styles: map[string]style{}, lists: map[string]*list{}, defined: &list{}}
	if err := p.walk("styles.xml", visitor{open: r.define}); err != nil {
		return Text{}, err
	}
	if err := p.walk(openDocumentBody, visitor{r.begin, r.characters, r.end}); err != nil {
		return Text{}, err
	}
	if !r.isText {
		return Text{}, &OpaqueError{"a spreadsheet, drawing or slide show"}
	}
	return r.text(OpenDocument)
}

// define reads the definitions of styles and lists.
func (r *openDocumentReader) define(e element, parent string) bool {
	switch e.Name.Local {
	case "style":
		r.styleName = e.attribute("name")
		r.styles[r.styleName] = r.styles[e.attribute("parent-style-name")]
	case "text-properties":
		if parent == "style" {
			r.styles[r.styleName] = r.styles[r.styleName].with(e)
		}
	case "list-style", "outline-style":
		r.defined = &list{}
		r.lists[e.attribute("name")] = r.defined
		return len(r.lists) < maxLists
	case "list-level-style-number", "list-level-style-bullet", "outline-level-style":
		n := min(max(numberOr(e.attribute("level"), 1), 1), maxLevels)
		level := listLevel{format: numberFormats[e.attribute("num-format")], start: numberOr(e.attribute("start-value"), 1)}
		if level.format != "" {
			level.pattern = e.attribute("num-prefix") + "%" + strconv.Itoa(n) + e.attribute("num-suffix")
		} else if e.attribute("bullet-char") != "" {
			level.format = "bullet"
		}
		r.defined.levels[n-1] = level
	}
	return true
}

// with applies OpenDocument's text properties.
func (s style) with(e element) style {
	switch shift, _, _ := strings.Cut(e.attribute("text-position"), " "); {
	case shift == "":
	case shift == "0%":
		s.place(0)
	case shift == "sub", shift[0] == '-':
		s.place(Lowered)
	default:
		s.place(Raised)
	}
	if line := e.attribute("text-line-through-style"); line != "" {
		s.turn(Struck, line != "none")
	}
	if weight := e.attribute("font-weight") + e.attribute("font-style"); weight != "" {
		s.turn(Bold, strings.Contains(weight, "bold") || strings.Contains(weight, "italic"))
	}
	if name := e.attribute("font-name"); name != "" {
		s.font = fontNamed(strings.TrimSuffix(name, "1")) // a second declaration is Symbol1
	}
	s.hidden = s.hidden || e.attribute("display") == "none"
	return s
}

func (r *openDocumentReader) current() style {
	if len(r.open) == 0 {
		return style{hidden: true}
	}
	return r.open[len(r.open)-1]
}

func (r *openDocumentReader) begin(e element, parent string) bool {
	switch e.Name.Local {
	case "text":
		r.isText = r.isText || parent == "body"
	case "tracked-changes", "annotation", "note", "title", "desc":
		return false
	case "object":
		r.formula(e.attribute("href"))
		fallthrough
	case "image", "object-ole", "path":
		if !r.isFormula { // a formula comes with an image of itself
			r.picture(Picture)
		}
	case "custom-shape", "line", "connector":
		r.picture(Drawing)
	case "h":
		r.line.Kind, r.line.Level = Heading, numberOr(e.attribute("outline-level"), 1)
		if outline := r.lists["Outline"]; outline != nil && r.listDepth == 0 {
			r.line.Label = outline.next(r.line.Level - 1)
		}
		fallthrough
	case "p":
		r.open = append(r.open, r.styles[e.attribute("style-name")])
	case "span":
		s := r.styles[e.attribute("style-name")]
		if s == (style{Style: s.Style & Bold}) {
			s = style{s.Style | r.current().Style, r.current().hidden, r.current().font}
		}
		r.open = append(r.open, s)
	case "s":
		r.write(strings.Repeat(" ", min(max(numberOr(e.attribute("c"), 1), 1), 8)), r.current())
	case "tab":
		r.write("\t", r.current())
	case "line-break":
		r.breakLine()
	case "text-box":
		r.endLine()
	case "table-row":
		r.beginRow()
	case "list":
		if r.listDepth++; r.listDepth == 1 {
			r.list = r.lists[e.attribute("style-name")]
			if r.list != nil && e.attribute("continue-numbering") != "true" && e.attribute("continue-list") == "" {
				clear(r.list.seen[:])
			}
		}
	case "list-item":
		if r.list != nil {
			r.item(r.list.next(r.listDepth-1), r.listDepth)
		}
	}
	return r.define(e, parent)
}

// maxFormulas bounds the files that are opened for one document.
const maxFormulas = 5000

// formula reads an embedded object if it is MathML, as it would on a web page.
func (r *openDocumentReader) formula(folder string) {
	if r.formulas++; r.formulas > maxFormulas {
		return
	}
	h := htmlReader{page: &r.page, open: []htmlFrame{{style: r.current()}}}
	err := r.files.walk(path.Join(folder, openDocumentBody), visitor{
		open: func(e element, parent string) bool {
			if r.isFormula = parent != "" || e.Name.Local == "math"; r.isFormula {
				h.begin(html.Token{Data: e.Name.Local})
			}
			return r.isFormula
		},
		text: func(text, parent string) {
			if parent == "mtext" || strings.TrimSpace(text) != "" {
				h.characters(text)
			}
		},
		close: func(name, _ string) { h.end(name) },
	})
	r.isFormula = r.isFormula && err == nil
}

func (r *openDocumentReader) characters(text, _ string) {
	r.write(strings.ReplaceAll(text, "\n", " "), r.current())
}

func (r *openDocumentReader) end(name, _ string) {
	switch name {
	case "p", "h":
		r.breakLine()
		fallthrough
	case "span":
		r.open = r.open[:len(r.open)-1]
	case "frame":
		r.isFormula = false
	case "list":
		r.listDepth--
	case "table-cell":
		r.endCell()
	case "table-row":
		r.endRow()
	}
}
