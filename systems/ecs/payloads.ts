// What `set(Component, data)` takes for the components that hold a color, besides columns by name.
import type { Row } from '../../components/definition.ts'
import { checkBoolean, checkFloat32, checkOptions } from '../../src/checks.ts'
import type { ColorInput } from '../../src/color-types.ts'
import { createColor, toColor } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { arcOf } from '../../src/operations/mix.ts'
import { linearRgb, spaceOf, SPACES } from '../../src/spaces/index.ts'
import { ALPHA, ColorSpace, createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import type { InterpolationOptions, FlashOptions } from '../options.ts'
import { channelsOf, checkSeconds, hasKey } from './rows.ts'

export const INTERPOLATION_OPTIONS = ['space', 'hue', 'premultiplied']

const MIX_KEYS = ['target', 'factor', ...INTERPOLATION_OPTIONS]
const FLASH_KEYS = ['color', 'duration']

const scratch = /* @__PURE__ */ createChannels()

/** Whether `data` is an object of column values, as against a color. */
function namesColumns(data: unknown, columns: readonly string[]): boolean {
  return typeof data === 'object' && data !== null && Object.keys(data).every((key) => columns.includes(key))
}

const BASE_COLUMNS = ['space', 'c0', 'c1', 'c2', 'alpha']
const TINT_COLUMNS = ['r', 'g', 'b', 'a']

export function baseRow(input: ColorInput): Row {
  const color = toColor(input)
  const space = ColorSpace[color.space]
  channelsOf(color, SPACES[space], scratch)
  return { space, c0: scratch[0], c1: scratch[1], c2: scratch[2], alpha: scratch[ALPHA] }
}

export function tintRow(input: ColorInput): Row {
  channelsOf(input, linearRgb, scratch)
  return { r: scratch[0], g: scratch[1], b: scratch[2], a: scratch[ALPHA] }
}

export function colorOfBase({ space, c0, c1, c2, alpha }: Readonly<Row>, eid: number): Color {
  if (!(space < SPACES.length))
    throw new RangeError(`Entity ${eid} has the unknown space tag ${space} in BaseColor`)
  if (!Number.isFinite(c0 + c1 + c2 + alpha)) {
    const values = [c0, c1, c2, alpha].join(', ')
    throw new RangeError(`Entity ${eid} has ${values} in BaseColor, whose channels must be finite`)
  }
  return createColor(SPACES[space], c0, c1, c2, alpha)
}

function mixRow(data: InterpolationOptions & { target: ColorInput; factor?: number }): Row {
  const {
    target,
    factor = 0,
    space: name = 'Oklaba',
    hue,
    premultiplied = true,
  } = checkOptions('the mix options', data, MIX_KEYS)
  const space = spaceOf(name)
  const [c0, c1, c2, alpha] = channelsOf(target, space, scratch)
  return {
    factor: checkFloat32('factor', factor),
    space: space.tag,
    c0,
    c1,
    c2,
    alpha,
    arc: arcOf(hue),
    premultiplied: Number(checkBoolean('premultiplied', premultiplied)),
  }
}

function flashRow(data: FlashOptions & { color: ColorInput }): Row {
  const { color, duration } = checkOptions('the flash options', data, FLASH_KEYS)
  const [r, g, b] = channelsOf(color, linearRgb, scratch)
  return { r, g, b, strength: 1, duration: checkSeconds('duration', duration) }
}

export function installPayloads({ store: { tables }, bridge }: Frame): void {
  const base = bridge.mirrorOf(tables.BaseColor)
  base.parse = (data) => (namesColumns(data, BASE_COLUMNS) ? undefined : baseRow(data as ColorInput))
  base.describe = (row, eid) => colorOfBase(row, eid).toJSON()
  bridge.mirrorOf(tables.Tint).parse = (data) =>
    namesColumns(data, TINT_COLUMNS) ? undefined : tintRow(data as ColorInput)
  bridge.mirrorOf(tables.ColorMix).parse = (data) =>
    hasKey(data, 'target') ? mixRow(data as never) : undefined
  bridge.mirrorOf(tables.Flash).parse = (data) =>
    hasKey(data, 'color') ? flashRow(data as never) : undefined
}
