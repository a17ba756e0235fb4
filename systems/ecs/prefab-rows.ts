import { hasComponent, type World } from 'bitecs'
import { hasBit } from '../../components/storage/bits.ts'
import type { Table } from '../../components/storage/table.ts'
import { isPrefab, type Life } from './context.ts'
import type { Lives } from './lives.ts'

/** bitECS announces neither the adding nor the removal of a prefab's component, so its row is checked on use. */
export class PrefabRows {
  readonly #world: World
  readonly #lives: Lives
  readonly #table: Table
  /** The prefab that each row was last prepared for. */
  readonly #holders = new Map<number, Life | undefined>()

  constructor(world: World, lives: Lives, table: Table) {
    this.#world = world
    this.#lives = lives
    this.#table = table
  }

  /** A prefab that lacks the component starts from the defaults, whatever its row holds. Tells whether it is one. */
  renew(eid: number): boolean {
    const isNew = isPrefab(this.#world, eid) && !hasComponent(this.#world, eid, this.#table.component)
    if (isNew) this.#holders.set(eid, undefined)
    return isNew
  }

  /**
   * Gives a prefab the defaults on first use, unless the game has filled in a row that nobody held before.
   * Tells whether this is the first use.
   */
  prepare(eid: number): boolean {
    const table = this.#table
    const holders = this.#holders
    // An onRemove observer may be reading the row that an entity has just left.
    if (table.definition.isOutput || !isPrefab(this.#world, eid)) return false
    const life = this.#lives.of(eid)
    if (holders.get(eid) === life) return false
    const isLeftover = holders.has(eid) || hasBit(table.leftovers, eid)
    if (isLeftover || Object.values(table.read(eid)).every((value) => value === 0)) table.write(eid)
    holders.set(eid, life)
    return true
  }

  clear(): void {
    this.#holders.clear()
  }
}
