// Turns what the game hands over into checked column values.
import type { Row } from '../../components/definition.ts'
import { WAVES } from '../../components/luminance-shift.ts'
import type { Table } from '../../components/table.ts'
import { NO_SPACE } from '../../components/tweens.ts'
import { checkFinite, checkFloat32, checkInteger, checkNonNegative, checkOptions } from '../../src/checks.ts'
import type { ColorInput } from '../../src/color-types.ts'
import { loadChannels, toColor } from '../../src/color-value.ts'
import { EaseKind } from '../../src/easing/easing.ts'
import { HUE_ARCS } from '../../src/operations/mix.ts'
import { SPACES } from '../../src/spaces/index.ts'
import { type Channels, createChannels, type Space } from '../../src/spaces/space.ts'

const NON_NEGATIVE_COLUMNS = ['duration', 'repeat', 'repeatDelay', 'period']

/** The highest value of a byte column: it holds a place in a list, or else 0 or 1. */
function highestOf(name: string): number {
  if (name === 'space') return SPACES.length - 1
  if (name === 'ease') return EaseKind.Count - 1
  if (name === 'arc') return HUE_ARCS.length - 1
  return name === 'wave' ? WAVES.length - 1 : 1
}

export const checkSeconds = (name: string, value: unknown): number =>
  checkNonNegative(name, checkFloat32(name, value))

export const hasKey = (data: unknown, key: string): boolean =>
  typeof data === 'object' && data !== null && key in data

/** A color's channels in `space`, checked to fit float32 columns. */
export function channelsOf(input: ColorInput, space: Space, out: Channels = createChannels()): Channels {
  loadChannels(toColor(input), out, space)
  for (let i = 0; i < out.length; i++) checkFloat32('A color channel', out[i])
  return out
}

/** Checks data that gives some or all columns by name, such as the result of `getComponent`. */
export function readColumns(table: Table, data: unknown): Row {
  const { columns, unbounded } = table.definition
  // The copy keeps symbol keys, which carry a tween's functions from a prefab to its instances.
  const row = { ...checkOptions(`the data for ${table.name}`, data as Row, Object.keys(columns)) }
  for (const name in row) {
    const label = `${table.name}.${name}`
    const value: unknown = row[name]
    const kind = columns[name]
    if (kind === 'u8') {
      if (value === NO_SPACE && table.defaults[name] === NO_SPACE) continue
      row[name] = checkInteger(label, typeof value === 'boolean' ? Number(value) : value, 0, highestOf(name))
    } else if (kind === 'u32' || kind === 'entity') {
      checkInteger(label, value, 0, 2 ** 32 - 1)
    } else if (
      !unbounded?.includes(name) ||
      !(value === Infinity || Object.is(value, table.defaults[name]))
    ) {
      if (NON_NEGATIVE_COLUMNS.includes(name) || table.name === 'ColorClock') checkSeconds(label, value)
      else if (kind === 'f32') checkFloat32(label, value)
      else checkFinite(label, value)
    }
  }
  return row
}
