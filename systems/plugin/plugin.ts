import type { World } from 'bitecs'
import { checkNonNegative } from '../../src/checks.ts'
import { installBaseDrivers } from '../animation/base-drivers.ts'
import { createBaseCalls } from '../base/calls.ts'
import { createWorldCalls } from './calls.ts'
import { createParts } from './create-parts.ts'
import { EFFECTS } from '../effects/index.ts'
import { listSystems, type System } from '../frame.ts'
import { register } from '../internals.ts'
import type { ColorPluginOptions } from '../options.ts'
import type { ColorComponents, ColorPlugin, ColorSystems, EffectCalls } from './plugin-types.ts'
import { Scheduler } from './scheduler.ts'
import { warnOfSecondPlugin, warnOfStaleColumns } from './warnings.ts'

const merge = (objects: readonly object[]): unknown => Object.assign({}, ...objects)

/**
 * Gives a bitECS world its color components and systems.
 * @example
 * const colors = createColorPlugin(world)
 * colors.set(eid, 'tomato')
 * colors.cycleHue(eid, 90)
 * colors.update(dt) // each frame
 */
export function createColorPlugin(world: World, options: ColorPluginOptions = {}): ColorPlugin {
  const parts = createParts(world, options)
  const { store, backend, clocks } = parts
  const baseDrivers = installBaseDrivers(parts)
  const effects = EFFECTS.map(({ install }) => install(parts))
  const scheduler = new Scheduler(parts)
  const { timed, timeless } = listSystems(
    parts,
    merge(effects.map(({ systems }) => systems)) as Record<string, System>,
  )
  const systems = { ...timed, ...timeless }

  const colors: ColorPlugin = {
    ...createBaseCalls(parts),
    ...baseDrivers,
    ...(merge(effects.map(({ calls }) => calls)) as EffectCalls),
    ...clocks.calls,
    ...createWorldCalls(parts),
    components: merge(store.tables.map(({ name, component }) => ({ [name]: component }))) as ColorComponents,
    systems: merge(
      Object.entries(systems).map(([name, system]) => ({
        [name]: scheduler.schedule([system], name in timeless ? 0 : undefined),
      })),
    ) as ColorSystems,
    update: scheduler.schedule(Object.values(systems)),

    get backend() {
      return backend.name
    },
    get timeScale() {
      return parts.timeScale
    },
    set timeScale(value) {
      parts.timeScale = checkNonNegative('timeScale', value)
    },
  }
  register(colors, parts)
  warnOfSecondPlugin(parts)
  warnOfStaleColumns(parts)
  return colors
}
