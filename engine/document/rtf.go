package document

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A destination says what the text of an RTF group is.
type destination int8

const (
	bodyText destination = iota
	ignoredText
	fontTable
	fieldInstruction
)

// An rtfGroup holds what the braces of RTF save and restore.
type rtfGroup struct {
	style       style
	destination destination
	font        int
	fallback    int // how many characters after \u repeat it for old readers
}

type rtfFont struct {
	name    string
	charset encoding.Encoding
}

type rtfReader struct {
	page
	rtfGroup
	saved []rtfGroup
	data  []byte // what is left

	fonts       map[int]rtfFont
	codePage    encoding.Encoding
	pending     []byte // text in the font's encoding, where a character may take two bytes
	skip        int    // characters of fallback left to skip
	surrogate   rune
	instruction []byte
	symbolField bool // the field's result would repeat the symbol just written
	inRow       bool
}

// rtfCharsets is keyed by \fcharset, whose numbers are below 256, and by \ansicpg.
// TextEdit takes its arrows from an East Asian font.
var rtfCharsets = map[int]encoding.Encoding{
	77: charmap.Macintosh, 10000: charmap.Macintosh,
	128: japanese.ShiftJIS, 932: japanese.ShiftJIS, 129: korean.EUCKR, 949: korean.EUCKR,
	134: simplifiedchinese.GBK, 936: simplifiedchinese.GBK, 136: traditionalchinese.Big5, 950: traditionalchinese.Big5,
	161: charmap.Windows1253, 1253: charmap.Windows1253, 162: charmap.Windows1254, 1254: charmap.Windows1254,
	204: charmap.Windows1251, 1251: charmap.Windows1251, 238: charmap.Windows1250, 1250: charmap.Windows1250,
	0: charmap.Windows1252, 1252: charmap.Windows1252,
}

var rtfSigns = map[string]string{
	"tab": "\t", "emdash": "—", "endash": "–", "bullet": "•", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
	"emspace": " ", "enspace": " ", "~": " ", "_": "-",
}

