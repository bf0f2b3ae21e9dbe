package intake

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cfgrade/cfgrade/grader/record"
)

func TestFileNames(t *testing.T) {
	labels := newLabels(sheetOf(ids("p1 p2 p10 3a 3b cnf q4-b")))
	for want, names := range map[record.ProblemID][]string{
		"p1": {"p1.txt", "P1.TXT", "hw4_p1 (2).txt", "p1.txt.txt", "problem 1.md", "Problem_01.docx", "q1", "1.txt", "hw4_1.txt", "p1-2.txt", "p1v2.txt",
			"hw4p1.txt", "p1_final.txt", "p1 - Copy.txt", "hw4/src/p1.jff", "p1/grammar.txt", "p1.zip/g.txt", "hw2_cnf_p1.txt", "p2/p1.txt", "0071234_p1.txt", "p1.weird"},
		"p10":  {"p10.txt", "problem10.txt", "10.txt"},
		"3a":   {"3a.txt", "p3a.txt", "problem 3 (a).txt", "hw4-3-a.txt"},
		"cnf":  {"cnf.txt", "my_CNF.txt"},
		"q4-b": {"q4-b.txt", "Q4B.txt", "4b.txt"},
		"":     {"hw1.txt", "hw1-2.txt", "p100.txt", "p1a.txt", "p3.txt", "step1.txt", "app1.txt", "draft 2.txt", "p1_p2.txt", "cnf homework of mara/notes.txt", "scan (1).pdf", "", "v1.txt"},
	} {
		for _, name := range names {
			got, _ := labels.inPath(name)
			assert.Equal(t, want, got, name)
		}
	}
}

func TestChoosingAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		problems string
		files    files
		want     answers
	}{
		"two that differ":       {"p1 p2", files{"p1.txt": ruleA, "p1 (2).txt": ruleB}, answers{"p1": "review"}},
		"two that agree":        {"p1 p2", files{"p1.txt": ruleA, "p1 (2).txt": "\r\n" + ruleA + " \r\n"}, answers{"p1": ruleA}},
		"a file and a section":  {"p1 p2", files{"p1.txt": ruleC, "all.txt": both}, answers{"p1": "review", "p2": ruleB}},
		"an earlier one quoted": {"p1 p2", files{"p1.txt": ruleC, "p2.txt": both}, answers{"p1": ruleC, "p2": ruleB}},
		"all in the first file": {"p1 p2", files{"p1.txt": ruleA + "\nProblem 2\n" + ruleB}, answers{"p1": ruleA, "p2": ruleB}},
		"name against heading":  {"p1 p2 p3", files{"p1.txt": "## p2\n" + ruleA}, answers{"p1": "review", "p2": "review"}},
		"backups and litter":    {"p1 p2", files{"p1.txt": ruleA, "p1.txt~": ruleB, ".p2.txt.swp": ruleB, "._p2.txt": "x", "__MACOSX/p2.txt": "x"}, answers{"p1": ruleA}},
		"an empty file":         {"p1 p2", files{"p1.txt": "", "p2.txt": ruleB}, answers{"p2": ruleB}},
		"a named PDF":           {"p1 p2", files{"p1.pdf": pdf}, answers{"p1": "review"}},
		"a PDF of unknown use":  {"p1 p2", files{"p1.txt": ruleA, "scan.pdf": pdf}, answers{"p1": ruleA, "p2": "review"}},
		"a source and its PDF":  {"p1 p2", files{"p1.tex": ruleA, "p1.pdf": pdf}, answers{"p1": ruleA}},
		"another PDF":           {"p1 p2", files{"p1.txt": ruleA, "p1_fixed.pdf": pdf}, answers{"p1": "review"}},
		"a pointer to a PDF":    {"p1 p2", files{"p1.txt": "see the PDF", "p1.pdf": pdf}, answers{"p1": "review"}},
		"a pointer to a scan":   {"p1 p2", files{"p1.txt": "see the scan", "p2.txt": "yes", "scan.pdf": pdf}, answers{"p1": "review", "p2": "yes"}},
		"an unknown name":       {"p1 p2", files{"p1.txt": ruleA, "second.txt": "yes"}, answers{"p1": ruleA, "p2": "review"}},
		"a README":              {"p1 p2", files{"p1.txt": ruleA, "README.md": "I ran out of time."}, answers{"p1": ruleA}},
		"a damaged zip":         {"p1 p2", files{"p1.txt": ruleA, "rest.zip": files{"p2.txt": ruleB}.zipped(t)[:50]}, answers{"p1": ruleA, "p2": "review"}},
		"zips in zips":          {"p1 p2", files{"hw.zip": files{"hw/in.dat": files{"P2.txt": ruleB}.zipped(t)}.zipped(t)}, answers{"p2": ruleB}},
		"one problem, any name": {"p1", files{"mine.cfg": ruleA, "notes.txt": "That was fun.", "photo.pdf": pdf}, answers{"p1": ruleA}},
		"one problem, two":      {"p1", files{"a.txt": ruleA, "b.txt": ruleB}, answers{"p1": "review"}},
		"one problem, named":    {"p1", files{"p1.txt": ruleA, "given.txt": ruleB}, answers{"p1": ruleA}},
		"one problem, p10":      {"p1", files{"p10.txt": ruleA}, answers{"p1": "review"}},
	} {
		assert.Equal(t, c.want, answersOf(readStudent(t, c.files, c.problems)), name)
	}
}

