import type { Channels } from '../../../src/spaces/space.ts'
import type { ValueTexture } from '../surface/value-texture.ts'
import type { Direct } from './direct.ts'

/** Something in three.js that entities are bound to. A `seat` is its own number for an entity's place in it. */
export interface Target {
  /** Its number in `Links`, while it has users. */
  id: number
  users: number
  /** Set while `write` can be skipped. */
  direct: Direct | undefined
  /** Set where its seats may be surfaces, whose values the kernel works out. */
  values?: ValueTexture
  /** `color` is the entity's, ready for three.js. It may be used as scratch space. */
  write: (color: Channels, seat: number, eid: number) => void
  /** The entity has let go of its seat. */
  release: (seat: number, eid: number) => void
  /** Runs before the writes of every upload, and of an entity that leaves, to notice what the game has changed. */
  prepare?: (isUpload: boolean) => void
  /** Runs after those writes, on a target that has `prepare`. */
  finish?: () => void
  /** Whether the seat has a texture or colors of its own, and is no surface. */
  hidesArt?: (seat: number) => boolean
}

type Hooks = Omit<Target, 'id' | 'users' | 'direct' | 'values'>

/** Gives the kinds one shape, which keeps the loop over entities fast. */
export const createTarget = (hooks: Hooks): Target => ({
  id: 0,
  users: 0,
  direct: undefined,
  values: undefined,
  write: hooks.write,
  release: hooks.release,
  prepare: hooks.prepare,
  finish: hooks.finish,
  hidesArt: hooks.hidesArt,
})

/** bitECS counts ids from 1. */
export const NOBODY = 0
