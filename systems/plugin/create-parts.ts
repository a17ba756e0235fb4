import { isRelation, type World } from 'bitecs'
import { BaseColor } from '../../components/base-color.ts'
import { LinearColor } from '../../components/linear-color.ts'
import { MAX_ENTITY_ID } from '../../components/storage/layout.ts'
import { Store } from '../../components/storage/store.ts'
import { checkChoice, checkInteger, checkOptions, refuse } from '../../src/checks.ts'
import { createOperand } from '../../src/math.ts'
import { Clocks } from '../animation/clocks.ts'
import type { FinishedLists } from '../animation/finished-list.ts'
import { Gradients } from '../animation/gradient/gradients.ts'
import { Tweens } from '../animation/tween/tweens.ts'
import { Base } from '../base/base.ts'
import type { Core } from '../core.ts'
import { checkBitecs } from '../ecs/check-bitecs.ts'
import { contextOf } from '../ecs/context.ts'
import { EcsWorld } from '../ecs/ecs-world.ts'
import { EFFECTS } from '../effects/index.ts'
import { Hooks } from '../frame.ts'
import { Backend, BACKENDS } from '../kernel/backend.ts'
import { GAMUT_MODES } from '../modes.ts'
import type { ColorPluginOptions } from '../options.ts'
import type { Parts } from '../parts.ts'
import { Formula } from '../resolve/formula.ts'
import { Resolver } from '../resolve/resolver.ts'
import { DEFINITIONS } from '../schema.ts'

const OPTIONS = ['capacity', 'gamut', 'backend', 'childOf']
const DEFAULT_CAPACITY = 1024

function createCore(world: World, options: ColorPluginOptions): Core {
  checkOptions('the plugin options', options, OPTIONS)
  const { capacity = DEFAULT_CAPACITY, gamut = 'hdr', backend: wanted = 'auto', childOf } = options
  checkBitecs()
  contextOf(world)
  checkInteger('capacity', capacity, 0, MAX_ENTITY_ID + 1)
  if (childOf !== undefined && !isRelation(childOf))
    refuse('childOf', 'a relation from createRelation', childOf)
  const gamutMode = checkChoice('gamut', gamut, GAMUT_MODES)
  const backend = new Backend(BACKENDS[checkChoice('backend', wanted, BACKENDS)])
  const store = new Store(DEFINITIONS, capacity, backend.allocate)
  return {
    store,
    backend,
    ecs: new EcsWorld(world, store),
    hooks: new Hooks(),
    baseColors: store.tableOf(BaseColor),
    linearColors: store.tableOf(LinearColor),
    gamut: gamutMode,
    childOf,
    view: undefined,
    timeScale: 1,
    dt: createOperand(),
    unscaledDt: createOperand(),
    errors: [],
    monitor: undefined,
  }
}

export function createParts(world: World, options: ColorPluginOptions): Parts {
  const core = createCore(world, options)
  const base = new Base(core)
  const clocks = new Clocks(core)
  const finished: FinishedLists = new Map()
  const tweens = new Tweens(core, clocks, finished)
  const gradients = new Gradients(core, base)
  const formula = new Formula(core, EFFECTS)
  const resolver = new Resolver(core, gradients, formula, EFFECTS)
  // The same object, since some fields of the core change.
  return Object.assign(core, { base, clocks, finished, tweens, gradients, formula, resolver })
}
