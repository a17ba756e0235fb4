import { checkFloat32 } from '../checks.ts'
import type { Color } from '../color.ts'
import type { Operand } from '../math.ts'
import type { Channels, Space } from '../spaces/space.ts'
import { writeRampText } from './json.ts'
import { isStraight, type Ramp } from './ramp.ts'
import { sampleRamp, sampleRounded, spanCountOf } from './sample.ts'
import { buildTable, sampleTable } from './table.ts'

interface Source {
  readonly domain: readonly number[]
  at(position: number): Color
  breakpoints(): number[]
}

/** A longer gradient would not fit into the kernel, and JavaScript reads its stops as well as a table. */
const MAX_TABLE_SPANS = 2 ** 15

const FNV_PRIME = 0x01000193

/** FNV-1a, whose 32-bit offset basis and prime these are. Saves hold its results, so it never changes. */
export function hash(text: string, basis = 0x811c9dc5): number {
  let state = basis
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), FNV_PRIME)
  return state >>> 0
}

/** What a world needs of a gradient to animate entities along it. */
export class BakedGradient {
  /** The same for equal gradients, in any world. */
  hash = 0
  /** A second hash, which tells two gradients apart whose first ones collide. */
  check = 0
  readonly #source: Source
  readonly #ramp: Ramp
  readonly #isLong: boolean
  #table: Float32Array | undefined

  constructor(source: Source, ramp: Ramp) {
    this.#source = source
    this.#ramp = ramp
    this.#isLong = spanCountOf(ramp) > MAX_TABLE_SPANS
    for (const end of ramp.domain) checkFloat32('A gradient position', end)
    try {
      this.#digest((write) => writeRampText(ramp, write))
    } catch {
      // A gradient that holds code has no JSON; its table stands in.
      this.#digest((write) =>
        (this.#table ??= this.#build()).forEach((value, i) =>
          write((i > 0 ? ',' : '') + value.toPrecision(5)),
        ),
      )
    }
  }

  /** Missing for a very long gradient, unless that holds code. */
  get table(): Float32Array | undefined {
    return this.#isLong ? this.#table : (this.#table ??= this.#build())
  }

  /** Writes the color at `position` to `out`, and returns its space. */
  sample(position: Operand, out: Channels): Space {
    const { table } = this
    if (table) return sampleTable(table, position, out)
    sampleRounded(this.#ramp, position, out)
    // A color model is code.
    return this.#ramp.space as Space
  }

  /** The gradient's own color at a position that float32 may have rounded to just inside an end. */
  exactlyAt(position: number): Color {
    return this.#source.at(this.#source.domain.findLast((end) => Math.fround(end) === position) ?? position)
  }

  /** Apart from the getter, where this closure would cost an allocation at every read. */
  #build(): Float32Array {
    const source = this.#source
    const ramp = this.#ramp
    const readLine = (position: Operand, out: Channels): void => sampleRamp(ramp, position.value, out)
    return buildTable(
      (position) => source.at(position),
      source.breakpoints(),
      isStraight(ramp) ? readLine : undefined,
    )
  }

  #digest(describe: (write: (part: string) => void) => void): void {
    this.hash = hash('')
    this.check = 0
    describe((part) => this.#take(part))
  }

  /** Goes on with both hashes in one loop, where the second costs no time. */
  #take(text: string): void {
    let first = this.hash | 0
    let second = (this.check + text.length) | 0
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i)
      first = Math.imul(first ^ code, FNV_PRIME)
      second = Math.imul(second ^ code, FNV_PRIME)
    }
    this.hash = first >>> 0
    this.check = second >>> 0
  }
}