func TestNothingIsDroppedInSilence(t *testing.T) {
	b := readBatch(t, files{"mara/p1.txt": ruleA, "mara/p1.txt~": ruleB, "mara/p7.txt": ruleB, "mara/empty.txt": "", "mara/scan.pdf": pdf, "tobias.txt": both}, "p1 p2")
	mara := b.Submissions[0]
	assert.Equal(t, []string{"mara/empty.txt", "mara/p1.txt~", "mara/p7.txt", "mara/scan.pdf"}, namesOf(mara.Unmatched))
	assert.Equal(t, "No answer was found, but `mara/p7.txt` has no name or heading that says which problem it answers.", mara.Answers["p2"].Reason)
}

func TestOnly(t *testing.T) {
	read := func(name, text string) answers { return answersOf(ReadData(name, []byte(text), ids("p1 p2 p3"), "p2")) }
	assert.Equal(t, answers{"p2": ruleA}, read("p1.txt", ruleA))
	assert.Equal(t, answers{"p2": ruleB}, read("p1.txt", both))
	assert.Equal(t, answers{"p2": "review"}, read("scan.pdf", pdf))
	assert.Equal(t, answers{"p2": "review"}, read("a.txt", "## p1\n"+ruleA))
}

func TestPathThatDoesNotExist(t *testing.T) {
	_, err := ReadFiles([]string{"nowhere.txt"}, ids("p1"), "")
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.ErrorContains(t, err, "nowhere.txt")
}

func TestDigestFollowsTheAnswer(t *testing.T) {
	digest := func(f files) string { return readStudent(t, f, "p1 p2").Answers["p1"].Source.Digest }
	assert.Equal(t, digest(files{"p1.txt": ruleA}), digest(files{"all.txt": strings.ReplaceAll(both, "\n", "\r\n\r\n")}))
	assert.NotEqual(t, digest(files{"p1.txt": ruleA}), digest(files{"p1.txt": ruleB}))
	assert.Equal(t, digest(files{"scan.pdf": pdf}), digest(files{"renamed.pdf": pdf}))
	assert.NotEqual(t, digest(files{"scan.pdf": pdf}), digest(files{"scan.pdf": pdf + "x"}))
	assert.NotEqual(t, digest(files{"p1.txt": ruleA, "q1.txt": ruleB}), digest(files{"p1.txt": ruleA, "q1.txt": ruleC}))
}

