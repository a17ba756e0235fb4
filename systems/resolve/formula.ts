// The frame formula for one entity, built from the same functions as `Color`.
import { Wave } from '../../components/luminance-shift.ts'
import type { Store, Tables } from '../../components/store.ts'
import { createOperand } from '../../src/math.ts'
import { rotateHue } from '../../src/operations/hue.ts'
import { shiftLuminance } from '../../src/operations/luminance.ts'
import { alignHues, interpolate } from '../../src/operations/mix.ts'
import { convert, linearRgb, SPACES } from '../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../../src/spaces/space.ts'

/** The steps in their order. */
export const enum Step {
  Base = 0,
  Mix = 1,
  Hue = 2,
  Luminance = 3,
  Tint = 4,
  Flash = 5,
}

const target = /* @__PURE__ */ createChannels()
const operand = /* @__PURE__ */ createOperand()

/**
 * Writes the entity's linear color after the step `last` to `color`, before any gamut handling.
 * Returns false if a column names no known space.
 */
export function applyEffects(store: Store, eid: number, color: Channels, last: number = Step.Flash): boolean {
  const { BaseColor, ColorMix, HueShift, LuminanceShift, Flash } = store.tables
  const stored = BaseColor.columns
  const mixes = last >= Step.Mix && ColorMix.members.has(eid)
  if (stored.space[eid] >= SPACES.length || (mixes && ColorMix.columns.space[eid] >= SPACES.length))
    return false
  const base = SPACES[stored.space[eid]]
  color[0] = stored.c0[eid]
  color[1] = stored.c1[eid]
  color[2] = stored.c2[eid]
  color[ALPHA] = stored.alpha[eid]

  let space = mixes ? mix(ColorMix, eid, color, base) : base
  if (last >= Step.Hue && HueShift.members.has(eid)) {
    convert(color, space, base)
    operand.value = HueShift.columns.degrees[eid]
    space = rotateHue(color, base, operand)
  }
  if (last >= Step.Luminance && LuminanceShift.members.has(eid)) {
    convert(color, space, base)
    readLuminanceAmount(LuminanceShift, eid)
    space = shiftLuminance(color, base, operand)
  }
  convert(color, space, linearRgb)
  if (last >= Step.Tint) tint(store, eid, color)
  if (last >= Step.Flash && Flash.members.has(eid)) flash(Flash, eid, color)
  return true
}

function mix({ columns }: Tables['ColorMix'], eid: number, color: Channels, base: Space): Space {
  operand.value = columns.factor[eid]
  if (operand.value === 0) return base
  const space = SPACES[columns.space[eid]]
  target[0] = columns.c0[eid]
  target[1] = columns.c1[eid]
  target[2] = columns.c2[eid]
  target[ALPHA] = columns.alpha[eid]
  convert(color, base, space)
  alignHues(color, target, space, columns.arc[eid])
  interpolate(color, target, operand, space.hue, columns.premultiplied[eid] !== 0)
  return space
}

function readLuminanceAmount({ columns }: Tables['LuminanceShift'], eid: number): void {
  // Rounded as in the kernel, so that both put the edge of a square wave on the same frame.
  const phase = Math.fround(columns.phase[eid] - Math.floor(columns.phase[eid]))
  const wave = columns.wave[eid]
  let height = phase
  if (wave === Wave.Triangle) height = 1 - Math.abs(2 * phase - 1)
  else if (wave === Wave.Square) height = phase < 0.5 ? 0 : 1
  else if (wave !== Wave.Saw) height = (1 - Math.cos(2 * Math.PI * phase)) / 2
  operand.value = columns.amount[eid] + columns.pulse[eid] * height
}

/** Multiplies by the entity's own tint and by what it inherited. */
export function tint({ tables: { Tint, TintParent }, derived }: Store, eid: number, color: Channels): void {
  if (Tint.members.has(eid)) {
    color[0] *= Tint.columns.r[eid]
    color[1] *= Tint.columns.g[eid]
    color[2] *= Tint.columns.b[eid]
    color[ALPHA] *= Tint.columns.a[eid]
  }
  if (TintParent.members.has(eid)) {
    color[0] *= derived.inheritedR[eid]
    color[1] *= derived.inheritedG[eid]
    color[2] *= derived.inheritedB[eid]
    color[ALPHA] *= derived.inheritedA[eid]
  }
}

function flash({ columns }: Tables['Flash'], eid: number, color: Channels): void {
  const strength = columns.strength[eid] > 0 ? Math.min(columns.strength[eid], 1) : 0
  color[0] += (columns.r[eid] - color[0]) * strength
  color[1] += (columns.g[eid] - color[1]) * strength
  color[2] += (columns.b[eid] - color[2]) * strength
}
