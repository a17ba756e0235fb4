import type { Row } from '../../components/storage/definition.ts'
import type { Draft } from '../../components/storage/draft.ts'

/** What is special about one component. The code that owns the component says it, all in one place. */
export interface Behavior {
  /** Checks and drafts a payload in a form of the component's own. False means that it names columns. */
  read?(data: unknown, eid: number, draft: Draft): boolean
  /** What `getComponent` gives, where that is not just the row. */
  describe?(row: Row, eid: number): object
  added?(eid: number): void
  /** Stands in for `added` on a prefab, when its row is first used. */
  renewed?(eid: number): void
  /** Whether `added` reads no column and runs none of the game's code, so that a call may skip the defaults. */
  readonly addsUnseen?: boolean
  /** Called before a draft is written, perhaps twice. */
  writing?(eid: number, draft: Draft): void
  /** Also called for prefabs, which are never added. */
  written?(eid: number, draft: Draft, data: unknown): void
  /** Called in place of `written` if an observer has removed the component already, or the entity is leaving. */
  dropped?(eid: number, data: unknown): void
  /** Called after `written` if the values came from `source` by `IsA`. */
  inherited?(eid: number, source: number): void
  /** For a driver: whether it moves only a part of its value, so that a variant's own value leaves it on. */
  isPartial?(eid: number): boolean
  /** For a driver whose value was given by bitECS's `set`: true if it goes on from there instead of ending. */
  adapts?(eid: number): boolean
  /** Called while the entity is still a member, so that its color can be worked out one last time. */
  removing?(eid: number): void
  /** `isLeaving` tells that the entity itself is being removed, so that its other components must be left alone. */
  removed?(eid: number, isLeaving: boolean): void
}
