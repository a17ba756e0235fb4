import { DataArrayTexture, HalfFloatType } from 'three'
import { HALF_OFFSET, MAX_HALF, NEUTRAL } from '../../../components/surface-groups.ts'

const floats = /* @__PURE__ */ new Float32Array(4)
const floatBits = /* @__PURE__ */ new Int32Array(floats.buffer)
const halves = /* @__PURE__ */ new Uint16Array(4)
const texel = /* @__PURE__ */ new Float64Array(halves.buffer)

/** Fills `texel`. It rounds to the nearest, where three's own function cuts off. */
function toHalves(values: ArrayLike<number>): void {
  for (let i = 0; i < halves.length; i++) {
    floats[i] = Math.min(Math.abs(values[i]), MAX_HALF)
    halves[i] = Math.max((floatBits[i] - HALF_OFFSET) >> 13, 0) | (values[i] < 0 ? 0x8000 : 0)
  }
}

/**
 * The values of a mesh's instances: a texel for each instance, and a layer for each group, so that an upload sends only
 * the groups that changed. The last texel stays neutral, and serves every instance from there on.
 */
export class ValueTexture {
  readonly texture: DataArrayTexture
  /** The four half floats of each as one number, which is never NaN, since the last of them is finite. */
  readonly texels: Float64Array
  /** Of the square layers. */
  readonly width: number
  /** The number of texels in a layer. */
  readonly size: number
  /** The number of layers. Those of `MatchGroup` are neutral at 0. */
  readonly depth: number
  /** A bit for each group that `flag` must send. */
  edited = 0
  #needsAll = true

  /** Has room for `capacity` instances, and starts with the values of `before`. */
  constructor(capacity: number, depth: number, before?: ValueTexture) {
    const width = (this.width = Math.ceil(Math.sqrt(capacity + 1)))
    const texels = (this.texels = new Float64Array(width * width * depth))
    this.size = width * width
    this.depth = depth
    NEUTRAL.forEach((neutral, group) => {
      for (let seat = 0; seat < this.size; seat++) this.write(seat, group, neutral)
    })
    for (let group = 0; before && group < before.depth; group++)
      texels.set(
        before.texels.subarray(before.startOf(group), before.startOf(group + 1)),
        this.startOf(group),
      )
    this.texture = Object.assign(new DataArrayTexture(new Uint16Array(texels.buffer), width, width, depth), {
      type: HalfFloatType,
      needsUpdate: true,
      onUpdate: () => (this.#needsAll = false),
    })
  }

  startOf(group: number): number {
    return group * this.size
  }

  write(seat: number, group: number, values: ArrayLike<number>): void {
    const at = this.startOf(group) + seat
    toHalves(values)
    if (this.texels[at] === texel[0]) return
    this.texels[at] = texel[0]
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
      for (let group = 0; group < this.depth; group++)
        if (edited & (1 << group)) texture.layerUpdates?.add(group)
    texture.needsUpdate = true
    this.edited = 0
  }

  dispose(): void {
    this.sendAll()
    this.texture.dispose()
  }
}
