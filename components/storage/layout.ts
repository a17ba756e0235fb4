import { GROUP_COUNT } from '../surface-groups.ts'
import { BLOCK_SIZE } from './bits.ts'
import {
  type Column,
  COLUMN_ARRAYS,
  type Definition,
  type HiddenKind,
  watchedColumnsOf,
} from './definition.ts'

/** The highest entity id: bitECS keeps its entities in a `Map`, which holds 2²⁴. */
export const MAX_ENTITY_ID = 2 ** 24 - 1

/** The sets of ids that tell what has changed. */
export const FLAGS = [
  /** An input changed since the last resolve. */
  'dirty',
  /** The same for an adjustable column. Only the kernel tells the two apart. */
  'adjusted',
  /** The result changed since an uploader or a reader last looked. */
  'changed',
  /**
   * A group of a surface's numbers changed since an uploader last looked. Each block has a word for each group, and
   * that of the base stands for all.
   */
  'moved',
] as const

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
const perGroup = (capacity: number): number => perBlock(capacity) * GROUP_COUNT

/** Every array of a world with these components. The kernel knows each by its place in this list. */
export function listRegions(definitions: readonly Definition[]): Region[] {
  const regions: Region[] = []
  function add(group: string, name: string, kind: HiddenKind): void {
    if (kind === 'bits') kind = perBlock
    if (typeof kind === 'function') regions.push({ group, name, Array: Int32Array, lengthFor: kind })
    else regions.push({ group, name, Array: COLUMN_ARRAYS[kind], lengthFor: perId })
  }
  for (const definition of definitions) {
    const { name: group, columns, hidden } = definition
    add(group, 'members', 'bits')
    add(group, 'blocks', (capacity) => perBlock(capacity) + 1)
    add(group, 'leftovers', 'bits')
    for (const [name, kind] of Object.entries({ ...hidden, ...columns })) add(group, name, kind)
    for (const name of watchedColumnsOf(definition)) add(group, `${name}Shadow`, columns[name])
  }
  for (const name of FLAGS) add('Flags', name, name === 'moved' ? perGroup : 'bits')
  add('Scratch', 'floats', 'f32')
  return regions
}

/** Gives a zeroed array for each region. */
export type Allocate = (regions: readonly Region[], capacity: number) => RegionArray[]

export const allocateSeparately: Allocate = (regions, capacity) =>
  regions.map((region) => new region.Array(region.lengthFor(capacity)))
