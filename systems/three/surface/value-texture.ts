import { DataArrayTexture, FloatType } from 'three'
import { RGBA } from '../write/attribute-writer.ts'
import { type Group, GROUP_COUNT, NEUTRAL } from '../../resolve/surface-groups.ts'

/**
 * The values of a mesh's instances: a texel for each instance, and a layer for each group, so that an upload sends only
 * the groups that changed. The last texel stays neutral, and serves every instance from there on.
 */
export class ValueTexture {
  readonly texture: DataArrayTexture
  readonly data: Float32Array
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
    const data = (this.data = new Float32Array(width * width * GROUP_COUNT * RGBA))
    this.size = width * width
    NEUTRAL.forEach((neutral, group) => {
      for (let seat = 0; seat < this.size; seat++) this.write(seat, group, neutral)
      if (before)
        data.set(before.data.subarray(before.startOf(group), before.startOf(group + 1)), this.startOf(group))
    })
    this.texture = Object.assign(new DataArrayTexture(data, width, width, GROUP_COUNT), {
      type: FloatType,
      needsUpdate: true,
      onUpdate: () => (this.#needsAll = false),
    })
  }

  startOf(group: Group): number {
    return group * this.size * RGBA
  }

  write(seat: number, group: Group, values: ArrayLike<number>): void {
    const { data } = this
    const at = this.startOf(group) + seat * RGBA
    const x = Math.fround(values[0])
    const y = Math.fround(values[1])
    const z = Math.fround(values[2])
    const w = Math.fround(values[3])
    if (data[at] === x && data[at + 1] === y && data[at + 2] === z && data[at + 3] === w) return
    data[at] = x
    data[at + 1] = y
    data[at + 2] = z
    data[at + 3] = w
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
