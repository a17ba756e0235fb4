import { BLOCK_SHIFT, BLOCK_SIZE, lowestId, setBit, WHOLE_BLOCK } from '../../../components/storage/bits.ts'
import { refuse } from '../../../src/checks.ts'
import { clamp } from '../../../src/math.ts'
import type { Channels } from '../../../src/spaces/space.ts'
import type { DebugView } from '../../core.ts'
import type { Life } from '../../ecs/context.ts'
import type { Entities } from '../facts/entities.ts'
import { messageOf } from '../facts/format.ts'
import type { OverlayView } from '../overlay-types.ts'
import { Scale, slotOnRamp } from './scale.ts'
import { listValueColors, NO_VALUE_SLOT } from './value-colors.ts'

/** How many entities one frame asks the game about. */
export const READS_PER_FRAME = 4096

/** A throw counts as this many reads, since it is slow. */
const COST_OF_A_THROW = 16

/** Colors each entity by what a function of the game's says of it. It keeps asking, since data changes without notice. */
export class ValueView implements DebugView {
  readonly scale: Scale
  /** By slot. */
  readonly colors = listValueColors()
  readonly #linear = this.colors.map((color) =>
    Float32Array.from(color.toLinear().toArray(), (value) => clamp(value, 0, 1)),
  )
  readonly #entities: Entities
  readonly #value: OverlayView['value']
  /** By id: the slot, and whom it is for, so that the next holder of the id does not show it. */
  readonly #slots: number[] = []
  readonly #lives: (Life | undefined)[] = []
  /** This frame's numbers, which wait for their colors until it is known how far they stretch the ramp. */
  readonly #numbers = new Float64Array(READS_PER_FRAME + BLOCK_SIZE)
  readonly #numbered = new Int32Array(READS_PER_FRAME + BLOCK_SIZE)
  /** By block: the ids that need their color even if the kernel finds no change. At first that is all. */
  readonly #due: number[] = []
  #numberCount = 0
  #block = 0

  constructor(entities: Entities, { value, range }: OverlayView) {
    this.scale = new Scale(range)
    this.#entities = entities
    this.#value = value
    this.advance()
  }

  readonly replace = (color: Channels, eid: number): void => {
    const linear = this.#linear[this.#slotOf(eid)]
    color[0] = linear[0]
    color[1] = linear[1]
    color[2] = linear[2]
  }

  replaceAll(): void {
    const { linearColors, store } = this.#entities.parts
    const { bits } = linearColors.members
    const { r, g, b } = linearColors.columns
    const { changed } = store.flags
    for (let block = 0; block < bits.length; block++) {
      changed[block] |= bits[block] & (this.#due[block] ?? WHOLE_BLOCK)
      this.#due[block] = 0
      for (let word = bits[block] & changed[block]; word !== 0; word &= word - 1) {
        const eid = lowestId(block, word)
        const linear = this.#linear[this.#slotOf(eid)]
        r[eid] = linear[0]
        g[eid] = linear[1]
        b[eid] = linear[2]
      }
    }
  }

  /** Reads the next entities. Those whose color changes show it from the next update on. */
  advance(): void {
    const { members } = this.#entities.parts.baseColors
    this.#numberCount = 0
    for (let cost = 0; this.#block < members.bits.length && cost < READS_PER_FRAME; this.#block++) {
      for (let word = members.bits[this.#block]; word !== 0; word &= word - 1)
        cost += this.#read(lowestId(this.#block, word))
    }
    if (this.#block >= members.bits.length) {
      this.#block = 0
      this.scale.endSweep()
    }
    const [from, to] = this.scale.ends ?? [0, 0]
    for (let i = 0; i < this.#numberCount; i++)
      this.#show(this.#numbered[i], slotOnRamp(this.#numbers[i], from, to))
  }

  /** Returns the cost. */
  #read(eid: number): number {
    if (!this.#entities.has(eid)) return 1
    const read = this.#value
    try {
      this.#take(eid, read(eid) ?? undefined)
      return 1
    } catch (error) {
      this.#show(eid, this.scale.addError(`#${eid}: ${messageOf(error)}`))
      return COST_OF_A_THROW
    }
  }

  #take(eid: number, value: unknown): void {
    if (typeof value === 'number' && Number.isFinite(value)) {
      this.scale.addNumber(value)
      this.#numbered[this.#numberCount] = eid
      this.#numbers[this.#numberCount++] = value
    } else if (
      value === undefined ||
      typeof value === 'string' ||
      typeof value === 'boolean' ||
      typeof value === 'number'
    ) {
      this.#show(eid, this.scale.addCategory(value))
    } else refuse("A view's value", 'a number, a string, a boolean or undefined', value)
  }

  #slotOf(eid: number): number {
    const life = this.#lives[eid]
    return life && life === this.#entities.parts.ecs.lifeOf(eid) ? this.#slots[eid] : NO_VALUE_SLOT
  }

  #show(eid: number, slot: number): void {
    if (slot === this.#slotOf(eid)) return
    const { ecs, store } = this.#entities.parts
    this.#slots[eid] = slot
    this.#lives[eid] = ecs.lifeOf(eid)
    setBit(store.flags.dirty, eid)
    if (eid >> BLOCK_SHIFT < this.#due.length) this.#due[eid >> BLOCK_SHIFT] |= 1 << eid
  }
}
