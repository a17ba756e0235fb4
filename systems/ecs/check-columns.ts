import type { Row } from '../../components/storage/definition.ts'
import type { Draft } from '../../components/storage/draft.ts'
import type { Table } from '../../components/storage/table.ts'
import { checkFinite, checkFloat32, checkInteger, checkOptions, checkSeconds } from '../../src/checks.ts'
import { MAX_FLOAT32 } from '../modes.ts'

export function checkFloats(name: string, values: Float64Array): Float64Array {
  // Comparing first spares the box in which a number would be passed.
  for (let i = 0; i < values.length; i++)
    if (!(Math.abs(values[i]) <= MAX_FLOAT32)) checkFloat32(name, values[i])
  return values
}

export const hasKey = (data: unknown, key: string): boolean =>
  typeof data === 'object' && data !== null && key in data

/** Whether `data` is an object of column values, as against a color. */
export const namesColumns = (data: unknown, { names }: Table): boolean =>
  typeof data === 'object' && data !== null && Object.keys(data).every((key) => names.includes(key))

function checkValue({ name: component, definition, defaults }: Table, name: string, value: unknown): number {
  const { columns, highest, nonNegative, unbounded, sentinels } = definition
  const label = `${component}.${name}`
  const kind = columns[name]
  if (Object.is(value, defaults[name]) || (value === Infinity && unbounded?.includes(name)))
    return value as number
  if (typeof value === 'number' && value === sentinels?.[name]) return value
  if (kind === 'u8')
    return checkInteger(label, typeof value === 'boolean' ? Number(value) : value, 0, highest?.[name] ?? 1)
  if (kind === 'u32' || kind === 'entity') return checkInteger(label, value, 0, 2 ** 32 - 1)
  if (nonNegative?.includes(name)) return checkSeconds(label, value)
  return kind === 'f32' ? checkFloat32(label, value) : checkFinite(label, value)
}

/** Drafts a payload that gives some or all columns by name, such as the result of `getComponent`. */
export function draftColumns(table: Table, data: unknown, draft: Draft): void {
  const row = checkOptions(`the data for ${table.name}`, data as Row, table.names)
  for (const name of Object.keys(row)) draft.set(table.places[name], checkValue(table, name, row[name]))
}
