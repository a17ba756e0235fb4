import { BaseColor } from './base-color.ts'
import { ColorClock } from './color-clock.ts'
import { ColorGradient } from './color-gradient.ts'
import { ColorMix } from './color-mix.ts'
import type { Columns } from './definition.ts'
import { Flash } from './flash.ts'
import { HueShift } from './hue-shift.ts'
import { LinearColor } from './linear-color.ts'
import { LuminanceShift } from './luminance-shift.ts'
import { Tint, TintParent } from './tint.ts'
import { ColorTween, NumberTween } from './tweens.ts'

export const DEFINITIONS = {
  BaseColor,
  ColorTween,
  ColorGradient,
  ColorMix,
  MixTween: NumberTween,
  HueShift,
  HueTween: NumberTween,
  LuminanceShift,
  LuminanceTween: NumberTween,
  Tint,
  TintTween: ColorTween,
  TintParent,
  Flash,
  ColorClock,
  LinearColor,
} as const

export type ComponentName = keyof typeof DEFINITIONS

export const COMPONENT_NAMES = /* @__PURE__ */ Object.keys(DEFINITIONS) as ComponentName[]

/** A plugin's bitECS components: objects of typed arrays, indexed by entity id. */
export type ColorComponents = {
  readonly [Name in ComponentName]: Columns<(typeof DEFINITIONS)[Name]['columns']>
}

/** Any one of a plugin's components. */
export type ColorComponent = ColorComponents[ComponentName]

/** Saves are positional: this list and its components' columns never change. New state goes in a new version. */
export const SAVED_1: readonly ComponentName[] = [
  'BaseColor',
  'ColorTween',
  'ColorGradient',
  'ColorMix',
  'MixTween',
  'HueShift',
  'HueTween',
  'LuminanceShift',
  'LuminanceTween',
  'Tint',
  'TintTween',
  'TintParent',
  'Flash',
  'ColorClock',
]
