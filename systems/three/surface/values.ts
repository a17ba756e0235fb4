// An entity's effects as the numbers that its pixels need.
import { ColorLayers } from '../../../components/color-layers.ts'
import { ColorMix, KEEPS_ALPHA } from '../../../components/color-mix.ts'
import { Flash } from '../../../components/flash.ts'
import { HueShift } from '../../../components/hue-shift.ts'
import { LuminanceShift } from '../../../components/luminance-shift.ts'
import { type Bits, hasBit } from '../../../components/storage/bits.ts'
import { TintParent } from '../../../components/tint-parent.ts'
import { Tint } from '../../../components/tint.ts'
import { createOperand } from '../../../src/math.ts'
import { interpolate } from '../../../src/operations/mix.ts'
import { convert, linearRgb, oklab, SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels, NO_CHANNEL } from '../../../src/spaces/space.ts'
import { floatsOf } from '../../effects/layers/step.ts'
import { readLuminanceShift } from '../../effects/luminance/step.ts'
import { Group, NEUTRAL } from '../../resolve/surface-groups.ts'
import type { Parts } from '../../parts.ts'
import { createCoverFinisher } from '../finish-cover.ts'
import type { Output } from '../output.ts'

/** A set of entities. While `size` is 0, its bits need no look. */
export interface Source {
  readonly size: number
  readonly bits: Bits
}

/** For each group, the entities on which it can change while they are not dirty. */
export function sourcesOfGroups({ store }: Parts): Source[][] {
  const layers = store.tableOf(ColorLayers)
  const [mix, hue, luminance, tint, inherit, flash] = [
    ColorMix,
    HueShift,
    LuminanceShift,
    Tint,
    TintParent,
    Flash,
  ].map((component) => store.tableOf(component).members)
  const [recolored, multiplied, covered] = (['recolored', 'multiplied', 'covered'] as const).map((set) => ({
    get size() {
      return layers.members.size
    },
    get bits() {
      return layers.hidden[set]
    },
  }))
  return [[], [mix], [hue, luminance, recolored], [recolored], [tint, inherit, multiplied], [flash, covered]]
}

/** Gives one group of an entity. The result is finite, and valid until the next call. */
export type ReadGroup = (eid: number, group: Group) => ArrayLike<number>

const out = /* @__PURE__ */ createChannels()
const target = /* @__PURE__ */ createChannels()
const amount = /* @__PURE__ */ createOperand()

export function createGroupReader(parts: Parts, output: Output): ReadGroup {
  const { store, base, baseColors, linearColors, formula } = parts
  const mixes = store.tableOf(ColorMix)
  const layers = store.tableOf(ColorLayers)
  const finishCover = createCoverFinisher(parts, output)
  const hues = store.tableOf(HueShift)
  const luminances = store.tableOf(LuminanceShift)

  function readBase(eid: number): void {
    convert(out, base.peek(eid, out) ?? linearRgb, linearRgb)
    if (!output.isPlain) output.convert(out)
    out[ALPHA] = 1
  }

  function readMix(eid: number): void {
    const { factor, space, c0, c1, c2, alpha, premultiplied } = mixes.columns
    if (!mixes.members.has(eid) || space[eid] >= SPACES.length) return
    // From 0 toward 1, a channel arrives at the target's share, which the two alphas may have weighted.
    amount.value = factor[eid]
    out[ALPHA] = baseColors.columns.alpha[eid]
    target[0] = 1
    target[ALPHA] = premultiplied[eid] === KEEPS_ALPHA ? out[ALPHA] : alpha[eid]
    interpolate(out, target, amount, NO_CHANNEL, premultiplied[eid] !== 0)
    out[ALPHA] = out[0]
    target[0] = c0[eid]
    target[1] = c1[eid]
    target[2] = c2[eid]
    if (space[eid] !== oklab.tag) convert(target, SPACES[space[eid]], oklab)
    for (let i = 0; i < ALPHA; i++) out[i] = target[i] * out[ALPHA]
  }

  function readShift(eid: number): void {
    const angle = hues.members.has(eid) ? (hues.columns.degrees[eid] * Math.PI) / 180 : 0
    out[0] = Math.cos(angle)
    out[1] = Math.sin(angle)
    if (isRecolored(eid)) out[ALPHA] = layers.hidden.chroma[eid]
    if (!luminances.members.has(eid)) return
    readLuminanceShift(luminances, eid, amount)
    out[2] = amount.value
  }

  const isRecolored = (eid: number): boolean =>
    layers.members.has(eid) && hasBit(layers.hidden.recolored, eid)

  function readRecolor(eid: number): void {
    if (!isRecolored(eid)) return
    const recolors = floatsOf(layers.hidden.recolors)
    for (let i = 0; i <= ALPHA; i++) out[i] = recolors[eid * out.length + i]
  }

  function readFactor(eid: number): void {
    formula.multiply(eid, out)
    if (!output.isPlain) output.convert(out)
    out[ALPHA] = 1
  }

  function readCover(eid: number): void {
    if (formula.readCover(eid, out)) finishCover(eid, out)
  }

  /** A scene view that replaces the entity's color replaces each of its pixels. */
  function readReplacement(eid: number): void {
    const { r, g, b } = linearColors.columns
    out[0] = r[eid]
    out[1] = g[eid]
    out[2] = b[eid]
    out[ALPHA] = 1
    convert(out, linearRgb, oklab)
  }

  const readers = [readBase, readMix, readShift, readRecolor, readFactor, readCover]

  return (eid, group) => {
    const neutral = NEUTRAL[group]
    for (let i = 0; i <= ALPHA; i++) out[i] = neutral[i]
    if (!parts.view?.replace) readers[group](eid)
    else if (group === Group.FirstPull) readReplacement(eid)
    return Number.isFinite(Math.fround(out[0] + out[1] + out[2] + out[ALPHA])) ? out : neutral
  }
}
