import { MatchGroup } from '../../../../components/surface-groups.ts'
import { MAX_LISTS, MAX_PAIRS, Pair } from '../../../../src/layer/pairs.ts'
import { createOperand, type Operand } from '../../../../src/math.ts'
import { createChannels } from '../../../../src/spaces/space.ts'
import type { CreateSheet, PairTable, Sheet, StoreGroup } from '../../../pair-lists.ts'
import { warn } from '../../../plugin/warnings.ts'

/** Gives the pairs of an entity's swap at a place below `MAX_LISTS`, and its weight in `weight`. */
export type ReadSwap = (eid: number, place: number, weight: Operand) => Float32Array | undefined

/** Where a list is in the texture, counted in pairs, and how many seats show it. */
interface Place {
  readonly pairs: Float32Array
  readonly length: number
  start: number
  users: number
}

/** In pairs. A list is never split over two rows. */
const ROW_LENGTH = 2 * MAX_PAIRS
/** Half floats count exactly up to here, and every GPU allows that many texels. */
const MAX_ROWS = 2048
const LEAST_ROOM = 16

const weight = /* @__PURE__ */ createOperand()
const group = /* @__PURE__ */ createChannels()

/** New lists go at the end of the texture. Once that is full, or mostly unused, those in use move to a new one. */
export class SwapTable<Texture extends Sheet> implements PairTable<Texture> {
  texture!: Texture
  readonly #read: ReadSwap
  readonly #store: StoreGroup
  readonly #createSheet: CreateSheet<Texture>
  readonly #places = new Map<Float32Array, Place>()
  /** `MAX_LISTS` for each seat. */
  readonly #held: (Place | undefined)[] = []
  readonly #weights: number[] = []
  #data!: Float32Array
  /** In pairs: the texture's size, the end of its last list, and the length of those that have users. */
  #room = -1
  #end = 0
  #used = 0
  #hasWarned = false

  constructor(read: ReadSwap, store: StoreGroup, createSheet: CreateSheet<Texture>) {
    this.#read = read
    this.#store = store
    this.#createSheet = createSheet
  }

  write(seat: number, eid: number): void {
    const held = this.#held
    for (let i = 0, at = seat * MAX_LISTS; i < MAX_LISTS; i++, at++) {
      const pairs = this.#read(eid, i, weight)
      const before = held[at]
      if (pairs !== before?.pairs) {
        if (before && --before.users === 0) this.#used -= before.length
        // An array with holes would be a slow one.
        while (held.length <= at) this.#weights[held.push(undefined) - 1] = 0
        held[at] = pairs && this.#take(pairs)
      } else if (!pairs || weight.value === this.#weights[at]) {
        continue
      }
      this.#weights[at] = weight.value
      if (this.#end <= this.#room) this.#storeGroup(at)
    }
  }

  finish(): void {
    const wanted = Math.max(2 * this.#used, LEAST_ROOM)
    if (this.#end <= this.#room && this.#room <= 2 * wanted) return
    const width = Math.min(wanted, ROW_LENGTH)
    const height = Math.min(Math.ceil(wanted / ROW_LENGTH), MAX_ROWS)
    this.#room = width * height
    this.#end = 0
    this.#data = new Float32Array(this.#room * Pair.Size)
    this.texture?.dispose()
    this.texture = this.#createSheet(this.#data, width * Pair.Texels, height)
    this.texture.needsUpdate = true
    for (const place of this.#places.values())
      if (place.users > 0) this.#append(place)
      else this.#places.delete(place.pairs)
    for (let at = 0; at < this.#held.length; at++) this.#storeGroup(at)
    if (this.#end <= this.#room) return
    if (!this.#hasWarned)
      warn(
        'The swap layers on one mesh, or on all models, have too many colors, and some do not show: share layers',
      )
    this.#hasWarned = true
    this.#end = this.#room
  }

  #take(pairs: Float32Array): Place {
    let place = this.#places.get(pairs)
    if (!place) {
      this.#places.set(pairs, (place = { pairs, length: pairs.length / Pair.Size, start: 0, users: 0 }))
      this.#append(place)
    }
    if (place.users++ === 0) this.#used += place.length
    return place
  }

  #append(place: Place): void {
    const rest = ROW_LENGTH - (this.#end % ROW_LENGTH)
    place.start = this.#end + (place.length > rest ? rest : 0)
    this.#end = place.start + place.length
    if (this.#end > this.#room) return
    this.#data.set(place.pairs, place.start * Pair.Size)
    this.texture.needsUpdate = true
  }

  #storeGroup(at: number): void {
    const place = this.#held[at]
    group[0] = group[1] = group[2] = group[3] = 0
    if (place && place.start < this.#room) {
      group[0] = (place.start % ROW_LENGTH) * Pair.Texels
      group[1] = Math.floor(place.start / ROW_LENGTH)
      group[2] = place.length
      group[3] = this.#weights[at]
    }
    this.#store(Math.floor(at / MAX_LISTS), MatchGroup.Lists + (at % MAX_LISTS), group)
  }
}
