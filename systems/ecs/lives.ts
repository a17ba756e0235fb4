import type { WorldContext } from 'bitecs'
import type { Members } from '../../components/storage/members.ts'
import type { Life } from './context.ts'

const PAGE_SHIFT = 8
const PAGE_SIZE = 1 << PAGE_SHIFT

/**
 * Finds an entity's `Life`. A search in bitECS's map misses the processor's cache several times, which would be a fifth
 * of starting an effect. So those of colored entities, whose end we hear of, are kept by id.
 */
export class Lives {
  readonly #context: WorldContext
  readonly #colored: Members
  /** `resetWorld` replaces this map. */
  #source: WorldContext['entityComponents']
  /** In pages, so that memory follows the ids in use. */
  #pages: (Life | undefined)[][] = []

  constructor(context: WorldContext, colored: Members) {
    this.#context = context
    this.#colored = colored
    this.#source = context.entityComponents
  }

  of(eid: number): Life | undefined {
    const source = this.#context.entityComponents
    if (source !== this.#source || (eid | 0) !== eid || !this.#colored.has(eid)) return source.get(eid)
    const page = (this.#pages[eid >> PAGE_SHIFT] ??= Array.from({ length: PAGE_SIZE }))
    return (page[eid % PAGE_SIZE] ??= source.get(eid))
  }

  /** Call it when an entity has lost its color. */
  forget(eid: number): void {
    const page = this.#pages[eid >> PAGE_SHIFT]
    if (page) page[eid % PAGE_SIZE] = undefined
  }

  clear(): void {
    this.#source = this.#context.entityComponents
    this.#pages = []
  }
}
