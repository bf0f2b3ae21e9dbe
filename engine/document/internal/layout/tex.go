package layout

import (
	_ "embed"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// encodings lists the characters of TeX's fonts by their codes.
var encodings = map[string]string{
	"OT1": "ΓΔΘΛΞΠΣΥΦΨΩﬀﬁﬂﬃﬄıȷ`´ˇ˘¯˚¸ßæœøÆŒØ�!”#$%&’()*+,-./0123456789:;¡=¿?" +
		"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[“]ˆ˙‘abcdefghijklmnopqrstuvwxyz–—˝˜¨",
	"typewriter": "ΓΔΘΛΞΠΣΥΦΨΩ↑↓'¡¿ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ␣!\"#$%&'()*+,-./0123456789:;<=>?" +
		"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~¨",
	"T1": "`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—��ıȷﬀﬁﬂﬃﬄ␣!\"#$%&’()*+,-./0123456789:;<=>?" +
		"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_‘abcdefghijklmnopqrstuvwxyz{|}~-" +
		"ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£" +
		"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖŒØÙÚÛÜÝÞ�àáâãäåæçèéêëìíîïðñòóôõöœøùúûüýþß",
	"TS1": "������������������������←→����������$��'��∗���������������������" +
		"����������������������������������������������������������������" +
		"����†‡‖‰•������������������������������§��������°±�����·��������",
	"OML": "ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁��▷◁0123456789.,</>⋆" +
		"∂ABCDEFGHIJKLMNOPQRSTUVWXYZ♭♮♯⌣⌢ℓabcdefghijklmnopqrstuvwxyzıȷ℘\u20d7�",
	"OMS": "−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338↦∀∃¬∅ℜℑ⊤⊥" +
		"ℵABCDEFGHIJKLMNOPQRSTUVWXYZ∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠",
	"AMSa": "���□■�♦�������������������������⇝��������∴∵�����������⩽�������⩾�" +
		"������������������������✓���������������������������������������",
	"AMSb": "��≰≱≮≯����������������������������������⊊⊋⊈⊉∦∤�����������↛⇍⇏���∅" +
		"∄𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ�������������������������������������",
	"OMX": "()[]⌊⌋⌈⌉{}⟨⟩⏐�/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\⎛⎞⎡⎤⎣⎦⎢⎥⎧⎫⎩⎭⎨⎬⎪�" +
		"⎝⎠⎜⎟⟨⟩⊔⊔∮∮⊙⊙⊕⊕⊗⊗∑∏∫∪∩⊎∧∨∑∏∫∪∩⊎∧∨∐∐ˆˆˆ˜˜˜[]⌊⌋⌈⌉{}√√√√������������",
}

// namedFonts says which specimen stands for the fonts of TeX that may lack a map to Unicode.
var namedFonts = []struct {
	specimen string
	prefixes []string
}{
	{"cmmi10", []string{"cmmi", "lmmathitalic", "rtxmi", "txmi", "rpxmi", "pxmi"}},
	{"cmsy10", []string{"cmsy", "cmbsy", "lmmathsymbols", "txsy", "pxsy"}},
	{"cmex10", []string{"cmex", "lmmathextension", "txex", "pxex"}},
	{"msam10", []string{"msam"}},
	{"msbm10", []string{"msbm"}},
	{"cmtt10", []string{"cmtt"}},
	{"cmti10", []string{"cmti"}},
	{"cmbx10", []string{"cmbx"}},
	{"cmr10", []string{"cmr", "cmss", "cmsl"}},
}

// unlisted are the signs whose names in TeX's fonts are not in Adobe's list, and so have no map to Unicode.
const unlisted = "ϵ′⟨⟩\u0338↦"

// A shape is the extent of a glyph's ink: its width, and how far it reaches above and below the baseline.
type shape struct{ width, height, depth float64 }

func (s shape) times(k float64) shape { return shape{k * s.width, k * s.height, k * s.depth} }

const (
	// misfit is the most by which the sizes and weights of one design differ.
	misfit = 0.14
	// nearly is the most by which its sizes alone do.
	nearly = 0.05
)

// distance gives less weight to width, which varies more with size and weight.
func (s shape) distance(t shape) float64 {
	return max(math.Abs(s.width-t.width)/(1+t.width), math.Abs(s.height-t.height), math.Abs(s.depth-t.depth))
}

// A specimen is a font of TeX whose shapes are known.
type specimen struct {
	name   string
	style  Style
	signs  []rune
	shapes []shape
}

//go:generate go run specimens_gen.go
//go:embed specimens.txt
var specimenTable string

var specimens = sync.OnceValue(func() (all []specimen) {
	for row := range strings.Lines(specimenTable) {
		fields := strings.Fields(row)
		s := specimen{name: fields[0], signs: []rune(encodings[fields[1]])}
		s.style = Style{Bold: fields[2] == "bold", Italic: fields[2] == "italic", Formula: fields[2] == "formula"}
		for _, extents := range fields[3:] {
			ems := func(i int) float64 { return float64(rune(extents[i])-'0') / 25 }
			s.shapes = append(s.shapes, shape{ems(0), ems(1), ems(2)})
		}
		all = append(all, s)
	}
	return all
})

// distance says how unlike a glyph is to the specimen's of that code, up to misfit.
func (s specimen) distance(code rune, seen shape) float64 {
	if code < 0 || int(code) >= len(s.signs) {
		return misfit
	}
	return min(misfit, seen.distance(s.shapes[code]))
}

// identifyByName fills in what a font of TeX leaves unsaid. A program that
// rewrites a PDF may change the codes, so a code counts only if the shape agrees.
func (f *face) identifyByName(name string, shapes map[code]shape) {
	s, ok := specimenFor(strings.ToLower(name))
	if !ok {
		return
	}
	f.specimen = s
	for c, seen := range shapes {
		// A font of signs has no j: a file that says so has passed the code on.
		passedOn := s.style.Formula && c.rune < unicode.MaxASCII && !slices.Contains(s.signs, c.rune)
		if !c.unmapped && !passedOn {
			continue
		}
		switch d, byShape := s.distance(c.rune, seen), s.onlyUnlisted(seen); {
		case d >= nearly && byShape != unknown:
			f.signs[c] = byShape
		case d < misfit:
			f.signs[c] = s.signs[c.rune]
		case c.unmapped || !isOneOf(c.rune, " *-'~"): // the file may give these for ∗, −, ′ and ∼
			f.signs[c] = unknown
		}
	}
}

func specimenFor(name string) (specimen, bool) {
	for _, font := range namedFonts {
		for _, prefix := range font.prefixes {
			// txsya and its like are other fonts than txsy.
			if rest, ok := strings.CutPrefix(name, prefix); ok && (len(rest) != 1 || rest[0] <= '9') {
				return specimens()[slices.IndexFunc(specimens(), func(s specimen) bool { return s.name == font.specimen })], true
			}
		}
	}
	return specimen{}, false
}

// onlyUnlisted returns the unlisted sign that has very nearly this shape, if there is just one.
func (s specimen) onlyUnlisted(seen shape) rune {
	found := rune(unknown)
	for code, r := range s.signs {
		if isOneOf(r, unlisted) && s.distance(rune(code), seen) < nearly {
			if found != unknown {
				return unknown
			}
			found = r
		}
	}
	return found
}

// identifyBitmaps finds the specimen that a nameless font is most like. A glyph
// is identified if its shape agrees, and if every specimen that is nearly as alike says the same.
func (f *face) identifyBitmaps(shapes map[code]shape) {
	var codes []rune
	var heights []float64
	for c, s := range shapes {
		if heights = append(heights, s.height); c.unmapped {
			codes = append(codes, c.rune)
		}
	}
	if len(heights) == 0 {
		return
	}
	// Capitals and ascenders are 0.7 high. Far beyond that, the font's unit is not the em.
	if tallest := slices.Max(heights); tallest > 2 {
		f.scale = tallest / 0.72
	}
	if len(codes) == 0 {
		return
	}
	slices.Sort(codes) // a sum of floats depends on its order
	seen := func(c rune) shape { return shapes[code{c, true}].times(1 / f.scale) }
	distances := make([]float64, len(specimens()))
	misfits := make([]int, len(specimens()))
	for i, s := range specimens() {
		for _, c := range codes {
			d := s.distance(c, seen(c))
			if distances[i] += d / float64(len(codes)); d == misfit {
				misfits[i]++
			}
		}
	}
	least := slices.Min(distances)
	if least > misfit/2 {
		return
	}
	first := slices.Index(distances, least)
	best := specimens()[first]
	f.style, f.typed = best.style, typedName().MatchString(best.name)
	for _, c := range codes {
		if best.distance(c, seen(c)) == misfit {
			continue
		}
		sign := best.signs[c]
		for i, rival := range specimens() {
			alike := distances[i] <= least+misfit/7 && misfits[i] <= misfits[first]
			if alike && rival.distance(c, seen(c)) < misfit && rival.signs[c] != sign {
				sign = unknown
			}
		}
		f.signs[code{c, true}] = sign
	}
}
