import type { Color } from '../color.ts'
import type { Operand } from '../math.ts'
import type { Channels, Space } from '../spaces/space.ts'
import { buildTable, sampleTable } from './table.ts'

interface Source {
  readonly domain: readonly number[]
  at(position: number): Color
  breakpoints(): number[]
}

/** FNV-1a, whose 32-bit offset basis and prime these are. Saves hold its results, so it never changes. */
function hash(text: string, basis = 0x811c9dc5): number {
  let state = basis
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193)
  return state >>> 0
}

/** What a world needs of a gradient to animate entities along it. */
export class BakedGradient {
  /** The same for equal gradients, in any world. */
  readonly hash: number
  /** A second hash, which tells two gradients apart whose first ones collide. */
  readonly check: number
  readonly #source: Source
  #table: Float32Array | undefined

  constructor(source: Source) {
    this.#source = source
    const content = this.#describe()
    this.hash = hash(content)
    this.check = hash(content, content.length)
  }

  get table(): Float32Array {
    return (this.#table ??= this.#build())
  }

  /** Writes the table's color at `position` to `out`, and returns its space. */
  sample(position: Operand, out: Channels): Space {
    return sampleTable(this.table, position, out)
  }

  /** The gradient's own color at a position that float32 may have rounded to just inside an end. */
  exactlyAt(position: number): Color {
    return this.#source.at(this.#source.domain.findLast((end) => Math.fround(end) === position) ?? position)
  }

  /** Apart from the getter, where this closure would cost an allocation at every read. */
  #build(): Float32Array {
    return buildTable((position) => this.#source.at(position), this.#source.breakpoints())
  }

  /** A gradient that holds code has no JSON; its table stands in. */
  #describe(): string {
    try {
      return JSON.stringify(this.#source)
    } catch {
      return Array.from(this.table, (value) => value.toPrecision(5)).join()
    }
  }
}
