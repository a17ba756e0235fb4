import type { Shape } from '../../components/storage/definition.ts'
import type { System } from '../frame.ts'
import type { Parts } from '../parts.ts'
import type { FormulaEffect, SurfaceParts } from '../resolve/steps.ts'

/** What an effect adds to the plugin that games see. */
export interface EffectApi {
  /** The first is the one that its steps read. */
  readonly components: readonly Shape[]
  readonly calls: object
  /** The names of its steps in `colors.systems`. */
  readonly systems: string
  /** The first version of the save format that holds its components. A released version never changes. */
  readonly savedSince: number
}

/** @internal */
export interface Installed<Api extends EffectApi> {
  readonly calls: Api['calls']
  readonly systems: Readonly<Record<Api['systems'], System>>
}

/** The `index.ts` of an effect's folder. The build finds `kernel.as.ts` and `overlay.ts` beside it. */
export interface Effect<Api extends EffectApi = EffectApi> {
  /** Never set. It carries the types from which those of the plugin are made. */
  readonly api?: Api
  /** The name of its folder. */
  readonly name: string
  readonly components: Api['components']
  readonly savedSince: Api['savedSince']
  /** @internal */
  readonly steps: FormulaEffect['steps']
  /** @internal */
  readonly surface?: SurfaceParts
  /** @internal */
  readonly install: (parts: Parts) => Installed<Api>
  /** Whether its members are resolved in every frame, which spares a component that always changes the watching. Its system must still mark what it moves. */
  readonly resolvesEveryFrame?: boolean
  /** Whether its own system finds direct writes, so that its component needs no watching either. */
  readonly findsDirectWrites?: boolean
  /** Where only some members need a phase's kernel step, or the rim: the hidden set that has them. Each phase takes a recipe bit. */
  readonly stepSets?: Readonly<Record<string, string>>
  /** @internal Beside `stepSets`: the hidden set of the members whose base it replaces before any step. */
  readonly baseSet?: string
  /** Whether its `recolor` step may change alpha. */
  readonly recolorsAlpha?: boolean
  /** @internal Whether its `cover` step may add light, which hides nothing and so has no share. */
  readonly addsLight?: boolean
  /** How many bits of a recipe hold its variant, where its kernel steps differ from entity to entity. */
  readonly variantBits?: number
}
