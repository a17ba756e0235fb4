import {
  addEntity,
  addPrefab,
  getComponent,
  hasComponent,
  IsA,
  Not,
  observe,
  onAdd,
  query,
  removeComponent,
  removeEntity,
  resetWorld,
  setComponent,
} from 'bitecs'
import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { EASINGS } from '../tween/tween-helpers.js'
import { ModelLayers } from '../model-layers.js'
import { fill } from './support.js'

const red = fill('red')
const brief = fill('red', { duration: 1, fadeOut: 1 })
const halfRed = Color.linearRgb(0.5, 0, 0)

describe.each(BACKENDS)('layers on the %s backend', (backend) => {
  it('take a query, add their component once, and keep it after the last has ended', () => {
    const { world, colors, spawn, BaseColor, ColorLayers } = setUp(backend)
    const ids = Array.from({ length: 5 }, () => spawn('black'))
    const added = []
    // Asking commits bitECS's removals, which reorders the list under the call.
    observe(world, onAdd(ColorLayers), (eid) => void (added.push(eid), query(world, [BaseColor])))
    colors.playLayer(query(world, [BaseColor, Not(ColorLayers)]), brief)
    colors.update(1)
    expect(colors.finished(brief)).toEqual(ids)
    colors.playLayer(query(world, [ColorLayers]), brief)
    colors.update(0.5)
    expect(added).toEqual(ids)
    for (const eid of ids) expectColor(colors.shown(eid), halfRed)
  })

  it.each(['stop', 'removeComponent', 'removeEntity', 'resetWorld'])(
    'end at once with %s, and leave nothing behind',
    (how) => {
      const { world, colors, spawn, ColorLayers } = setUp(backend)
      const eid = spawn('blue')
      for (const blend of ['mix', 'multiply', 'add'])
        colors.playLayer(eid, new ColorLayer({ blend, color: 'gold', fadeOut: 9 }))
      colors.update(0)
      if (how === 'stop') colors.stop(eid)
      else
        ({ removeComponent, removeEntity, resetWorld })[how](
          world,
          ...(how === 'resetWorld' ? [] : [eid, ColorLayers]),
        )
      colors.update(0)
      if (/Entity|World/.test(how)) expect(spawn('blue')).toBe(eid)
      expect(hasComponent(world, eid, ColorLayers)).toBe(false)
      colors.playLayer(eid, fill('red', { strength: 0 }))
      colors.update(0)
      expectColor(colors.shown(eid), 'blue')
      expect(colors.layers()).toHaveLength(1)
    },
  )

  it('pass from a prefab to each instance, from their start, and not to children', () => {
    const { world, colors, spawn } = setUp(backend)
    const prefab = addPrefab(world)
    colors.set(prefab, 'black')
    colors.playLayer(prefab, brief)
    colors.playLayer(prefab, red)
    colors.stopLayer(prefab, red)
    colors.update(5)
    const [eid, child] = [addEntity(world, IsA(prefab)), spawn('black')]
    colors.inherit(child, eid)
    colors.update(0.5)
    expectColor(colors.shown(eid), halfRed)
    expectColor(colors.shown(child), 'black')
    expect([prefab, eid, child].map((each) => colors.hasLayer(each, brief))).toEqual([true, true, false])
  })

  it.each([true, false])(
    'can be set by their columns, and read back as they run (known first: %s)',
    (isKnown) => {
      const { world, colors, spawn, ColorLayers } = setUp(backend)
      const eid = spawn('black')
      const layer0 = (isKnown ? colors : setUp(backend).colors).addLayer(brief)
      setComponent(world, eid, ColorLayers, { layer0, duration0: 1, strength0: 1, fade0: 1 })
      colors.addLayer(brief)
      colors.update(0.5)
      expectColor(colors.shown(eid), halfRed)
      expect(getComponent(world, eid, ColorLayers).elapsed0).toBe(0.5)
    },
  )

  it('are one where they are equal', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn()
    colors.playLayer(eid, red)
    expect(
      [fill('#f00', { strength: 1 }), fill('red', { name: 'other' })].map((layer) =>
        colors.hasLayer(eid, layer),
      ),
    ).toEqual([true, false])
  })

  it('refuse a ninth and change nothing, for the whole list; a stopped one makes room', () => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const [free, full] = [spawn('black'), spawn('black')]
    const eight = Array.from({ length: 8 }, (_, i) => fill('blue', { name: `${i}`, strength: 0 }))
    for (const layer of [...eight, ...eight]) colors.playLayer(full, layer)
    expect(() => colors.playLayer([free, full], red)).toThrow(`Entity ${full} has 8 layers`)
    expect([hasComponent(world, free, ColorLayers), colors.layers()]).toEqual([false, eight])
    colors.stopLayer(full, eight[3])
    colors.playLayer(full, red)
    colors.update(0)
    expectColor(colors.shown(full), 'red')
  })

  it.each([
    [(eid) => [[eid, 99], red], /Entity 99 does not exist/],
    [() => ['1', red], /An entity must be/],
    [() => [null, red], /entities must be an id or a list/],
    [(eid) => [eid, { blend: 'gray' }], /layer must be a ColorLayer/],
    [(eid) => [eid, new Gradient(['red'])], /layer must be a ColorLayer/],
    [(eid) => [eid, red, { strength: NaN }], /strength must be a number/],
    [(eid) => [eid, red, { elapsed: NaN }], /elapsed must be/],
    [(eid) => [eid, red, { duration: -1 }], /duration must be 0 or more/],
    [(eid) => [eid, ColorLayer.flicker(), { duration: 0 }], /endless layer must be above 0/],
    [(eid) => [eid, red, { fadeIn: 1 }], /one of strength, duration, elapsed/],
  ])('refuse bad input and change nothing (%#)', (inputOf, message) => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    expect(() => colors.playLayer(...inputOf(eid))).toThrow(message)
    expect([hasComponent(world, eid, ColorLayers), colors.layers()]).toEqual([false, []])
  })

  it('clamp a strength that the game has worked out', () => {
    const { colors, spawn } = setUp(backend)
    const ids = [-0.2, 1.2, Infinity].map((strength) => {
      const eid = spawn('black')
      colors.playLayer(eid, red, { strength })
      return eid
    })
    colors.update(0)
    ids.forEach((eid, i) => expectColor(colors.shown(eid), i === 0 ? 'black' : 'red'))
  })

  it('show before the first update, from onComplete, and without their own system', () => {
    const { colors, spawn } = setUp(backend)
    const [fresh, called, manual] = [spawn('black'), spawn('black'), spawn('black')]
    colors.playLayer(fresh, red)
    expectColor(colors.shown(fresh), 'red')
    colors.fade(called, 1, { duration: 0, onComplete: (eid) => colors.playLayer(eid, brief) })
    colors.update(0.5)
    expectColor(colors.shown(called), 'red')
    colors.playLayer(manual, red)
    colors.systems.resolve()
    expectColor(colors.shown(manual), 'red')
  })

  it('show a direct write, and stay finite whatever it is', () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    colors.playLayer(eid, red)
    colors.update(1)
    ColorLayers.strength0[eid] = 0.5
    colors.systems.resolve()
    expectColor(colors.shown(eid), halfRed)
    for (const column of ['strength0', 'fade0', 'elapsed0', 'duration0', 'state0']) {
      for (const value of [NaN, -Infinity, Infinity, -3, 255]) {
        colors.stop(eid)
        colors.playLayer(eid, ColorLayer.flicker())
        ColorLayers[column][eid] = value
        colors.update(0.1)
        expectColor(colors.shown(eid), 'black')
      }
    }
  })

  it('leave out of finished an entity that is gone, even if its id is in use again', () => {
    const { world, colors, spawn } = setUp(backend)
    const ids = [spawn(), spawn(), spawn()]
    colors.playLayer(ids, brief)
    colors.update(1)
    colors.stop(ids[0])
    colors.stop(ids[2])
    removeEntity(world, ids[1])
    removeEntity(world, ids[2])
    colors.playLayer([spawn(), spawn()], brief)
    expect(colors.finished(brief)).toEqual([ids[0]])
    expect(colors.finished(fill('never played'.length))).toEqual([])
  })

  it('stay right with more kinds than the kernel holds, after those are forgotten, and through growth', () => {
    const { world, colors, spawn } = setUp(backend, { capacity: 32 })
    const kept = spawn('black')
    colors.playLayer(kept, fill('red', { strength: 0.5, duration: 9 }))
    for (const count of [3000, 5, 3000, 200]) {
      const ids = Array.from({ length: count }, () => spawn('black'))
      ids.forEach((eid, i) => colors.playLayer(eid, fill(count * 4096 + i)))
      colors.update(0.1)
      ids.forEach((eid, i) => expectColor(colors.shown(eid), count * 4096 + i))
      expectColor(colors.shown(kept), halfRed)
      for (const eid of ids) removeEntity(world, eid)
      expect(colors.layers()).toHaveLength(1)
    }
  })

  it('follow a gradient with jumps and a narrow band under every easing', () => {
    const { colors, spawn } = setUp(backend)
    const color = new Gradient([
      [-2, 'navy'],
      [3, 'gold'],
      [3, '#0f08'],
      [5, 'teal'],
      [5.01, 'white'],
      [5.02, 'teal'],
      [9, 'red'],
    ])
    for (const ease of ['linear', (t) => t * t, ...EASINGS]) {
      const options = { blend: 'fill', color, ease, duration: 1 }
      const layer = new ColorLayer(options)
      const shares = Array.from({ length: 700 }, (_, i) => Math.fround((i + 0.318) / 700))
      const ids = shares.map((elapsed) => {
        const eid = spawn('black')
        colors.playLayer(eid, layer, { elapsed })
        return eid
      })
      colors.update(0)
      shares.forEach((elapsed, i) => {
        const model = new ModelLayers()
        model.play(options, { elapsed })
        const channels = model.light(Color.linearRgb(0, 0, 0)).toArray()
        expectColor(colors.shown(ids[i]), Color.linearRgba(...channels.map((value) => Math.max(value, 0))))
      })
    }
  })

  it('give the same in one long step as in many short ones', () => {
    const layer = fill(new Gradient(['red', 'blue']), {
      duration: 0.7,
      repeat: 4,
      yoyo: true,
      fadeIn: 3.3,
      fadeOut: 0.9,
    })
    const [long, short] = [1, 300].map((steps) => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('black')
      colors.playLayer(eid, layer)
      for (let i = 0; i < steps; i++) colors.update(3 / steps)
      return colors.shown(eid)
    })
    expect(long.red).toBeGreaterThan(0.05)
    expectColor(short, long)
  })
})
