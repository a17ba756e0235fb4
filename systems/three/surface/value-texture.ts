import { DataArrayTexture, HalfFloatType } from 'three'
import { type Group, GROUP_COUNT, MAX_HALF, NEUTRAL } from '../../../components/surface-groups.ts'

/** A texel is four half floats. */
export const TEXEL_WORDS = 2

const float = /* @__PURE__ */ new Float32Array(1)
const floatBits = /* @__PURE__ */ new Int32Array(float.buffer)

/** Rounds to the nearest, as the kernel does. three's own function cuts off. */
function halfAt(values: ArrayLike<number>, index: number): number {
  float[0] = values[index]
  const sign = (floatBits[0] >>> 31) << 15
  float[0] = Math.min(Math.abs(float[0]), MAX_HALF)
  return (
    sign | (float[0] < 2 ** -14 ? Math.round(float[0] * 2 ** 24) : (floatBits[0] - (112 << 23) + 4096) >> 13)
  )
}

/**
 * The values of a mesh's instances: a texel for each instance, and a layer for each group, so that an upload sends only
 * the groups that changed. The last texel stays neutral, and serves every instance from there on.
 */
export class ValueTexture {
  readonly texture: DataArrayTexture
  readonly words: Int32Array
  /** Of the square layers. */
  readonly width: number
  /** The number of texels in a layer. */
  readonly size: number
  /** A bit for each group that `flag` must send. */
  edited = 0
  #needsAll = true

  /** Has room for `capacity` instances, and starts with the values of `before`. */
  constructor(capacity: number, before?: ValueTexture) {
    const width = (this.width = Math.ceil(Math.sqrt(capacity + 1)))
    const words = (this.words = new Int32Array(width * width * GROUP_COUNT * TEXEL_WORDS))
    this.size = width * width
    NEUTRAL.forEach((neutral, group) => {
      for (let seat = 0; seat < this.size; seat++) this.write(seat, group, neutral)
      if (before)
        words.set(
          before.words.subarray(before.startOf(group), before.startOf(group + 1)),
          this.startOf(group),
        )
    })
    this.texture = Object.assign(
      new DataArrayTexture(new Uint16Array(words.buffer), width, width, GROUP_COUNT),
      {
        type: HalfFloatType,
        needsUpdate: true,
        onUpdate: () => (this.#needsAll = false),
      },
    )
  }

  startOf(group: Group): number {
    return group * this.size * TEXEL_WORDS
  }

  write(seat: number, group: Group, values: ArrayLike<number>): void {
    const { words } = this
    const at = this.startOf(group) + seat * TEXEL_WORDS
    const low = halfAt(values, 0) | (halfAt(values, 1) << 16)
    const high = halfAt(values, 2) | (halfAt(values, 3) << 16)
    if (words[at] === low && words[at + 1] === high) return
    words[at] = low
    words[at + 1] = high
    this.edited |= 1 << group
  }

  /** Has the next upload send every layer. Call it when a renderer may hold none: three would leave the others empty. */
  sendAll(): void {
    this.#needsAll = true
    this.texture.layerUpdates?.clear()
  }

  flag(sendsLayers: boolean): void {
    const { texture, edited } = this
    if (edited === 0) return
    // Older releases of three have no `layerUpdates`, and send all.
    if (sendsLayers && !this.#needsAll)
      for (let group = 0; group < GROUP_COUNT; group++)
        if (edited & (1 << group)) texture.layerUpdates?.add(group)
    texture.needsUpdate = true
    this.edited = 0
  }

  dispose(): void {
    this.sendAll()
    this.texture.dispose()
  }
}
