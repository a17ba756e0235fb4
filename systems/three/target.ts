import type { Channels } from '../../src/spaces/space.ts'
import type { AttributeWriter } from './attribute-writer.ts'

/** Something in three.js that entities are bound to. A `slot` is its own number for an entity's place in it. */
export interface Target {
  /** Its number in `Links`, while it has users. */
  id: number
  users: number
  /** Set while a write means no more than storing three floats at 3 × slot, so that `write` can be skipped. */
  direct: AttributeWriter | undefined
  /** `color` is the entity's, ready for three.js. It may be used as scratch space. */
  write: (color: Channels, slot: number, eid: number) => void
  /** The entity has let go of its slot. */
  release: (slot: number, eid: number) => void
  /** Runs before the writes of every upload, to notice what the game has changed. */
  prepare?: () => void
  /** Runs after the writes of every upload, on a target that has `prepare`. */
  finish?: () => void
}

type Hooks = Omit<Target, 'id' | 'users' | 'direct'>

/** Gives the kinds one shape, which keeps the loop over entities fast. */
export const createTarget = (hooks: Hooks): Target => ({
  id: 0,
  users: 0,
  direct: undefined,
  write: hooks.write,
  release: hooks.release,
  prepare: hooks.prepare,
  finish: hooks.finish,
})

/** bitECS counts ids from 1. */
export const NOBODY = 0

/** The value at `key`, which is made on first use. */
export function obtain<Key extends object, Value>(
  cache: WeakMap<Key, Value>,
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = cache.get(key)
  if (!value) cache.set(key, (value = create(key)))
  return value
}
