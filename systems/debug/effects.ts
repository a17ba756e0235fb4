import type { ComponentName } from '../../components/index.ts'
import type { Store } from '../../components/store.ts'

/** The panel's word for one or more components. */
export interface Effect {
  readonly name: string
  readonly components: readonly ComponentName[]
}

export const TWEENS = ['ColorTween', 'MixTween', 'HueTween', 'LuminanceTween', 'TintTween'] as const

export const EFFECTS: readonly Effect[] = [
  { name: 'tween', components: TWEENS },
  { name: 'gradient', components: ['ColorGradient'] },
  { name: 'mix', components: ['ColorMix'] },
  { name: 'hue', components: ['HueShift'] },
  { name: 'luminance', components: ['LuminanceShift'] },
  { name: 'tint', components: ['Tint'] },
  { name: 'inherit', components: ['TintParent'] },
  { name: 'flash', components: ['Flash'] },
  { name: 'clock', components: ['ColorClock'] },
]

export const hasEffect = ({ tables }: Store, { components }: Effect, eid: number): boolean =>
  components.some((name) => tables[name].members.has(eid))

export const countEffect = ({ tables }: Store, { components }: Effect): number =>
  components.reduce((sum, name) => sum + tables[name].members.size, 0)
