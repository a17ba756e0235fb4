import { setBit } from '../../../components/storage/bits.ts'
import { placesOf } from '../../../components/storage/definition.ts'
import type { Draft } from '../../../components/storage/draft.ts'
import { ALPHA_ONLY, COLOR_TWEEN } from '../../../components/tweens.ts'
import { checkBoolean } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { clamp, createOperand } from '../../../src/math.ts'
import { alignHues, arcOf, interpolate } from '../../../src/operations/mix.ts'
import { convert, linearRgb, spaceOf, SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../../../src/spaces/space.ts'
import type { Core } from '../../core.ts'
import type { EcsComponent } from '../../ecs/ecs-component.ts'
import { INTERPOLATION_OPTIONS, type InterpolationOptions } from '../../options.ts'
import { checkChannels, readColor } from '../../base/read-color.ts'
import { endsAtStart, PLAYBACK_OPTIONS } from '../playback.ts'
import type { TweenKind } from './tween-kind.ts'

/** A component that holds a color, as a tween sees it. */
export interface TweenedColor {
  readonly component: EcsComponent
  /** Writes the present color to `out`, also where the entity lacks the component, and returns its space. */
  read(eid: number, out: Channels): Space
  /** Writes a member's columns to `out` as they are, and returns their space if they name one. */
  peek(eid: number, out: Channels): Space | undefined
  /** Stores a color that is in that space. */
  write(eid: number, color: Channels): void
  /** The last of its four columns in a row. */
  readonly alphaName: string
}

const OPTIONS = [...PLAYBACK_OPTIONS, ...INTERPOLATION_OPTIONS]
const AT = /* @__PURE__ */ placesOf(COLOR_TWEEN.columns)

/** How far `end` may lie from the tween's own last color, in linear RGB, and still be the same color. */
const SAME_COLOR = 1e-4
/** Channels this close are the same color in any space. */
const SAME_CHANNEL = 1e-5

const color = /* @__PURE__ */ createChannels()
const other = /* @__PURE__ */ createChannels()
const exact = /* @__PURE__ */ createChannels()
const progress = /* @__PURE__ */ createOperand()

/** Drafts the way from `start`, which is in the space `own` and is overwritten, to a target. It ends in `own`. */
export function draftColors(
  draft: Draft,
  start: Channels,
  own: Space,
  target: ColorInput,
  { space: name = 'Oklaba', hue, premultiplied = true }: InterpolationOptions,
): void {
  const space = spaceOf(name)
  const returns = endsAtStart(draft.values[AT.yoyo], draft.values[AT.repeat])
  if (!returns) readColor(target, exact, own)
  draft.setFrom(AT.end0, returns ? start : exact, ALPHA)
  readColor(target, other, space)
  convert(start, own, space)
  alignHues(checkChannels(start), other, space, arcOf(hue))
  draft.set(AT.space, space.tag)
  draft.set(AT.premultiplied, checkBoolean('premultiplied', premultiplied) ? 1 : 0)
  draft.setFrom(AT.from0, start, start.length)
  draft.setFrom(AT.to0, other, other.length)
}

/** Drafts the way from `start`, which is in the space `own`, to another alpha. */
export function draftFade(draft: Draft, start: Channels, own: Space, alpha: number): void {
  draft.set(AT.space, own.tag)
  draft.set(AT.premultiplied, ALPHA_ONLY)
  draft.setFrom(AT.from0, start, start.length)
  draft.setFrom(AT.to0, start, ALPHA)
  draft.set(AT.toAlpha, alpha)
  draft.setFrom(AT.end0, start, ALPHA)
}

const distance = (a: Channels, b: Channels): number =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]))

/** Overwrites both colors. */
function isSameColor(a: Channels, b: Channels, space: Space): boolean {
  convert(a, space, linearRgb)
  convert(b, space, linearRgb)
  return distance(a, b) <= SAME_COLOR * Math.max(1, a[0], a[1], a[2])
}

/** A tween of a color: the base, or a tint. */
export function createColorTween(
  { store, backend }: Core,
  component: EcsComponent<typeof COLOR_TWEEN & { name: string }>,
  driven: TweenedColor,
): TweenKind {
  const { table } = component
  const drivenTable = driven.component.table
  const firstRegion = store.regionOf(drivenTable, driven.alphaName) - ALPHA

  /** The space of the driven color, which is left in `color`. Missing unless the tween names a space too. */
  const spaceOfResult = (eid: number): Space | undefined =>
    table.columns.space[eid] < SPACES.length ? driven.peek(eid, color) : undefined

  /** Puts the color at `progress` into `color`. */
  function evaluate(eid: number, result: Space): void {
    const { columns } = table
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
    convert(color, space, result)
  }

  /** Writes the alpha at `progress`, if the tween moves nothing else. Tells whether it did. */
  function fade(eid: number): boolean {
    const { premultiplied, fromAlpha: from, toAlpha: to } = table.columns
    if (premultiplied[eid] !== ALPHA_ONLY) return false
    const alpha = progress.value === 1 ? to[eid] : from[eid] + (to[eid] - from[eid]) * progress.value
    drivenTable.columns[driven.alphaName][eid] = clamp(alpha, 0, 1)
    setBit(store.flags.dirty, eid)
    return true
  }

  function move(eid: number): void {
    progress.value = store.scratch[eid]
    const space = fade(eid) ? undefined : spaceOfResult(eid)
    if (!space) return
    evaluate(eid, space)
    color[ALPHA] = Math.min(Math.max(color[ALPHA], 0), 1)
    driven.write(eid, color)
  }

  return {
    component,
    driven: driven.component,
    options: OPTIONS,
    move,

    draft(draft, eid, target: ColorInput, options) {
      draftColors(draft, color, driven.read(eid, color), target, options)
    },

    apply() {
      if (backend.kernel) backend.kernel.run.tweenColors(table.region, drivenTable.region, firstRegion)
      else table.members.forEach(move)
    },

    finish(eid) {
      const { columns } = table
      const returns = endsAtStart(columns.yoyo[eid], columns.repeat[eid])
      progress.value = returns ? 0 : 1
      const space = fade(eid) ? undefined : spaceOfResult(eid)
      if (!space) return
      exact[0] = columns.end0[eid]
      exact[1] = columns.end1[eid]
      exact[2] = columns.end2[eid]
      exact[ALPHA] = (returns ? columns.fromAlpha : columns.toAlpha)[eid]
      if (returns || !(distance(exact, color) <= SAME_CHANNEL)) {
        // A change to the tween's columns leaves `end` behind; then the converted color is the right one.
        evaluate(eid, space)
        driven.write(eid, color)
        other.set(exact)
        if (!isSameColor(other, color, space)) return
      }
      driven.write(eid, exact)
    },
  }
}
