import { BATCH_SIZE } from '../../components/linear-color.ts'
import {
  type Allocate,
  allocateSeparately,
  type Region,
  type RegionArray,
} from '../../components/storage/layout.ts'
import { GRADIENT_ARENA_SIZE, UPLOAD_BUFFER_SIZE } from '../modes.ts'
import { KERNEL_STATIC_BYTES, KERNEL_TEXT } from './generated/binary.ts'
import type { Kernel, KernelExports } from './kernel.ts'
import { textToKernel } from './text-coding.ts'

export const BACKENDS = ['auto', 'simd', 'scalar'] as const

const WASM_PAGE = 65536
const CACHE_LINE = 64
/** Columns start this far apart modulo 4 kB. At equal offsets, one entity's values would fight for one cache set. */
const STAGGER = 5 * CACHE_LINE
const CACHE_PERIOD = 4096

let compiled: WebAssembly.Module | undefined

/** Each region's address, and after them the size of the whole. */
function planAddresses(regions: readonly Region[], capacity: number): number[] {
  let end = KERNEL_STATIC_BYTES
  const addresses = regions.map((region, i) => {
    const size = region.lengthFor(capacity) * region.Array.BYTES_PER_ELEMENT
    const period = size < CACHE_PERIOD ? CACHE_LINE : CACHE_PERIOD
    const address = Math.ceil(end / period) * period + ((i * STAGGER) % period)
    end = address + size
    return address
  })
  return [...addresses, end]
}

/** Provides a world's memory and, where it can, a kernel that works on it in place. */
export class Backend {
  /** Missing on the scalar backend. Growing the store replaces it. */
  kernel: Kernel | undefined
  /** Answers the kernel's request for a gradient's table with an address. */
  tableOf: (gradient: number) => number = () => 0
  #wanted: (typeof BACKENDS)[number]

  constructor(wanted: (typeof BACKENDS)[number]) {
    this.#wanted = wanted
  }

  get name(): 'simd' | 'scalar' {
    return this.#wanted === 'scalar' ? 'scalar' : 'simd'
  }

  readonly allocate: Allocate = (regions, capacity) => {
    if (this.#wanted !== 'scalar') {
      try {
        return this.#instantiate(regions, capacity)
      } catch (cause) {
        if (this.#wanted === 'simd') throw explain(cause, capacity)
      }
    }
    const arrays = allocateSeparately(regions, capacity)
    this.#wanted = 'scalar'
    this.kernel = undefined
    return arrays
  }

  #instantiate(regions: readonly Region[], capacity: number): RegionArray[] {
    compiled ??= new WebAssembly.Module(textToKernel(KERNEL_TEXT))
    const addresses = planAddresses(regions, capacity)
    const pages = Math.ceil(addresses.pop()! / WASM_PAGE)
    // The memory never grows, since that would detach the columns. A larger store gets a new one.
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages })
    const gradients = { tableOf: (gradient: number) => this.tableOf(gradient) }
    const run = new WebAssembly.Instance(compiled, { env: { memory }, gradients })
      .exports as unknown as KernelExports
    const { buffer } = memory
    new Uint32Array(buffer, run.ADDRESSES.value).set(addresses)
    this.kernel = {
      run,
      buffer,
      gradientArena: new Float32Array(buffer, run.GRADIENT_ARENA.value, GRADIENT_ARENA_SIZE),
      uploadBuffer: new Float32Array(buffer, run.UPLOAD_BUFFER.value, UPLOAD_BUFFER_SIZE * 3),
      uploadAlphas: new Float32Array(buffer, run.UPLOAD_ALPHAS.value, UPLOAD_BUFFER_SIZE * 4),
      uploadOwners: new Int32Array(buffer, run.UPLOAD_OWNERS.value, UPLOAD_BUFFER_SIZE),
      surfaceIds: new Int32Array(buffer, run.SURFACE_IDS.value, BATCH_SIZE),
      surfaceTexels: new Float64Array(buffer, run.SURFACE_TEXELS.value, BATCH_SIZE),
      viewMatrix: new Float32Array(buffer, run.VIEW_MATRIX.value, 9),
    }
    return regions.map((region, i) => new region.Array(buffer, addresses[i], region.lengthFor(capacity)))
  }
}

function explain(cause: unknown, capacity: number): Error {
  const reason = compiled
    ? `WebAssembly has no memory for ${capacity} entity ids`
    : `WebAssembly SIMD is not available here (a Content-Security-Policy must allow 'wasm-unsafe-eval')`
  return new Error(`backend 'simd' cannot run: ${reason}. Use 'auto' to fall back to the scalar backend`, {
    cause,
  })
}