func TestLinksAreNotFollowed(t *testing.T) {
	secret := filepath.Join(files{"key.txt": ruleC}.folder(t), "key.txt")
	root := files{"mara/p2.txt": ruleB}.folder(t)
	if err := os.Symlink(secret, filepath.Join(root, "mara", "p1.txt")); err != nil {
		t.Skip("cannot make links here:", err)
	}
	require.NoError(t, os.Symlink(filepath.Dir(secret), filepath.Join(root, "tobias")))
	b, err := ReadBatch([]string{root}, ids("p1 p2"))
	require.NoError(t, err)
	assert.Equal(t, map[string]answers{"mara": {"p1": "review", "p2": ruleB}, "tobias": {"p1": "review", "p2": "review"}}, classOf(b))
}

func TestLockedEntriesAndLinksInZips(t *testing.T) {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	link := &zip.FileHeader{Name: "p2.txt"}
	link.SetMode(os.ModeSymlink)
	for _, header := range []*zip.FileHeader{{Name: "p1.txt", Flags: 1}, link} {
		w, err := archive.CreateHeader(header)
		require.NoError(t, err)
		fmt.Fprint(w, ruleA)
	}
	require.NoError(t, archive.Close())
	s := ReadData("hw.zip", b.Bytes(), ids("p1 p2"), "")
	assert.Contains(t, s.Answers["p1"].Reason, "password")
	assert.Contains(t, s.Answers["p2"].Reason, "link")
}

func TestAPanicStaysWithItsSubmission(t *testing.T) {
	h := handIn{parts: []part{{file: file{shown: "p1.txt", open: func() (io.ReadCloser, error) { panic("a fault") }}}}}
	assert.Equal(t, answers{"p1": "review"}, answersOf(h.read(newLabels(sheetOf(ids("p1"))), "")))
}

// overLimits returns submissions that pass each limit, by what their refusal says.
func overLimits(t testing.TB) map[string]string {
	many, wordy, deep := files{}, files{}, files{"p1.txt": ruleA}
	for i := range maxFiles + 1 {
		many[fmt.Sprint("f", i)] = "x"
	}
	for i := range 5 {
		wordy[fmt.Sprint("f", i)] = strings.Repeat("Q1.\nS -> a\n", 90_000)
	}
	for range maxZipDepth {
		deep = files{"in.zip": deep.zipped(t)}
	}
	zeros := string(make([]byte, maxFileBytes+1))
	return map[string]string{
		"more than 500 files":         many.zipped(t),
		"lines of text":               wordy.zipped(t),
		"a zip within 3 others":       deep.zipped(t),
		"larger than 32 MiB":          files{"p1.txt": zeros}.zipped(t),
		"unpacks to more than 64 MiB": files{"a": zeros, "b": zeros}.zipped(t),
	}
}

func TestLimitsRefuseOneSubmission(t *testing.T) {
	for cause, archive := range overLimits(t) {
		b, err := ReadBatch([]string{files{"mara.zip": archive, "tobias.txt": both}.folder(t)}, ids("p1 p2"))
		require.NoError(t, err)
		assert.Equal(t, record.Review, b.Submissions[0].Answers["p1"].Refusal, cause)
		assert.Contains(t, b.Submissions[0].Answers["p1"].Reason, cause)
		assert.Equal(t, answers{"p1": ruleA, "p2": ruleB}, answersOf(b.Submissions[1]))
	}
}

func BenchmarkRefusal(b *testing.B) {
	cases := overLimits(b)
	headings := files{}
	for i := range 4 {
		headings[fmt.Sprint("f", i)] = strings.Repeat("Q1\na\nQ7\nb\n", 3_000)
	}
	cases["all headings"] = headings.zipped(b)
	cases["all hints"] = files{"hw.txt": strings.Repeat("Now the second problem:\n", 40_000)}.zipped(b)
	for cause, archive := range cases {
		b.Run(cause, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				ReadData("hw.zip", []byte(archive), ids("p1 p2"), "")
			}
		})
	}
}
