package pdfium

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/engine/document/internal/pdftest"
)

func TestEachLimitStopsOnlyItsFile(t *testing.T) {
	small := pdftest.File("", pdftest.Page{Content: "BT /Courier 10 Tf 100 700 Td (S) Tj ET"})
	large := pdftest.File("", pdftest.Page{Content: "BT /Courier 10 Tf 100 700 Td (S -> a) Tj ET " + strings.Repeat("1 2 m 3 4 l S ", 100_000)})
	want, err := Read(small)
	require.NoError(t, err)
	require.Len(t, want[0].Glyphs, 1)
	assert.Equal(t, Point{100, 92}, want[0].Glyphs[0].Origin)
	_, err = Read(large)
	require.NoError(t, err)

	for name, c := range map[string]struct {
		lower func(*limits)
		want  error
	}{
		"memory":         {func(l *limits) { l.memory = 20 << 20 }, ErrSize},
		"glyphs":         {func(l *limits) { l.glyphs = 3 }, ErrSize},
		"glyphs on page": {func(l *limits) { l.pageGlyphs = 3 }, ErrSize},
		"objects":        {func(l *limits) { l.objects = 100 }, ErrSize},
		"points":         {func(l *limits) { l.points = 100 }, ErrSize},
		"work":           {func(l *limits) { l.ticks = 20 }, ErrSize},
		"time":           {func(l *limits) { l.time = 0 }, ErrStuck},
	} {
		l := fileLimits
		c.lower(&l)
		_, err := read(large, l)
		assert.ErrorIs(t, err, c.want, name)
		got, err := Read(small)
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
}
