import { setBit } from '../../components/bits.ts'
import type { Store, Tables } from '../../components/store.ts'
import { checkOptions } from '../../src/checks.ts'
import type { ColorInput } from '../../src/color-types.ts'
import { createColor } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { createOperand } from '../../src/math.ts'
import { interpolate } from '../../src/operations/mix.ts'
import { convert, linearRgb, SPACES } from '../../src/spaces/index.ts'
import {
  ALPHA,
  type Channels,
  ColorSpace,
  createChannels,
  NO_CHANNEL,
  type Space,
} from '../../src/spaces/space.ts'
import { INTERPOLATION_OPTIONS, colorOfBase } from '../ecs/payloads.ts'
import type { Frame } from '../frame.ts'
import type { TweenOptions } from '../options.ts'
import type { Channel } from './channel.ts'
import { addColors, endsAtStart, PLAYBACK_OPTIONS, playbackRow } from './rows.ts'

const KEYS = ['target', ...PLAYBACK_OPTIONS, ...INTERPOLATION_OPTIONS]

/** How far `end` may lie from the tween's own last color, in linear RGB, and still be the same color. */
const SAME_COLOR = 1e-4

const color = /* @__PURE__ */ createChannels()
const other = /* @__PURE__ */ createChannels()
const exact = /* @__PURE__ */ createChannels()
const progress = /* @__PURE__ */ createOperand()

/** Writes a color in the base's own space to `BaseColor`. */
export function writeBase({ tables, flags }: Store, eid: number, channels: Channels): void {
  const { space, c0, c1, c2, alpha } = tables.BaseColor.columns
  const { hue } = SPACES[space[eid]]
  if (hue !== NO_CHANNEL) channels[hue] -= 360 * Math.floor(channels[hue] / 360)
  c0[eid] = channels[0]
  c1[eid] = channels[1]
  c2[eid] = channels[2]
  alpha[eid] = channels[ALPHA]
  setBit(flags.dirty, eid)
}

function writeTint({ tables, flags }: Store, eid: number, channels: Channels): void {
  const { r, g, b, a } = tables.Tint.columns
  r[eid] = channels[0]
  g[eid] = channels[1]
  b[eid] = channels[2]
  a[eid] = channels[ALPHA]
  setBit(flags.dirty, eid)
}

/** A tween of a color: `ColorTween`, which drives the base, or `TintTween`. */
export function createColorChannel({ store, backend, bridge }: Frame, table: Tables['ColorTween']): Channel {
  const { BaseColor, Tint } = store.tables
  const drivesBase = table.name === 'ColorTween'
  const write = drivesBase ? writeBase : writeTint

  function present(eid: number): Color {
    if (drivesBase) return colorOfBase(bridge.rowOf(BaseColor, eid), eid)
    const { r, g, b, a } = bridge.rowOf(Tint, eid)
    return createColor(linearRgb, r, g, b, a)
  }

  /** Puts the color at `progress` into `color`, and returns its space: that of the driven component. */
  function evaluate(eid: number): Space | undefined {
    const { columns } = table
    const resultTag = drivesBase ? BaseColor.columns.space[eid] : ColorSpace.LinearRgba
    if (columns.space[eid] >= SPACES.length || resultTag >= SPACES.length) return undefined
    const space = SPACES[columns.space[eid]]
    color[0] = columns.from0[eid]
    color[1] = columns.from1[eid]
    color[2] = columns.from2[eid]
    color[ALPHA] = columns.fromAlpha[eid]
    other[0] = columns.to0[eid]
    other[1] = columns.to1[eid]
    other[2] = columns.to2[eid]
    other[ALPHA] = columns.toAlpha[eid]
    interpolate(color, other, progress, space.hue, columns.premultiplied[eid] !== 0)
    convert(color, space, SPACES[resultTag])
    return SPACES[resultTag]
  }

  function move(eid: number): void {
    progress.value = store.derived.progress[eid]
    if (!evaluate(eid)) return
    color[ALPHA] = Math.min(Math.max(color[ALPHA], 0), 1)
    write(store, eid, color)
  }

  return {
    table,

    parse(data: TweenOptions & { target: ColorInput }, eid) {
      return addColors(
        playbackRow(checkOptions('the tween options', data, KEYS)),
        present(eid),
        data.target,
        data,
      )
    },

    apply() {
      if (backend.kernel) backend.kernel.run.tweenColors(table.slot)
      else table.members.forEach(move)
    },

    finish(eid) {
      const { columns } = table
      progress.value = endsAtStart(columns.yoyo[eid], columns.repeat[eid]) ? 0 : 1
      const space = evaluate(eid)
      if (!space) return
      write(store, eid, color)
      // A direct write to the tween's columns leaves `end` behind; then the converted color is the right one.
      exact[0] = columns.end0[eid]
      exact[1] = columns.end1[eid]
      exact[2] = columns.end2[eid]
      exact[ALPHA] = color[ALPHA]
      other.set(exact)
      if (isSameColor(other, color, space)) write(store, eid, exact)
    },
  }
}

/** Overwrites both colors. */
function isSameColor(a: Channels, b: Channels, space: Space): boolean {
  convert(a, space, linearRgb)
  convert(b, space, linearRgb)
  const difference = Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]))
  return difference <= SAME_COLOR * Math.max(1, a[0], a[1], a[2])
}
