package pdfium

// The types of page object.
const textType, pathType, imageType, shadingType, formType = 1, 2, 3, 4, 5

// The types of path segment. A curve comes as three points.
const lineTo, curveTo = 0, 1

// The types of annotation that add something to the page, and the flag that hides one.
const (
	stickyNote, freeText, lineNote, square, circle, polygon, polyline = 1, 3, 4, 5, 6, 7, 8
	strikeOut, stamp, caret, ink, attachment, formField, redaction    = 12, 13, 14, 15, 17, 20, 28

	hiddenFlag = 1 << 1
)

// readObjects reads the objects of a page or a form, with PDFium's functions
// that count and get them. PDFium bounds the nesting of forms.
func (r *reader) readObjects(parent uint64, count, get string, toPage matrix) {
	n := r.count(count, parent)
	if !r.spend(&r.left.objects, n) {
		return
	}
	for i := range n {
		object := r.call(get, parent, i)
		layer := len(r.layers)
		r.layers[object] = layer
		switch r.call("FPDFPageObj_GetType", object) {
		case textType:
			r.texts = append(r.texts, textObject{object, toPage})
		case pathType:
			r.readPath(object, layer, r.matrixOf(object).then(toPage))
		case imageType:
			r.page.Images = append(r.page.Images, Image{r.matrixOf(object).then(toPage).box(0, 0, 1, 1), layer})
		case shadingType:
			r.page.Paths = append(r.page.Paths, Path{Box: r.bounds(object, toPage), Filled: true, Layer: layer})
		case formType:
			r.readObjects(object, "FPDFFormObj_CountObjects", "FPDFFormObj_GetObject", r.matrixOf(object).then(toPage))
		}
	}
}

func (r *reader) bounds(object uint64, toPage matrix) Box {
	s := r.scratch
	r.call("FPDFPageObj_GetBounds", object, s, s+4, s+8, s+12)
	v := r.results()
	return toPage.box(v.float(0), v.float(1), v.float(2), v.float(3))
}

func (r *reader) matrixOf(object uint64) matrix {
	r.call("FPDFPageObj_GetMatrix", object, r.scratch)
	return r.results().matrix()
}

// colour returns the paint that a function of PDFium reports. A pattern counts as solid black.
func (r *reader) colour(get string, object uint64) (white bool, alpha uint32) {
	s := r.scratch
	if r.call(get, object, s, s+4, s+8, s+12) == 0 {
		return false, 255
	}
	v := r.results()
	return min(v.uint(0), v.uint(1), v.uint(2)) >= 250, v.uint(3)
}

func (r *reader) readPath(object uint64, layer int, toPage matrix) {
	r.call("FPDFPath_GetDrawMode", object, r.scratch, r.scratch+4)
	mode := r.results()
	p := Path{Filled: mode.uint(0) != 0, Stroked: mode.uint(1) != 0, White: true, Layer: layer}
	if p.Filled {
		white, alpha := r.colour("FPDFPageObj_GetFillColor", object)
		p.White, p.Filled = white || alpha == 0, alpha > 0
		p.Opaque = r.call("FPDFPageObj_HasTransparency", object) == 0
	}
	if p.Stroked {
		white, alpha := r.colour("FPDFPageObj_GetStrokeColor", object)
		p.White, p.Stroked = p.White && (white || alpha == 0), alpha > 0
	}
	n := r.count("FPDFPath_CountSegments", object)
	if !p.Filled && !p.Stroked || !r.spend(&r.left.points, n) {
		return
	}
	var pen Point
	controls := 0
	for i := range n {
		segment := r.call("FPDFPath_GetPathSegment", object, i)
		r.call("FPDFPathSegment_GetPoint", segment, r.scratch, r.scratch+4)
		v := r.results()
		to := toPage.point(v.float(0), v.float(1))
		if i == 0 {
			p.Box = Segment{to, to}.Box()
		}
		p.Box = p.Union(Segment{to, to}.Box())
		switch r.call("FPDFPathSegment_GetType", segment) {
		case lineTo:
			p.Lines = append(p.Lines, Segment{pen, to})
		case curveTo:
			if controls++; controls%3 != 0 {
				continue
			}
			p.Curves = append(p.Curves, Segment{pen, to})
		}
		pen = to
	}
	if len(p.Lines)+len(p.Curves) > 0 {
		r.page.Paths = append(r.page.Paths, p)
	}
}

func (r *reader) readAnnotations(page uint64) {
	n := r.count("FPDFPage_GetAnnotCount", page)
	if !r.spend(&r.left.objects, n) {
		return
	}
	for i := range n {
		note := r.call("FPDFPage_GetAnnot", page, i)
		if note == 0 {
			continue
		}
		if r.call("FPDFAnnot_GetFlags", note)&hiddenFlag == 0 {
			r.call("FPDFAnnot_GetRect", note, r.scratch)
			box := r.rect()
			switch r.call("FPDFAnnot_GetSubtype", note) {
			case stickyNote, freeText, lineNote, square, circle, polygon, polyline, stamp, ink, attachment, formField, caret, redaction:
				r.page.Notes = append(r.page.Notes, box)
			case strikeOut:
				r.page.Strikes = append(r.page.Strikes, r.struckBoxes(note, box)...)
			}
		}
		r.call("FPDFPage_CloseAnnot", note)
	}
}

// struckBoxes returns a box for each line that the annotation strikes out.
func (r *reader) struckBoxes(note uint64, whole Box) []Box {
	n := r.count("FPDFAnnot_CountAttachmentPoints", note)
	if n == 0 || !r.spend(&r.left.objects, n) {
		return []Box{whole}
	}
	var boxes []Box
	for i := range n {
		r.call("FPDFAnnot_GetAttachmentPoints", note, i, r.scratch)
		v := r.results()
		corner := func(k int) Point { return r.toPage.point(v.float(2*k), v.float(2*k+1)) }
		boxes = append(boxes, Segment{corner(0), corner(1)}.Box().Union(Segment{corner(2), corner(3)}.Box()))
	}
	return boxes
}
