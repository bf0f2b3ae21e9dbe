package pdfium

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// scratchSize has room for any result that is asked for, of which a font's name is the longest.
const scratchSize = 256

// An instance is one PDFium with its own memory. After its first error every call returns 0.
type instance struct {
	ctx       context.Context
	module    api.Module
	memory    []byte
	functions map[string]api.Function
	stack     [8]uint64
	// scratch is the address at which PDFium leaves the results that are not its return value.
	scratch  uint64
	left     limits
	deadline time.Time
	err      error
}

type instanceKey struct{}

// newInstance starts PDFium in the given memory, which must be zero up to its capacity.
func newInstance(memory []byte, l limits) (*instance, error) {
	p, err := compiled()
	if err != nil {
		return nil, fmt.Errorf("compiling PDFium: %w", err)
	}
	in := &instance{memory: memory, functions: map[string]api.Function{}, left: l, deadline: time.Now().Add(l.time)}
	in.ctx = context.WithValue(context.Background(), instanceKey{}, in)
	allocator := experimental.MemoryAllocatorFunc(func(_, _ uint64) experimental.LinearMemory { return in })
	// The defaults discard all output, and give a clock and random numbers that are the same each time.
	config := wazero.NewModuleConfig().WithName("").WithStartFunctions("_initialize").WithFSConfig(wazero.NewFSConfig())
	if in.module, err = p.runtime.InstantiateModule(experimental.WithMemoryAllocator(in.ctx, allocator), p.module, config); err != nil {
		return nil, fmt.Errorf("starting PDFium: %w", err)
	}
	in.call("FPDF_InitLibrary")
	in.scratch = in.call("malloc", scratchSize)
	return in, nil
}

// fail keeps the first error, which is the cause of any others.
func (in *instance) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

// Reallocate grows PDFium's memory. A refusal fails the file, since PDFium might go on without part of a page.
func (in *instance) Reallocate(size uint64) []byte {
	if size > in.left.memory {
		in.fail(ErrSize)
		return nil
	}
	if size > uint64(cap(in.memory)) {
		in.memory = append(make([]byte, 0, min(size+size/2, in.left.memory)), in.memory...)
	}
	in.memory = in.memory[:size]
	return in.memory
}

// Free leaves the memory to be cleared and used again.
func (in *instance) Free() {}

// tick is called by the metered module. wazero turns a panic into the error of the call under way.
func tick(ctx context.Context, _ []uint64) {
	in := ctx.Value(instanceKey{}).(*instance)
	if !in.spend(&in.left.ticks, 1) || time.Now().After(in.deadline) {
		in.fail(ErrStuck)
		panic(in.err)
	}
}

// spend takes n from what is left of a limit, and reports whether reading may go on.
func (in *instance) spend(left *uint64, n uint64) bool {
	if n > *left {
		in.fail(ErrSize)
	}
	*left -= min(n, *left)
	return in.err == nil
}

// call calls a function of PDFium's C interface, whose handles, addresses and counts have 32 bits.
func (in *instance) call(name string, args ...uint64) uint64 {
	if in.err != nil {
		return 0
	}
	f := in.functions[name]
	if f == nil {
		f = in.module.ExportedFunction(name)
		in.functions[name] = f
	}
	copy(in.stack[:], args)
	if err := f.CallWithStack(in.ctx, in.stack[:]); err != nil {
		in.fail(ErrDamaged)
		return 0
	}
	return uint64(uint32(in.stack[0]))
}

// count is call for a function that returns a number, or -1 for none.
func (in *instance) count(name string, args ...uint64) uint64 {
	return uint64(max(0, int32(in.call(name, args...))))
}

// results returns the scratch space, until the next call.
func (in *instance) results() results {
	return in.memory[in.scratch : in.scratch+scratchSize]
}

// results is read as an array of one of C's types.
type results []byte

func (r results) uint(i int) uint32   { return binary.LittleEndian.Uint32(r[4*i:]) }
func (r results) float(i int) float64 { return finite(float64(math.Float32frombits(r.uint(i)))) }
func (r results) double(i int) float64 {
	return finite(math.Float64frombits(binary.LittleEndian.Uint64(r[8*i:])))
}

func (r results) matrix() matrix {
	return matrix{r.float(0), r.float(1), r.float(2), r.float(3), r.float(4), r.float(5)}
}

// finite keeps a damaged file's numbers comparable. No page is a million points wide.
func finite(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return max(-1e6, min(x, 1e6))
}
