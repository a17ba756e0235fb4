import { DataTexture, FloatType, RGBAFormat, Vector2 } from 'three'
import { MatchGroup } from '../../../components/surface-groups.ts'
import { MAX_LISTS, MAX_PAIRS, Pair } from '../../../src/layer/pairs.ts'
import { createOperand } from '../../../src/math.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { PairLists } from '../../frame.ts'

/** Where a list is in the texture, counted in pairs, and how many seats show it. */
interface Place {
  readonly pairs: Float32Array
  start: number
  users: number
}

export const TEXELS_PER_PAIR: number = Pair.Size / 4

/** In pairs. A list is never split over two rows. */
const ROW_LENGTH = 2 * MAX_PAIRS
/** Half floats count exactly up to here, and every GPU allows that many texels. */
const MAX_ROWS = 2048
const LEAST_ROOM = 16

const weight = /* @__PURE__ */ createOperand()
const group = /* @__PURE__ */ createChannels()

export const hasPairs = (lists: PairLists | undefined, eid: number): boolean => !!lists?.read(eid, 0, weight)

/** The lists of pairs that the seats of one target show, each stored once. */
export class PairTexture {
  /** Missing until the first `finish`, and replaced when the lists need more room, or far less. */
  texture!: DataTexture
  readonly size: Vector2 = new Vector2()
  readonly #store: (seat: number, group: number, values: ArrayLike<number>) => void
  readonly #places = new Map<Float32Array, Place>()
  /** `MAX_LISTS` for each seat. */
  readonly #held: (Place | undefined)[] = []
  readonly #weights: number[] = []
  /** In pairs: the texture's size, the end of its last list, and the length of those that have users. */
  #room = -1
  #end = 0
  #used = 0

  /** `store` gets the seats' groups from `MatchGroup.Lists` on. */
  constructor(store: (seat: number, group: number, values: ArrayLike<number>) => void) {
    this.#store = store
  }

  /** Has the seat show the entity's lists. Without `lists` it shows none. */
  write(seat: number, eid: number, lists?: PairLists): void {
    const held = this.#held
    for (let i = 0, at = seat * MAX_LISTS; i < MAX_LISTS; i++, at++) {
      const pairs = lists?.read(eid, i, weight)
      const before = held[at]
      if (pairs !== before?.pairs) {
        if (before && --before.users === 0) this.#used -= before.pairs.length / Pair.Size
        while (held.length <= at) this.#weights[held.push(undefined) - 1] = 0
        held[at] = pairs && this.#take(pairs)
      } else if (!pairs || weight.value === this.#weights[at]) {
        continue
      }
      this.#weights[at] = weight.value
      if (this.#end <= this.#room) this.#storeGroup(at)
    }
  }

  /** Call it after the writes, before anything is drawn. */
  finish(): void {
    const wanted = Math.max(2 * this.#used, LEAST_ROOM)
    if (this.#end <= this.#room && this.#room <= 2 * wanted) return
    const [width, height] = [Math.min(wanted, ROW_LENGTH), Math.min(Math.ceil(wanted / ROW_LENGTH), MAX_ROWS)]
    const data = new Float32Array(width * height * Pair.Size)
    this.size.set(width * TEXELS_PER_PAIR, height)
    this.texture?.dispose()
    this.texture = new DataTexture(data, this.size.x, height, RGBAFormat, FloatType)
    this.texture.needsUpdate = true
    this.#room = width * height
    this.#end = 0
    for (const place of this.#places.values())
      if (place.users > 0) this.#append(place)
      else this.#places.delete(place.pairs)
    for (let at = 0; at < this.#held.length; at++) this.#storeGroup(at)
    if (this.#end > this.#room)
      throw new RangeError(
        `The swap layers on one mesh list ${this.#used} colors, and not all fit on the GPU: let instances share layers`,
      )
  }

  #take(pairs: Float32Array): Place {
    let place = this.#places.get(pairs)
    if (!place) this.#places.set(pairs, (place = this.#append({ pairs, start: 0, users: 0 })))
    if (place.users++ === 0) this.#used += pairs.length / Pair.Size
    return place
  }

  #append(place: Place): Place {
    const length = place.pairs.length / Pair.Size
    const rest = ROW_LENGTH - (this.#end % ROW_LENGTH)
    place.start = this.#end + (length > rest ? rest : 0)
    this.#end = place.start + length
    if (this.#end > this.#room) return place
    ;(this.texture.image.data as Float32Array).set(place.pairs, place.start * Pair.Size)
    this.texture.needsUpdate = true
    return place
  }

  #storeGroup(at: number): void {
    const place = this.#held[at]
    group.fill(0)
    if (place && place.start < this.#room) {
      group[0] = (place.start % ROW_LENGTH) * TEXELS_PER_PAIR
      group[1] = Math.floor(place.start / ROW_LENGTH)
      group[2] = place.pairs.length / Pair.Size
      group[3] = this.#weights[at]
    }
    this.#store(Math.floor(at / MAX_LISTS), MatchGroup.Lists + (at % MAX_LISTS), group)
  }
}
