package pdfium

import (
	"context"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	_ "unsafe" // for go:linkname

	_ "github.com/klippa-app/go-pdfium/webassembly" // links wasm in
	"github.com/klippa-app/go-pdfium/webassembly/imports"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
	"github.com/tetratelabs/wazero/imports/emscripten"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

// wasm is go-pdfium's build of PDFium. That package only offers to run it unchanged, and meter has to change it.
//
//go:linkname wasm github.com/klippa-app/go-pdfium/internal/pdfium_wasm.Module
var wasm []byte

// compilers is how many goroutines compile. Each takes memory of its own.
const compilers = 2

// A program is PDFium in machine code, with the functions that it imports.
type program struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
}

// compiled takes seconds, unless an earlier run has left its result in the user's cache.
var compiled = sync.OnceValues(func() (program, error) {
	// Compiling holds some 250 MB at its peak, which the collector would by default let double.
	defer debug.SetGCPercent(debug.SetGCPercent(30))
	// Otherwise that peak would set how far the heap grows before the next collection.
	defer debug.FreeOSMemory()
	metered, err := meter(wasm)
	if err != nil {
		return program{}, err
	}
	config := wazero.NewRuntimeConfig().WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling)
	if dir, err := os.UserCacheDir(); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(dir, "cfgrade")); err == nil {
			// A cache that is full, read-only or damaged fails the compilation.
			if p, err := compile(metered, config.WithCompilationCache(cache)); err == nil {
				return p, nil
			}
		}
	}
	return compile(metered, config)
})

func compile(metered []byte, config wazero.RuntimeConfig) (program, error) {
	ctx := experimental.WithCompilationWorkers(context.Background(), compilers)
	p := program{runtime: wazero.NewRuntimeWithConfig(ctx, config)}
	var err error
	if p.module, err = p.runtime.CompileModule(ctx, metered); err != nil {
		return program{}, err
	}
	if _, err := wasi_snapshot_preview1.Instantiate(ctx, p.runtime); err != nil {
		return program{}, err
	}
	support, err := emscripten.NewFunctionExporterForModule(p.module)
	if err != nil {
		return program{}, err
	}
	env := p.runtime.NewHostModuleBuilder("env")
	support.ExportFunctions(env)
	imports.NewFunctionExporter().ExportFunctions(env)
	env.NewFunctionBuilder().WithGoFunction(api.GoFunc(tick), []api.ValueType{api.ValueTypeI32}, nil).Export(tickImport)
	_, err = env.Instantiate(ctx)
	return p, err
}
