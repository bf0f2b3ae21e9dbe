//go:build ignore

// This program writes specimens.txt from the metrics of an installed TeX Live.
// A row names a font, its encoding and its style. Then each code has three
// characters: the width, height and depth of its ink, in 25ths of an em from '0'.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

var fonts = []string{
	"cmr10 OT1 plain", "cmbx10 OT1 bold", "cmti10 OT1 italic", "cmss10 OT1 plain", "cmcsc10 OT1 plain", "cmtt10 typewriter plain",
	"lmr10 T1 plain", "lmbx10 T1 bold", "lmri10 T1 italic", "lmbxi10 T1 bold", "lmss10 T1 plain", "lmssbx10 T1 bold",
	"lmcsc10 T1 plain", "lmtt10 T1 plain", "lmr10 TS1 plain",
	"cmmi10 OML formula", "cmsy10 OMS formula", "cmex10 OMX formula", "msam10 AMSa formula", "msbm10 AMSb formula",
}

// Latin Modern has no fixed encoding: these files give its glyphs their codes.
var vectors = map[string]string{"T1": "lm-ec.enc", "TS1": "lm-ts1.enc"}

func main() {
	var table strings.Builder
	for _, font := range fonts {
		fields := strings.Fields(font)
		byCode, byName := map[int]string{}, map[string]string{}
		for line := range strings.Lines(read(fields[0] + ".afm")) {
			var code int
			var name string
			var advance, left, bottom, right, top float64
			if _, err := fmt.Sscanf(line, "C %d ; WX %g ; N %s ; B %g %g %g %g", &code, &advance, &name, &left, &bottom, &right, &top); err == nil {
				byCode[code] = digit(right-left) + digit(top) + digit(-bottom)
				byName[name] = byCode[code]
			}
		}
		row := make([]string, 128)
		for code := range row {
			row[code] = byCode[code]
		}
		if vector, ok := vectors[fields[1]]; ok {
			row = nil
			// The bitmap fonts that Latin Modern stands for have a larger bullet than its own.
			byName["bullet"] = digit(388) + digit(444) + digit(-56)
			for _, name := range regexp.MustCompile(`(?m)^/(\S+)\s*$`).FindAllStringSubmatch(read(vector), -1) {
				if !strings.HasPrefix(name[1], "enc") {
					row = append(row, byName[name[1]])
				}
			}
		}
		table.WriteString(font)
		for _, extents := range row {
			if extents == "" {
				extents = "~~~"
			}
			table.WriteString(" " + extents)
		}
		table.WriteString("\n")
	}
	if err := os.WriteFile("specimens.txt", []byte(table.String()), 0o644); err != nil {
		log.Fatal(err)
	}
}

func digit(thousandths float64) string {
	return string(rune(max('!', min('0'+math.Round(thousandths/40), '~'))))
}

func read(name string) string {
	path, err := exec.Command("kpsewhich", name).Output()
	if err != nil {
		log.Fatalf("%s: %v", name, err)
	}
	text, err := os.ReadFile(strings.TrimSpace(string(path)))
	if err != nil {
		log.Fatal(err)
	}
	return string(text)
}
