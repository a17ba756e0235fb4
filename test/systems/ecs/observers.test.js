import {
  $internal,
  addComponent,
  hasComponent,
  observe,
  onAdd,
  onRemove,
  onSet,
  query,
  removeComponent,
  removeEntity,
  set,
} from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const gradient = new Gradient(['red', 'blue'])
const SECOND = { duration: 1 }

/** Logs every notice about the plugin's components, with the payload of a `set`. */
function record({ world, colors }) {
  const log = []
  for (const [name, component] of Object.entries(colors.components)) {
    observe(world, onAdd(component), () => void log.push(`+${name}`))
    observe(world, onRemove(component), () => void log.push(`-${name}`))
    observe(world, onSet(component), (_, data) => void log.push([name, JSON.parse(JSON.stringify(data))]))
  }
  return log
}

const PLAYBACK = { elapsed: 0, duration: 1, repeat: 0, repeatDelay: 0, yoyo: 0, ease: 0 }
const NO_PARAMETERS = { ease0: 0, ease1: 0, ease2: 0, ease3: 0 }

describe.each(BACKENDS)("on the %s backend, the game's observers", (backend) => {
  // prettier-ignore
  it.each([
    ['set', ['teal'], [['BaseColor', 'teal']]],
    ['tint', [0xff0000], ['+Tint', ['Tint', 0xff0000]]],
    ['mix', ['red', 0.5, { hue: 'longer' }], ['+ColorMix', ['ColorMix', { target: 'red', factor: 0.5, hue: 'longer' }]]],
    ['cycleHue', [90], ['+HueShift', ['HueShift', { speed: 90 }]]],
    ['flash', ['red', SECOND], ['+Flash', ['Flash', { color: 'red', duration: 1 }]]],
    ['tween', ['red', { duration: 2, ease: 'quadIn' }], ['+ColorTween', ['ColorTween', { target: 'red', duration: 2, ease: 'quadIn' }]]],
    ['fade', [0, SECOND], ['+ColorTween', ['ColorTween', { target: Color.srgba(0, 0, 1, 0).toJSON(), space: 'Srgba', duration: 1 }]]],
    ['tweenHue', [30, SECOND], ['+HueShift', '+HueTween', ['HueTween', { target: 30, duration: 1 }]]],
    ['pause', [], ['+ColorClock', ['ColorClock', { paused: 1 }]]],
    ['playGradient', [gradient, SECOND], [
      '+ColorGradient', ['ColorGradient', { gradient: gradient.toJSON() }],
      '+ColorTween', ['ColorTween', { ...PLAYBACK, ...NO_PARAMETERS, space: 255, from0: 0, to0: 1 }],
    ]],
  ])('hear of %s, also if they come after the first such call', (call, parameters, expected) => {
    const scene = setUp(backend)
    const [before, eid] = [scene.spawn('blue'), scene.spawn('blue')]
    scene.colors[call](before, ...parameters)
    const log = record(scene)
    scene.colors[call](eid, ...parameters)
    expect(log).toEqual(expected)
  })

  it('find the defaults in onAdd, and the new values in onSet', () => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const seen = []
    for (const hook of [onAdd, onSet])
      observe(world, hook(Flash), (eid) => void seen.push(Flash.duration[eid]))
    colors.flash(spawn(), 'red', { duration: 2 })
    expect(seen).toEqual([0, 2])
  })

  it.each([onAdd, onSet])('may make the same call for another entity in the middle of one', (hook) => {
    const { world, colors, spawn, BaseColor, ColorTween, ColorGradient } = setUp(backend)
    const [first, second, third, ...others] = Array.from({ length: 9 }, () => spawn())
    const answered = []
    for (const component of [BaseColor, ColorTween, ColorGradient]) {
      observe(world, hook(component), (eid) => {
        if (eid > third || others.length === 0) return
        answered.push(others.pop())
        if (answered.length % 2) colors.tween(answered.at(-1), 'black', { duration: 0.25 })
        else addComponent(world, answered.at(-1), set(BaseColor, 'black'))
      })
    }
    colors.playGradient(first, gradient, { duration: 2 })
    colors.tween(second, 'lime', SECOND)
    colors.set(third, 'gold')
    colors.update(1)
    expectColor(colors.shown(first), gradient.at(0.5))
    expectColor(colors.shown(second), 'lime')
    expectColor(colors.shown(third), 'gold')
    expect(answered.length).toBeGreaterThan(3)
    for (const eid of answered) expectColor(colors.shown(eid), 'black')
  })

  it('and its queries follow calls, ends and removals, whenever they were made', () => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const [short, long, removed] = [1, 3, 3].map((duration) => {
      const eid = spawn()
      colors.flash(eid, 'red', { duration })
      return eid
    })
    expect([...query(world, [Flash])]).toEqual([short, long, removed])
    removeEntity(world, removed)
    colors.update(2)
    expect([...query(world, [Flash])]).toEqual([long])
    expect(hasComponent(world, short, Flash)).toBe(false)
  })

  it('change nothing in what bitECS records of calls, for which it is otherwise not asked', () => {
    const [plain, observed] = [false, true].map((isObserved) => {
      const scene = setUp(backend)
      const { world, colors, spawn } = scene
      if (isObserved) record(scene)
      const ids = Array.from({ length: 4 }, () => spawn('red'))
      for (const eid of ids) colors.flash(eid, 'white', { duration: eid })
      for (const eid of ids) colors.playGradient(eid, gradient, { duration: 5 - eid })
      colors.update(2)
      removeEntity(world, ids[2])
      colors.tween(spawn(), 'blue', SECOND)
      const { componentMap, entityComponents, entityMasks, entityIndex, ...others } = world[$internal]
      const held = [...entityComponents].map(([eid, all]) => [
        eid,
        [...all].map((each) => componentMap.get(each).id),
      ])
      return { held, entityMasks, entityIndex, others: Object.keys(others) }
    })
    expect(plain).toEqual(observed)
    // A new field may be a record that the direct way must keep too.
    // prettier-ignore
    expect(plain.others).toEqual([
      'bitflag', 'componentCount', 'queries', 'queriesHashMap', 'notQueries', 'dirtyQueries', 'entitiesWithRelations',
      'hierarchyData', 'hierarchyActiveRelations', 'hierarchyQueryCache',
    ])
  })

  it('hear of LinearColor, which no observer of ours follows', () => {
    const { world, spawn, BaseColor, LinearColor } = setUp(backend)
    const colored = () => [...query(world, [LinearColor])]
    expect(colored()).toEqual([])
    const eid = spawn('red')
    expect(colored()).toEqual([eid])
    removeComponent(world, eid, BaseColor)
    expect(colored()).toEqual([])
  })

  it('find the effects in the shown color of a removed entity, also if they come after the effects', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const ids = [spawn('red'), spawn('red')]
    for (const eid of ids) {
      colors.shiftHue(eid, 120)
      colors.tint(eid, 'gray')
    }
    colors.update(0)
    const expected = colors.shown(ids[0])
    const seen = []
    removeEntity(world, spawn('blue'))
    observe(world, onRemove(BaseColor), (eid) => void seen.push(colors.shown(eid)))
    for (const eid of ids) removeEntity(world, eid)
    expect(seen).toHaveLength(2)
    for (const color of seen) expectColor(color, expected)
    expectColor(colors.shown(spawn('white')), 'white')
  })
})
