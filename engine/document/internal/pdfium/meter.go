package pdfium

import (
	"encoding/binary"
	"errors"
	"slices"
)

// tickImport is a function that the module imports and whose calls mean
// nothing. Reusing it spares renumbering every function to make room for a new one.
const tickImport = "emscripten_notify_memory_growth"

// turnsPerTick is a power of two, and takes about a millisecond.
const turnsPerTick = 1 << 16

// The sections of a WebAssembly module that meter reads.
const importSection, globalSection, codeSection = 2, 6, 10

const opLoop, opEnd = 0x03, 0x0b

// meter returns the module with a counter at the head of every loop, so that it
// calls tickImport once in turnsPerTick turns. The host can thus count work,
// which unlike time is the same on every machine, and stop a stuck file.
// wazero's own WithCloseOnContextDone leaves the module at every turn, and reads six times slower.
//
// The module is the one built into the program: meter panics if it is malformed.
func meter(module []byte) ([]byte, error) {
	const header = 8
	out := slices.Clone(module[:header])
	tick, counter := -1, -1
	for in := (cursor{module[header:]}); len(in.rest) > 0; {
		id := in.byte()
		section := in.sized()
		switch id {
		case importSection:
			tick = importIndex(section, tickImport)
		case globalSection:
			section, counter = addGlobal(section)
		case codeSection:
			if tick < 0 || counter < 0 {
				return nil, errors.New("the module has no place for a counter")
			}
			section = meterCode(section, countTurn(uint64(counter), uint64(tick)))
		}
		out = appendSized(append(out, id), section)
	}
	return out, nil
}

// importIndex returns the index of an imported function, or -1. It also gives up at an import of another sort.
func importIndex(section []byte, name string) int {
	in, found := cursor{section}, -1
	for i := range in.number() {
		in.sized() // the module that it comes from
		if string(in.sized()) == name {
			found = i
		}
		if in.byte() != 0 {
			return -1
		}
		in.number() // its type
	}
	return found
}

// addGlobal appends a mutable i32 that starts at 0, and returns its index.
func addGlobal(section []byte) ([]byte, int) {
	in := cursor{section}
	n := in.number()
	return slices.Concat(binary.AppendUvarint(nil, uint64(n+1)), in.rest, []byte{0x7f, 1, 0x41, 0, opEnd}), n
}

// countTurn returns the code for: if counter++; counter%turnsPerTick == 0 { tick(0) }.
func countTurn(counter, tick uint64) []byte {
	get, set := binary.AppendUvarint([]byte{0x23}, counter), binary.AppendUvarint([]byte{0x24}, counter)
	return slices.Concat(
		get, []byte{0x41, 1, 0x6a}, set, // i32.const 1, i32.add
		get, binary.AppendUvarint([]byte{0x41}, turnsPerTick-1), []byte{0x71, 0x45}, // i32.const, i32.and, i32.eqz
		binary.AppendUvarint([]byte{0x04, 0x40, 0x41, 0, 0x10}, tick), []byte{opEnd}, // if, i32.const 0, call
	)
}

// meterCode puts count at the head of every loop of every function.
func meterCode(section, count []byte) []byte {
	in := cursor{section}
	n := in.number()
	out := binary.AppendUvarint(make([]byte, 0, 2*len(section)), uint64(n))
	var metered []byte
	for range n {
		body := in.sized()
		code := cursor{body}
		code.skipNumbers(2 * code.number()) // the count and type of each group of locals
		metered = metered[:0]
		for len(code.rest) > 0 {
			if code.instruction() == opLoop {
				metered = append(append(metered, body[:len(body)-len(code.rest)]...), count...)
				body = code.rest
			}
		}
		metered = append(metered, body...)
		out = appendSized(out, metered)
	}
	return out
}

func appendSized(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}

// A cursor reads WebAssembly's binary format.
type cursor struct{ rest []byte }

func (c *cursor) take(n int) []byte {
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) byte() byte    { return c.take(1)[0] }
func (c *cursor) sized() []byte { return c.take(c.number()) }

func (c *cursor) number() int {
	n, size := binary.Uvarint(c.rest)
	c.take(size)
	return int(n)
}

// skipNumbers passes numbers of any width and sign.
func (c *cursor) skipNumbers(n int) {
	for n > 0 {
		if c.byte() < 0x80 {
			n--
		}
	}
}

// instruction passes one instruction of WebAssembly 2.0 with exceptions, and returns its first byte.
func (c *cursor) instruction() byte {
	op := c.byte()
	switch {
	case 0x02 <= op && op <= 0x04, op == 0x08, op == 0x0c, op == 0x0d, op == 0x10, // blocks, throw, branches, call
		0x20 <= op && op <= 0x26, 0x3f <= op && op <= 0x42, op == 0xd0, op == 0xd2: // variables, memory size, integers, references
		c.skipNumbers(1)
	case op == 0x11, 0x28 <= op && op <= 0x3e: // call_indirect, loads and stores
		c.skipNumbers(2)
	case op == 0x0e: // br_table
		c.skipNumbers(c.number() + 1)
	case op == 0x1c: // select with types
		c.skipNumbers(c.number())
	case op == 0x1f: // try_table: a type, then clauses with a label, of which two sorts also have a tag
		c.skipNumbers(1)
		for range c.number() {
			c.skipNumbers(2 - int(c.byte())/2)
		}
	case op == 0x43: // f32.const
		c.take(4)
	case op == 0x44: // f64.const
		c.take(8)
	case op == 0xfc: // conversions, then operations on whole memories and tables
		c.skipNumbers([...]int{8: 2, 1, 2, 1, 2, 1, 2, 1, 1, 1}[c.number()])
	case op == 0xfd:
		c.vectorInstruction()
	}
	return op
}

func (c *cursor) vectorInstruction() {
	switch op := c.number(); {
	case op <= 11, op == 92, op == 93: // loads and stores
		c.skipNumbers(2)
	case op == 12, op == 13: // constant, shuffle
		c.take(16)
	case 21 <= op && op <= 34: // one lane
		c.take(1)
	case 84 <= op && op <= 91: // loads and stores of one lane
		c.skipNumbers(3)
	}
}
