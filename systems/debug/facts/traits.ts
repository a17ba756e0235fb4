import { ColorClock } from '../../../components/color-clock.ts'
import { ColorGradient } from '../../../components/color-gradient.ts'
import { IgnoreTimeScale } from '../../../components/ignore-time-scale.ts'
import { type Bits, hasBit } from '../../../components/storage/bits.ts'
import type { Definition } from '../../../components/storage/definition.ts'
import type { Store } from '../../../components/storage/store.ts'
import type { AnyTween } from '../../../components/tweens.ts'
import { EFFECTS } from '../../effects/index.ts'
import { DEFINITIONS } from '../../schema.ts'

/** The panel's word for one or more components. */
export interface Trait {
  readonly name: string
  readonly components: readonly Definition[]
  /** Where a component stays when it has nothing to do: the hidden sets that tell who has the trait. */
  readonly sets?: readonly string[]
}

export const TWEENS = DEFINITIONS.filter(({ columns }) => 'ease' in columns) as AnyTween[]

export const TRAITS: readonly Trait[] = [
  { name: 'tween', components: TWEENS },
  { name: 'gradient', components: [ColorGradient] },
  ...EFFECTS.map(({ name, components, stepSets, baseSet }) => ({
    name,
    components: [components[0]],
    sets: stepSets && Object.values(stepSets).concat(baseSet ?? []),
  })),
  { name: 'clock', components: [ColorClock, IgnoreTimeScale] },
]

/** An entity has the trait if it is in any of these. */
export const holdersOf = (store: Store, { components, sets }: Trait): Bits[] =>
  components.flatMap((definition) => {
    const { members, hidden } = store.tableOf(definition)
    return sets?.map((name) => (hidden as unknown as Record<string, Bits>)[name]) ?? [members.bits]
  })

export function unionAt(sets: readonly Bits[], block: number): number {
  let word = 0
  for (let i = 0; i < sets.length; i++) word |= sets[i][block]
  return word
}

export const hasTrait = (store: Store, trait: Trait, eid: number): boolean =>
  holdersOf(store, trait).some((bits) => hasBit(bits, eid))

export function countTrait(store: Store, trait: Trait): number {
  const size = trait.components.reduce((sum, definition) => sum + store.tableOf(definition).members.size, 0)
  if (!trait.sets || size === 0) return size
  const holders = holdersOf(store, trait)
  let count = 0
  for (let block = 0; block < holders[0].length; block++)
    for (let word = unionAt(holders, block); word !== 0; word &= word - 1) count++
  return count
}
