import { ColorGradient } from '../../components/color-gradient.ts'
import { type Bits, hasBit } from '../../components/storage/bits.ts'
import type { Journal } from '../../components/storage/journal.ts'
import type { Table } from '../../components/storage/table.ts'
import { ColorTween } from '../../components/tweens.ts'
import type { Life } from '../ecs/context.ts'
import type { Parts } from '../parts.ts'
import { ColumnCopies } from './column-copies.ts'

/** The changed ids, each with the entity that held it then. */
export type Changes = Map<number, Life | undefined>

/** Tells what the game does from what time does, for all trackers of one world. */
export class ChangeJournal implements Journal {
  readonly #parts: Parts
  readonly #tables: readonly Table[]
  readonly #copies: ColumnCopies
  #lists: Changes[] = []
  #isRunning = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#tables = parts.store.tables.filter(({ definition }) => !definition.isOutput)
    this.#copies = new ColumnCopies(this.#tables)
    this.#attach(this)
  }

  /** Starts a list, with every entity that has a color component. */
  open(): Changes {
    const changes: Changes = new Map()
    this.findWrites()
    for (const { members } of this.#tables)
      members.forEach((eid) => changes.set(eid, this.#parts.ecs.lifeOf(eid)))
    this.#lists.push(changes)
    return changes
  }

  close(changes: Changes): void {
    this.#lists = this.#lists.filter((list) => list !== changes)
    if (this.#lists.length === 0) this.#attach(undefined)
  }

  findWrites(): void {
    if (!this.#isRunning) this.#copies.catchUp(this.noteChange)
  }

  readonly noteChange = (eid: number): void => {
    const life = this.#parts.ecs.lifeOf(eid)
    for (let i = 0; i < this.#lists.length; i++) this.#lists[i].set(eid, life)
  }

  noteRemoval(eid: number, component: string): void {
    if (!this.#isRunning || !this.#hasEnded(eid, component)) this.noteChange(eid)
  }

  noteTaken(): void {
    this.#copies.addTaken()
  }

  noteRunning(isRunning: boolean): void {
    this.#copies.catchUp(this.#isRunning ? undefined : this.noteChange)
    this.#isRunning = isRunning
  }

  /** A played gradient ends with its tween. */
  #hasEnded(eid: number, component: string): boolean {
    const timed = component === ColorGradient.name ? ColorTween.name : component
    const table = this.#tables.find(({ name }) => name === timed)!
    return this.#parts.finished.has(table.component) && hasBit((table.hidden as { ended: Bits }).ended, eid)
  }

  #attach(journal: Journal | undefined): void {
    this.#parts.journal = journal
    for (const table of this.#tables) table.journal = journal
  }
}
