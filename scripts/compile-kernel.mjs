import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'

const root = fileURLToPath(new URL('..', import.meta.url))

/** Helpers up to this size are inlined, so that the source needs no decorators and stays plain TypeScript. */
const INLINE_SIZE = 150

/** A function with one caller is inlined at any size, since a call inside a loop spills every vector register. */
const ONE_CALLER_INLINE_SIZE = 2 ** 20

/** The memory below this address holds the vector constants. */
const POOL_END = 4096
const WORD_BYTES = 4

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
  const words = []
  const pooled = text.replace(/\(v128\.const i32x4 ([^)]*)\)/g, (constant, list) => {
    const lanes = list.split(' ').map(Number)
    if (lanes.every((lane) => lane === 0)) return constant
    const isSplat = lanes.every((lane) => lane === lanes[0])
    if (!addresses.has(list)) {
      addresses.set(list, words.length * WORD_BYTES)
      words.push(...(isSplat ? [lanes[0]] : lanes))
    }
    return `(v128.${isSplat ? 'load32_splat' : 'load'} (i32.const ${addresses.get(list)}))`
  })
  if (words.length * WORD_BYTES > POOL_END) throw new Error('The pool of vector constants is full')
  const data = Buffer.from(Uint32Array.from(words).buffer).toString('hex').replace(/../g, '\\$&')
  return pooled.replace(/\)\s*$/, `(data (i32.const 0) "${data}"))`)
}

/** A load or store, in binaryen's indented text, whose address is a sum with a constant. */
const ACCESS_WITH_SUM =
  /^( +)(\(\w+\.(?:load|store)\w*)(?: offset=(\d+))?(.*\n)\1 \(i32\.add\n((?:\1  .*\n)+?)\1  \(i32\.const (\d+)\)\n\1 \)\n/gm

/** Moves such constants into the instruction's offset. Compilers dare not, since a sum might wrap around; ours never do. */
function foldOffsets(text) {
  const folded = text.replace(
    ACCESS_WITH_SUM,
    (_, indent, access, offset = 0, rest, address, constant) =>
      `${indent}${access} offset=${Number(offset) + Number(constant)}${rest}${address}`,
  )
  return folded === text ? text : foldOffsets(folded)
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
  binaryen.setOneCallerInlineMaxSize(names ? 0 : ONE_CALLER_INLINE_SIZE)
  module.optimize()

  const pooled = binaryen.parseText(poolConstants(foldOffsets(module.emitText())))
  pooled.setFeatures(FEATURES)
  if (!pooled.validate()) throw new Error('The optimized kernel is not valid')
  return pooled.emitBinary()
}