func readRTF(data []byte) (Text, error) {
	if bytes.Count(data, []byte(`\`))+bytes.Count(data, []byte("{")) > 4*maxTags {
		return Text{}, errTooManyTags
	}
	r := &rtfReader{data: data, rtfGroup: rtfGroup{fallback: 1}, fonts: map[int]rtfFont{}, codePage: charmap.Windows1252}
	for len(r.data) > 0 && !r.full() {
		c := r.data[0]
		r.data = r.data[1:]
		switch c {
		case '{':
			if r.flush(); len(r.saved) == maxNesting {
				return Text{}, errDamaged
			}
			r.saved = append(r.saved, r.rtfGroup)
		case '}':
			if r.endGroup(); len(r.saved) == 0 {
				return r.text(RTF)
			}
		case '\\':
			r.control()
		case '\r', '\n':
		default:
			r.character(c)
		}
	}
	if r.full() {
		return Text{}, errTooMuchText
	}
	return Text{}, errDamaged
}

func (r *rtfReader) character(c byte) {
	switch {
	case r.skip > 0:
		r.skip--
	case r.destination == ignoredText:
	case len(r.pending) > MaxTextSize:
		r.flush()
	default:
		r.pending = append(r.pending, c)
	}
}

// flush hands the pending bytes to their destination.
func (r *rtfReader) flush() {
	if len(r.pending) == 0 {
		return
	}
	f := r.fonts[r.font]
	switch r.destination {
	case fontTable:
		if len(f.name) < 100 && len(r.fonts) < maxLists {
			f.name += string(r.pending)
			r.fonts[r.font] = f
		}
	case fieldInstruction:
		r.instruction = append(r.instruction, r.pending[:min(len(r.pending), max(0, 200-len(r.instruction)))]...)
	default:
		charset := f.charset
		if r.style.font != ordinaryFont {
			charset = charmap.ISO8859_1
		} else if charset == nil {
			charset = r.codePage
		}
		text, _ := charset.NewDecoder().Bytes(r.pending) // these decoders put U+FFFD for bad bytes
		r.put(string(text))
	}
	r.pending = r.pending[:0]
}

func (r *rtfReader) put(text string) {
	if r.destination == bodyText {
		r.write(text, r.style)
	}
}

// symbolInstruction is how Word saves a character from a picture font.
var symbolInstruction = regexp.MustCompile(`SYMBOL (\d+) .*?f "([^"]+)"`)

func (r *rtfReader) endGroup() {
	r.flush()
	was := r.destination
	r.rtfGroup, r.saved, r.skip = r.saved[len(r.saved)-1], r.saved[:len(r.saved)-1], 0
	if was != fieldInstruction || r.destination != bodyText {
		return
	}
	m := symbolInstruction.FindSubmatch(r.instruction)
	if r.symbolField, r.instruction = m != nil, nil; m != nil {
		s := r.style
		s.font = fontNamed(string(m[2]))
		r.write(string(rune(numberOr(string(m[1]), 0xFFFD))), s)
	}
}

// control reads what follows a backslash.
func (r *rtfReader) control() {
	word, number, hasNumber := r.controlWord()
	switch word {
	case `\`, "{", "}":
		r.character(word[0])
	case "'":
		n := min(2, len(r.data))
		code, _ := strconv.ParseUint(string(r.data[:n]), 16, 8)
		r.data = r.data[n:]
		r.character(byte(code))
	case "bin":
		r.data = r.data[min(max(number, 0), len(r.data)):]
	default:
		if r.flush(); r.destination != ignoredText && !r.enter(word) {
			r.apply(word, number, !hasNumber || number != 0)
		}
	}
}

func (r *rtfReader) controlWord() (word string, number int, hasNumber bool) {
	n := 0
	for n < len(r.data) && n < 32 && r.data[n]|0x20 >= 'a' && r.data[n]|0x20 <= 'z' {
		n++
	}
	if n == 0 {
		n = min(1, len(r.data))
		word, r.data = string(r.data[:n]), r.data[n:]
		return word, 0, false
	}
	end := n
	for end < len(r.data) && end < n+11 && (r.data[end] >= '0' && r.data[end] <= '9' || end == n && r.data[end] == '-') {
		end++
	}
	word, number = string(r.data[:n]), numberOr(string(r.data[n:end]), 0)
	r.data = bytes.TrimPrefix(r.data[end:], []byte(" "))
	return word, number, end > n
}

// enter changes the group's destination, and reports whether the word was one that does.
func (r *rtfReader) enter(word string) bool {
	switch word {
	case "*": // unless the next word is known, the group is to be ignored
		next := r.peekWord()
		if next != "fldinst" && next != "moMath" && next != "moMathPara" && next != "shppict" && next != "shpinst" {
			r.destination = ignoredText
		}
	case "pict", "object", "shp", "shpinst", "do", "NeXTGraphic":
		r.picture(Picture)
		r.destination = ignoredText
	case "colortbl", "stylesheet", "info", "header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf",
		"footnote", "mmathPict", "nonshppict", "nonesttables", "pn":
		r.destination = ignoredText
	case "fonttbl":
		r.destination = fontTable
	case "fldinst":
		r.destination = fieldInstruction
	case "fldrslt":
		if r.symbolField {
			r.destination, r.symbolField = ignoredText, false
		}
	default:
		if !strings.HasPrefix(word, "m") || !strings.HasSuffix(word, "Pr") { // the properties of a part of an equation
			return false
		}
		r.destination = ignoredText
	}
	return true
}

func (r *rtfReader) peekWord() string {
	ahead := rtfReader{data: bytes.TrimPrefix(bytes.TrimLeft(r.data[:min(len(r.data), 50)], " \r\n"), []byte(`\`))}
	word, _, _ := ahead.controlWord()
	return word
}

// apply obeys a control word. on is false if its number is 0.
func (r *rtfReader) apply(word string, number int, on bool) {
	switch word {
	case "par", "line", "\n", "\r", "page", "sect":
		r.breakLine()
	case "u":
		r.unicode(rune(uint16(number)))
	case "uc":
		r.fallback = number
	case "ansicpg":
		if charset := rtfCharsets[number]; charset != nil {
			r.codePage = charset
		}
	case "f":
		r.font, r.style.font = number, fontNamed(r.fonts[number].name)
	case "fcharset":
		if len(r.fonts) < maxLists {
			r.fonts[r.font] = rtfFont{charset: rtfCharsets[number]}
		}
	case "plain":
		r.style, r.font = style{}, 0
	case "sub", "dn", "msub", "super", "up", "msup", "nosupersub":
		switch {
		case !on || word == "nosupersub":
			r.style.place(0)
		case word == "sub" || word == "dn" || word == "msub":
			r.style.place(Lowered)
		default:
			r.style.place(Raised)
		}
	case "strike", "striked":
		r.style.turn(Struck, on)
	case "b", "i":
		r.style.turn(Bold, on)
	case "outlinelevel":
		if number >= 0 && number < 9 {
			r.line.Kind, r.line.Level = Heading, number+1
		}
	case "deleted", "v":
		r.style.hidden = on
	case "intbl":
		if !r.inRow {
			r.beginRow()
			r.inRow = true
		}
	case "cell", "nestcell":
		r.endCell()
	case "row":
		r.endRow()
		r.inRow = false
	case "md", "meqArr", "mm", "mf", "macc", "mgroupChr":
		// These parts of an equation have signs or line ends that are not in its text.
		r.picture(Picture)
		r.put("\ufffd")
	default:
		r.put(rtfSigns[word])
	}
}

func (r *rtfReader) unicode(code rune) {
	r.skip = r.fallback
	switch {
	case code >= 0xD800 && code < 0xDC00:
		r.surrogate = code
	case utf16.IsSurrogate(code):
		r.put(string(utf16.DecodeRune(r.surrogate, code)))
	default:
		r.put(string(code))
	}
}
