import type { BufferAttribute, InterleavedBufferAttribute, TypedArray } from 'three'
import { refuse } from '../../../src/checks.ts'
import type { Channels } from '../../../src/spaces/space.ts'
import { obtain } from '../obtain.ts'
import { type GpuBuffer, UpdateRanges } from './update-ranges.ts'

export type Attribute = BufferAttribute | InterleavedBufferAttribute

export const RGB = 3
export const RGBA = 4

/** Interleaved attributes, and uploaders, may share a buffer. */
const rangesByBuffer = /* @__PURE__ */ new WeakMap<GpuBuffer, UpdateRanges>()

/** Stores colors in a three.js attribute. It serves one array: make another when `attribute.array` is replaced. */
export class AttributeWriter {
  readonly attribute: Attribute
  readonly array: TypedArray
  readonly ranges: UpdateRanges
  readonly #length: number
  readonly #width: number
  readonly #stride: number
  readonly #offset: number
  /** The integer that stands for 1, or 0 for floats. */
  readonly #scale: number

  /** Throws unless the attribute can hold colors. */
  constructor(attribute: Attribute, name: string) {
    const { array, itemSize, normalized } = attribute
    const isFloat = array instanceof Float32Array
    const isUnsigned =
      array instanceof Uint8Array || array instanceof Uint8ClampedArray || array instanceof Uint16Array
    if (itemSize !== RGB && itemSize !== RGBA) refuse(`The itemSize of ${name}`, '3 or 4', itemSize)
    if (!isFloat && !(isUnsigned && normalized))
      refuse(
        `The array of ${name}`,
        'a Float32Array, or a normalized Uint8Array or Uint16Array',
        array?.constructor.name,
      )
    const isInterleaved = 'data' in attribute
    this.attribute = attribute
    this.array = array
    this.#length = array.length
    this.#width = itemSize
    this.#stride = isInterleaved ? attribute.data.stride : itemSize
    this.#offset = isInterleaved ? attribute.offset : 0
    this.#scale = isFloat ? 0 : (1 << (8 * array.BYTES_PER_ELEMENT)) - 1
    this.ranges = obtain(
      rangesByBuffer,
      isInterleaved ? attribute.data : attribute,
      (buffer) => new UpdateRanges(buffer),
    )
  }

  /** Whether the array is nothing but floats, `width` to an item, for at least `count` items. */
  isPacked(width: number, count: number): boolean {
    return (
      this.#scale === 0 && this.#stride === width && this.#width === width && this.#length >= count * width
    )
  }

  /** Stores the channels from `firstChannel` on in the items from `start` up to `end`, as far as they exist. */
  write(color: Channels, start: number, end: number, firstChannel = 0): void {
    const { array } = this
    const stride = this.#stride
    const scale = this.#scale
    const width = this.#width
    const from = start * stride + this.#offset
    const to = Math.min((end - 1) * stride + this.#offset + width, this.#length)
    if (from >= to) return
    for (let i = firstChannel; i < width; i++) {
      const value = scale === 0 ? color[i] : Math.round(Math.min(color[i], 1) * scale)
      for (let at = from + i; at < to; at += stride) array[at] = value
    }
    this.ranges.touch(from, to)
  }
}
