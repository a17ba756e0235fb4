import { isRelation, type World } from 'bitecs'
import { type ColorComponents, SAVED_1 } from '../components/index.ts'
import { MAX_ENTITY_ID } from '../components/layout.ts'
import { Store } from '../components/store.ts'
import { checkChoice, checkInteger, checkNonNegative, checkOptions, refuse } from '../src/checks.ts'
import { createOperand } from '../src/math.ts'
import { createPulseSystem } from './advance-pulses.ts'
import { createCalls } from './calls.ts'
import { createHueSystem } from './cycle-hues.ts'
import { Bridge } from './ecs/bridge.ts'
import { installPayloads } from './ecs/payloads.ts'
import { installRules } from './ecs/rules.ts'
import { contextOf } from './ecs/world.ts'
import { createFlashSystem } from './fade-flashes.ts'
import { FinishedList } from './finished-list.ts'
import { type Frame, type System, throwCollected } from './frame.ts'
import { GradientLibrary } from './gradient/library.ts'
import { createGradientSystem } from './gradient/sample-gradients.ts'
import { createInheritSystem } from './inherit/inherit-tints.ts'
import { register } from './internals.ts'
import { Backend, BACKENDS } from './kernel/backend.ts'
import { GAMUT_MODES } from './modes.ts'
import type { ColorPluginOptions } from './options.ts'
import type { ColorPlugin, ColorSystems } from './plugin-types.ts'
import { createResolveSystem } from './resolve/resolve.ts'
import { createTweenSystem } from './tween/tweens.ts'

const DEFAULT_CAPACITY = 1024

function createFrame(world: World, options: ColorPluginOptions): Frame {
  const { capacity = DEFAULT_CAPACITY, gamut = 'hdr', backend: wanted = 'auto', childOf } = options
  contextOf(world)
  checkInteger('capacity', capacity, 0, MAX_ENTITY_ID + 1)
  if (childOf !== undefined && !isRelation(childOf))
    refuse('childOf', 'a relation from createRelation', childOf)
  const gamutMode = checkChoice('gamut', gamut, GAMUT_MODES)
  const backend = new Backend(BACKENDS[checkChoice('backend', wanted, BACKENDS)])
  const store = new Store(capacity, backend.allocate)
  const bridge = new Bridge(world, store)
  return {
    store,
    backend,
    bridge,
    gamut: gamutMode,
    view: undefined,
    dt: createOperand(),
    errors: [],
    monitor: undefined,
    timelines: undefined,
  }
}

/**
 * Gives a bitECS world its color components and systems.
 * @example
 * const colors = createColorPlugin(world)
 * colors.set(eid, 'tomato')
 * colors.cycleHue(eid, 90)
 * colors.update(dt) // each frame
 */
export function createColorPlugin(world: World, options: ColorPluginOptions = {}): ColorPlugin {
  const frame = createFrame(
    world,
    checkOptions('the plugin options', options, ['capacity', 'gamut', 'backend', 'childOf']),
  )
  const { store, backend, bridge, errors } = frame
  const { ColorTween, TintTween, MixTween, HueTween, LuminanceTween, Flash } = store.tables
  installPayloads(frame)
  installRules(frame)

  const finishing = [ColorTween, TintTween, MixTween, HueTween, LuminanceTween, Flash]
  const finished = new Map<object, FinishedList>(
    finishing.map((table) => [table.component, new FinishedList(bridge)]),
  )

  const library = new GradientLibrary(frame)
  const gradients = createGradientSystem(frame, library)
  const systems: Record<keyof ColorSystems, System> = {
    hue: createHueSystem(frame),
    luminance: createPulseSystem(frame),
    flash: createFlashSystem(frame, finished.get(Flash.component)!),
    timeline: () => frame.timelines?.run(),
    // It calls the game back. Coming last of the animations, it leaves what the game starts to the next frame.
    tween: createTweenSystem(frame, (table) => finished.get(table.component)!, gradients.sampleExactly),
    gradient: gradients.run,
    resolve: createResolveSystem(frame, gradients.catchUp, createInheritSystem(frame, options.childOf)),
  }

  let timeScale = 1
  let isRunning = false

  function schedule(steps: readonly System[], defaultDt?: number): (dt?: number) => void {
    return (dt = defaultDt) => {
      const seconds = checkNonNegative('dt', dt) * timeScale
      bridge.sync()
      if (isRunning)
        throw new Error('A color system cannot be run from inside another, such as from onComplete')
      frame.dt.value = checkNonNegative('dt × timeScale', seconds)
      frame.monitor?.before(steps)
      isRunning = true
      try {
        for (let i = 0; i < steps.length && !bridge.isDisposed; i++) steps[i]()
      } finally {
        isRunning = false
        frame.monitor?.after()
      }
      throwCollected(errors, 'Several callbacks threw during a color update')
    }
  }

  const timeless = [systems.gradient, systems.resolve]
  const colors: ColorPlugin = {
    ...createCalls(frame),
    components: Object.fromEntries(
      store.all.map((table) => [table.name, table.component]),
    ) as unknown as ColorComponents,
    systems: Object.fromEntries(
      Object.entries(systems).map(([name, system]) => [
        name,
        schedule([system], timeless.includes(system) ? 0 : undefined),
      ]),
    ) as unknown as ColorSystems,
    update: schedule(Object.values(systems)),

    get backend() {
      return backend.name
    },
    get timeScale() {
      return timeScale
    },
    set timeScale(value) {
      timeScale = checkNonNegative('timeScale', value)
    },

    finished(component = ColorTween.component) {
      bridge.sync()
      return (
        finished.get(component)?.living() ??
        refuse(
          'component',
          `an object from this plugin's components (${finishing.map(({ name }) => name).join(', ')})`,
          component,
        )
      )
    },

    saved(version) {
      bridge.sync()
      if (version !== 1) refuse('The version of the save format', '1', version)
      return SAVED_1.map((name) => store.tables[name].component)
    },

    gradients() {
      bridge.sync()
      return library.list()
    },

    addGradient(gradient) {
      bridge.sync()
      const id = library.add(gradient)
      library.get(id)!.isKept = true
      return id
    },

    dispose() {
      if (bridge.isDisposed) return
      bridge.dispose()
      library.clear()
      backend.kernel = undefined
      store.release()
    },
  }
  register(colors, frame)
  return colors
}
