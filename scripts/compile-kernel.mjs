import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'

const root = fileURLToPath(new URL('..', import.meta.url))

/** Helpers up to this many operations are inlined, so that the source needs no decorators and stays plain TypeScript. */
const INLINE_SIZE = Number(process.env.INLINE ?? 120)

/** Compiles an AssemblyScript entry file, given from the project's root, to WebAssembly bytes. */
export async function compileKernel(entry, { names = false } = {}) {
  let bytes
  const flags = [
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--importMemory',
    '--zeroFilledMemory',
    '--noAssert',
  ]
  // Warning 112 is about vectors in exports, and fires for those that only the kernel's own files import.
  flags.push('--disableWarning', '112')
  const { error } = await asc.main(
    [entry, '--baseDir', root, '--outFile', 'kernel.wasm', '--use', 'abort=', '--debug', '-O3', ...flags],
    { stderr: process.stderr, writeFile: (_, contents) => void (bytes = contents) },
  )
  if (error) throw new Error(`${entry} does not compile`, { cause: error })

  const module = binaryen.readBinary(bytes)
  const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt } =
    binaryen.Features
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt)
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(0)
  binaryen.setDebugInfo(names)
  binaryen.setFlexibleInlineMaxSize(INLINE_SIZE)
  // Loops stay functions of their own: the engine allocates their registers better that way.
  binaryen.setOneCallerInlineMaxSize(INLINE_SIZE)
  module.optimize()
  if (!module.validate()) throw new Error('The optimized kernel is not valid')
  return module.emitBinary()
}
