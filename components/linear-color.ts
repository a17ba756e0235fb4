import type { Definition } from './storage/definition.ts'

/** How many entities the kernel takes through one step at a time. */
export const BATCH_SIZE = 256

/** In words: a page of the plan is a head, then a batch of ids and their three channels. */
export const PLAN_HEAD_SIZE = 16
export const PLAN_PAGE_SIZE = PLAN_HEAD_SIZE + 4 * BATCH_SIZE

/** Pages beyond those that the ids could fill, since each kind of entity has one that is partly empty. */
export const PLAN_SPARE_PAGES = 64

const planLength = (capacity: number): number =>
  capacity && PLAN_HEAD_SIZE + (Math.floor(capacity / BATCH_SIZE) + PLAN_SPARE_PAGES) * PLAN_PAGE_SIZE

/** The frame's result: linear RGB and straight alpha, always finite. For reading only. */
export const LinearColor = {
  name: 'LinearColor',
  columns: {
    /** Linear red, 0 or more. */
    r: 'f32',
    /** Linear green, 0 or more. */
    g: 'f32',
    /** Linear blue, 0 or more. */
    b: 'f32',
    /** Straight alpha, from 0 to 1. */
    a: 'f32',
  },
  // Its members are the ids that were resolved.
  isOutput: true,
  unwatched: 'all',
  // prettier-ignore
  hidden: {
    /** The ids whose formula starts from `replaced0..2`, which stand in for the base's channels, in its space. */
    replaced: 'bits',
    replaced0: 'f32', replaced1: 'f32', replaced2: 'f32',
    /** No set: the recipe of a block of like entities, while `prepared0..2` hold their base in its first step's space. */
    prepared: 'bits',
    prepared0: 'f32', prepared1: 'f32', prepared2: 'f32',
    /** The ids whose prepared base is in `plan` instead, since their neighbors differ. */
    planned: 'bits',
    plan: planLength,
    /** The ids whose last steps can go on from a color that they kept, in Oklab or linear RGB. Resolving ends that. */
    resumesOklab: 'bits', resumesLinear: 'bits',
    /** The ids whose cover, and the color under it, resolve must keep apart. */
    apart: 'bits',
    /** Those that have a cover. */
    covered: 'bits',
    underR: 'f32', underG: 'f32', underB: 'f32', underA: 'f32',
    coverR: 'f32', coverG: 'f32', coverB: 'f32', coverA: 'f32',
  },
} as const satisfies Definition
