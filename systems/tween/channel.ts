import type { Table } from '../../components/table.ts'
import type { PLAYBACK } from '../../components/tweens.ts'
import type { TweenRow } from './rows.ts'

/** One kind of tween: its component, and how it moves the value that it drives. */
export interface Channel {
  readonly table: Table<typeof PLAYBACK>
  /** Reads `{ target, duration, … }`, starting from the entity's present value. */
  parse(data: never, eid: number): TweenRow
  /** Writes every member's value from `derived.progress`. */
  apply(): void
  /** Writes one member's exact last value. */
  finish(eid: number): void
}
