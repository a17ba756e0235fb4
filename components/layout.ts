import { BLOCK_SIZE } from './bits.ts'
import { type Column, COLUMN_ARRAYS, type Definition } from './definition.ts'
import { COMPONENT_NAMES, DEFINITIONS } from './index.ts'

/** The highest entity id: bitECS keeps its entities in a `Map`, which holds 2²⁴. */
export const MAX_ENTITY_ID = 2 ** 24 - 1

/** Sets of ids that the systems share. */
export const FLAGS = [
  /** An input changed since the last resolve. */
  'dirty',
  /** The same for an input that leaves the prepared base valid. Only the kernel tells the two apart. */
  'moved',
  /** No set: the recipe of a block of like entities, while `prepared0..2` hold their base in its first step's space. */
  'prepared',
  /** The kernel's plan holds it instead. For entities whose neighbors differ. */
  'planned',
  /** `LinearColor` changed since an uploader last looked. */
  'changed',
  /** The tween or flash that was advanced last reached its end. */
  'ended',
  /** A timeline, not the clock, moves this `ColorTween`. */
  'driven',
] as const

/** Columns derived during a frame. They are never saved. */
export const DERIVED = {
  /** The base color, converted once for as long as only effects move. */
  prepared0: 'f32',
  prepared1: 'f32',
  prepared2: 'f32',
  /** The eased progress of the tween that was advanced last. */
  progress: 'f32',
  /** The product of the ancestors' tints and base alphas. */
  inheritedR: 'f32',
  inheritedG: 'f32',
  inheritedB: 'f32',
  inheritedA: 'f32',
  /** Not by id: the entities that inherit, parents first. */
  inheritOrder: 'u32',
  /** The tree as of the last look at `TintParent`. 0 is no entity. */
  linkedParent: 'u32',
  firstChild: 'u32',
  nextSibling: 'u32',
  previousSibling: 'u32',
} as const

/** How many entities the kernel takes through one step at a time. */
export const BATCH_SIZE = 256

/** In words: a page of the plan is a head, then a batch of ids and their three channels. */
export const PLAN_HEAD_SIZE = 16
export const PLAN_PAGE_SIZE = PLAN_HEAD_SIZE + 4 * BATCH_SIZE

/** Pages beyond those that the ids could fill, since each kind of entity has one that is partly empty. */
export const PLAN_SPARE_PAGES = 64

export type RegionArray = Column | Int32Array

/** One array of a world's memory. */
export interface Region {
  readonly group: string
  readonly name: string
  readonly Array: {
    new (length: number): RegionArray
    new (buffer: ArrayBuffer, byteOffset: number, length: number): RegionArray
    readonly BYTES_PER_ELEMENT: number
  }
  readonly lengthFor: (capacity: number) => number
}

const perId = (capacity: number): number => capacity
const perBlock = (capacity: number): number => capacity / BLOCK_SIZE
const planLength = (capacity: number): number =>
  capacity && PLAN_HEAD_SIZE + (Math.floor(capacity / BATCH_SIZE) + PLAN_SPARE_PAGES) * PLAN_PAGE_SIZE

function listRegions(): Region[] {
  const regions: Region[] = []
  const add = (group: string, name: string, Array: Region['Array'], lengthFor = perId): void => {
    regions.push({ group, name, Array, lengthFor })
  }
  for (const group of COMPONENT_NAMES) {
    const { columns, watched = [] }: Definition = DEFINITIONS[group]
    add(group, 'members', Int32Array, perBlock)
    add(group, 'blocks', Int32Array, (capacity) => perBlock(capacity) + 1)
    add(group, 'leftovers', Int32Array, perBlock)
    for (const name in columns) add(group, name, COLUMN_ARRAYS[columns[name]])
    for (const name of watched) add(group, `${name}Shadow`, COLUMN_ARRAYS[columns[name]])
  }
  for (const name of FLAGS) add('Flags', name, Int32Array, perBlock)
  for (const [name, kind] of Object.entries(DERIVED)) add('Derived', name, COLUMN_ARRAYS[kind])
  add('Derived', 'plan', Int32Array, planLength)
  return regions
}

/** Every array of a world. The kernel knows each by its place in this list. */
export const REGIONS: readonly Region[] = /* @__PURE__ */ listRegions()

/** Gives a zeroed array for each of `REGIONS`. */
export type Allocate = (capacity: number) => RegionArray[]

export const allocateSeparately: Allocate = (capacity) =>
  REGIONS.map((region) => new region.Array(region.lengthFor(capacity)))
