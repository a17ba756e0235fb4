import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'

const root = fileURLToPath(new URL('..', import.meta.url))

/** Helpers up to this size are inlined, so that the source needs no decorators and stays plain TypeScript. */
const INLINE_SIZE = 120

/** The memory below this address holds the vector constants. */
const POOL_END = 4096
const VECTOR_BYTES = 16

const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt } = binaryen.Features
const FEATURES = SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt

async function compile(entry, names) {
  let bytes
  // prettier-ignore
  const options = [
    '--baseDir', root, '--outFile', 'kernel.wasm', names ? '-O0' : '-Oz', '--debug', '--noAssert', '--use', 'abort=',
    '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--zeroFilledMemory', '--memoryBase', `${POOL_END}`,
    // This one is about vectors in exports, and fires for those that only the kernel's own files import.
    '--disableWarning', '112',
  ]
  const { error } = await asc.main([entry, ...options], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (bytes = contents),
  })
  if (error) throw new Error(`${entry} does not compile`, { cause: error })
  return binaryen.readBinary(bytes)
}

/**
 * Turns each vector constant into a load. V8 on x64 otherwise builds it from three instructions at every use,
 * inside loops too, which takes as long as the polynomials that the constants belong to.
 */
function poolConstants(text) {
  const addresses = new Map()
  const pooled = text.replace(/\(v128\.const i32x4 ([^)]*)\)/g, (constant, lanes) => {
    if (lanes.split(' ').every((lane) => Number(lane) === 0)) return constant
    if (!addresses.has(lanes)) addresses.set(lanes, addresses.size * VECTOR_BYTES)
    return `(v128.load (i32.const ${addresses.get(lanes)}))`
  })
  if (addresses.size * VECTOR_BYTES > POOL_END) throw new Error('The pool of vector constants is full')
  const words = Uint32Array.from([...addresses.keys()].join(' ').split(' '), Number)
  const data = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&')
  return pooled.replace(/\)\s*$/, `(data (i32.const 0) "${data}"))`)
}

/** Compiles an AssemblyScript entry file, given from the project's root, to WebAssembly bytes. */
export async function compileKernel(entry, { names = false } = {}) {
  const module = await compile(entry, names)
  module.setFeatures(FEATURES)
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(0)
  binaryen.setDebugInfo(names)
  binaryen.setFlexibleInlineMaxSize(INLINE_SIZE)
  // For a profile, each loop stays a function with a name of its own.
  if (names) binaryen.setOneCallerInlineMaxSize(0)
  module.optimize()

  const pooled = binaryen.parseText(poolConstants(module.emitText()))
  pooled.setFeatures(FEATURES)
  if (!pooled.validate()) throw new Error('The optimized kernel is not valid')
  return pooled.emitBinary()
}
