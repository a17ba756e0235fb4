// The components of a plugin, and the versions of the save format.
import { BaseColor } from '../components/base-color.ts'
import { ColorClock } from '../components/color-clock.ts'
import { ColorGradient } from '../components/color-gradient.ts'
import { IgnoreTimeScale } from '../components/ignore-time-scale.ts'
import { LinearColor } from '../components/linear-color.ts'
import type { Definition } from '../components/storage/definition.ts'
import { ColorTween } from '../components/tweens.ts'
import { EFFECTS } from './effects/index.ts'

const ADDITIONS = [...EFFECTS, { savedSince: 3, components: [IgnoreTimeScale] }] as const

const componentsSince = (version: number): Definition[] =>
  ADDITIONS.flatMap(({ savedSince, components }): readonly Definition[] =>
    savedSince === version ? components : [],
  )

export const SAVE_VERSIONS: readonly number[] = [
  ...new Set(ADDITIONS.map(({ savedSince }) => savedSince)),
].sort((a, b) => a - b)

/** Saves are positional, so each version only appends to the one before. */
export function savedIn(version: number): Definition[] {
  if (version > 1) return [...savedIn(version - 1), ...componentsSince(version)]
  return [BaseColor, ColorTween, ColorGradient, ...componentsSince(1), ColorClock]
}

export const DEFINITIONS: readonly Definition[] = [...savedIn(SAVE_VERSIONS.at(-1)!), LinearColor]
