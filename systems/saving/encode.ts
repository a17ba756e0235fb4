import { ColorLayers } from '../../components/color-layers.ts'
import { type Column, COLUMN_ARRAYS, type Definition } from '../../components/storage/definition.ts'
import type { Table } from '../../components/storage/table.ts'
import { checkBoolean, checkOptions, refuse } from '../../src/checks.ts'
import { partsOf } from '../internals.ts'
import type { Parts } from '../parts.ts'
import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { type Section, writeContents } from './contents.ts'
import { writeDefinitions } from './definitions.ts'
import { isPrefabIn } from './entities.ts'
import { isUntouched, trimLayers } from './layer-slots.ts'
import { componentsIn, newestVersion, versionFor } from './versions.ts'

/** The options of `encodeColors`. */
export interface EncodeColorsOptions {
  /** Whether the gradients and layers in use go along. `false` is for a receiver that has them. Default: `true`. */
  definitions?: boolean
}

/** Throws unless `eid` is a living entity, and no prefab. */
function checkEntity(parts: Parts, eid: number): number {
  if (isPrefabIn(parts, parts.ecs.check(eid)))
    throw new RangeError(
      `Entity ${eid} is a prefab, which bytes do not hold: leave it out, and make it in code`,
    )
  return eid
}

/** Ascending and each once, so that equal worlds give equal bytes. */
function readIds(parts: Parts, entities: Iterable<number>): Uint32Array {
  if (typeof entities !== 'object' || !entities?.[Symbol.iterator])
    refuse('entities', "a list of ids, such as a query's result", entities)
  const list: number[] = []
  for (const eid of entities) list.push(checkEntity(parts, eid))
  const ids = new Uint32Array(list).sort()
  let count = 0
  for (let i = 0; i < ids.length; i++) if (i === 0 || ids[i] !== ids[count - 1]) ids[count++] = ids[i]
  return ids.subarray(0, count)
}

function isAllZero(column: Column, ids: readonly number[]): boolean {
  for (let i = 0; i < ids.length; i++) if (!Object.is(column[ids[i]], 0)) return false
  return true
}

function gather(column: Column, ids: readonly number[], values: Column): Column {
  for (let i = 0; i < ids.length; i++) values[i] = column[ids[i]]
  return values
}

function sectionOf(table: Table, ids: Uint32Array): Section | undefined {
  if (table.members.size === 0) return undefined
  const members: number[] = []
  const memberIds: number[] = []
  for (let i = 0; i < ids.length; i++) {
    if (!table.members.has(ids[i])) continue
    members.push(i)
    memberIds.push(ids[i])
  }
  if (members.length === 0) return undefined
  const columns: Section['columns'] = {}
  table.names.forEach((name, place) => {
    if (isUntouched(table, place) || isAllZero(table.columns[name], memberIds)) return
    const values = new COLUMN_ARRAYS[table.definition.columns[name]](members.length)
    columns[name] = gather(table.columns[name], memberIds, values)
  })
  if (table.definition === ColorLayers) trimLayers({ members, columns })
  return { members, columns }
}

/**
 * The colors and running animations of some entities, to save, to roll back to, or to send. `decodeColors` reads them.
 * @example const bytes = encodeColors(colors, query(world, [colors.components.BaseColor]))
 */
export function encodeColors(
  colors: ColorPlugin,
  entities: Iterable<number>,
  options: EncodeColorsOptions = {},
): Uint8Array<ArrayBuffer> {
  const parts = partsOf(colors)
  const { definitions = true } = checkOptions('the encoding options', options, ['definitions'])
  checkBoolean('definitions', definitions)
  parts.ecs.sync()
  const ids = readIds(parts, entities)
  const sections = new Map<Definition, Section>()
  for (const component of componentsIn(newestVersion())) {
    const section = sectionOf(parts.store.tableOf(component), ids)
    if (section) sections.set(component, section)
  }
  return writeContents(versionFor(parts, sections), {
    ids,
    sections,
    definitions: definitions ? writeDefinitions(parts, sections) : '',
  })
}
