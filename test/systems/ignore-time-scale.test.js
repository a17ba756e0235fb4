import { hasComponent, removeEntity, setComponent } from 'bitecs'
import {
  Color,
  ColorLayer,
  createColorTracker,
  createTimeline,
  decodeColors,
  encodeColors,
  Gradient,
} from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, linearError, setUp } from '../support/worlds.js'

const timing = { duration: 1 }
const ANIMATIONS = {
  tween: (colors, eid) => colors.tween(eid, 'gold', timing),
  'eased by a function': (colors, eid) => colors.tween(eid, 'gold', { ...timing, ease: (t) => t * t }),
  fade: (colors, eid) => colors.fade(eid, 0, timing),
  gradient: (colors, eid) => colors.playGradient(eid, new Gradient(['red', 'blue']), timing),
  tint: (colors, eid) => colors.tweenTint(eid, 'red', timing),
  cycle: (colors, eid) => colors.cycleHue(eid, 90),
  pulse: (colors, eid) => colors.pulse(eid, { amount: 0.2, period: 2 }),
  flash: (colors, eid) => colors.flash(eid, 'white', timing),
  layer: (colors, eid) => colors.playLayer(eid, ColorLayer.vanish(timing), { delay: 0.125 }),
  layers(colors, eid) {
    colors.playLayer(eid, ColorLayer.appear(timing))
    colors.playLayer(eid, new ColorLayer({ blend: 'gray', fadeIn: 1 }))
  },
}

describe.each(BACKENDS)('ignoreTimeScale on the %s backend', (backend) => {
  it.each(Object.entries(ANIMATIONS))('lets a %s run on among entities that are slowed', (_, animate) => {
    function shownAt(timeScale, isIgnoring) {
      const { colors, spawn } = setUp(backend)
      const ids = Array.from({ length: 70 }, () => spawn(Color.oklch(0.6, 0.1, 200)))
      for (const eid of ids) animate(colors, eid)
      colors.update(0.125)
      ids.forEach((eid, i) => isIgnoring(i) && colors.ignoreTimeScale(eid))
      colors.timeScale = timeScale
      colors.update(0.25)
      colors.update(0.25)
      return ids.map((eid) => colors.shown(eid))
    }
    const [running] = shownAt(1, () => false)
    const isMenu = (i) => i % 9 === 4
    for (const timeScale of [0, 0.5]) {
      const [slowed] = shownAt(timeScale, () => false)
      expect(linearError(slowed, running)).toBeGreaterThan(0.003)
      shownAt(timeScale, isMenu).forEach((shown, i) => expectColor(shown, isMenu(i) ? running : slowed))
    }
  })

  it("still follows the entity's own pause and speed", () => {
    const { colors, spawn } = setUp(backend)
    const [paused, slow] = [spawn('white'), spawn('white')]
    colors.pause(paused)
    colors.setSpeed(slow, 0.5)
    for (const eid of [paused, slow]) {
      colors.ignoreTimeScale(eid)
      colors.fade(eid, 0, timing)
    }
    colors.timeScale = 0
    colors.update(0.5)
    expect([colors.shown(paused).alpha, colors.shown(slow).alpha]).toEqual([1, 0.75])
  })

  it('outlasts stop, and ends by its own call or with the entity', () => {
    const { world, colors, spawn, IgnoreTimeScale } = setUp(backend)
    const menu = spawn('white')
    colors.timeScale = 0
    function runs() {
      colors.set(menu, 'white')
      colors.fade(menu, 0, timing)
      colors.update(1)
      return colors.shown(menu).alpha === 0
    }
    colors.ignoreTimeScale(menu)
    colors.stop(menu)
    expect([runs(), hasComponent(world, menu, IgnoreTimeScale)]).toEqual([true, true])
    colors.ignoreTimeScale(menu, false)
    expect(runs()).toBe(false)
    colors.ignoreTimeScale(menu)
    removeEntity(world, menu)
    expect([spawn(), runs()]).toEqual([menu, false])
  })

  it('is replicated, on and off', () => {
    const [server, client] = [setUp(backend), setUp(backend)]
    const tracker = createColorTracker(server.colors)
    const menu = server.spawn('white')
    const idMap = new Map()
    for (const isIgnoring of [false, true, false]) {
      server.colors.ignoreTimeScale(menu, isIgnoring)
      decodeColors(client.colors, encodeColors(server.colors, tracker.take()), { idMap })
      expect(hasComponent(client.world, idMap.get(menu), client.IgnoreTimeScale)).toBe(isIgnoring)
    }
  })

  it('is an option of a timeline', () => {
    const { colors, spawn } = setUp(backend)
    const [menu, orc] = [spawn('black'), spawn('black')]
    createTimeline(colors, { ignoreTimeScale: true }).to(menu, 'white', timing).play()
    createTimeline(colors).to(orc, 'white', timing).play()
    colors.timeScale = 0
    colors.update(1)
    expect([colors.shown(menu).toHex(), colors.shown(orc).toHex()]).toEqual(['#ffffff', '#000000'])
  })
})

it('ignoreTimeScale as an option of an animation names the call', () => {
  const { world, colors, spawn, ColorTween } = setUp('scalar')
  const eid = spawn('red')
  const options = { duration: 1, ignoreTimeScale: true }
  for (const call of [
    () => colors.tween(eid, 'blue', options),
    () => colors.fade(eid, 0, options),
    () => colors.tweenTint(eid, 'blue', options),
    () => colors.playGradient(eid, new Gradient(['red', 'blue']), options),
    () => colors.flash(eid, 'white', options),
    () => colors.pulse(eid, { amount: 0.1, period: 1, ignoreTimeScale: true }),
    () => setComponent(world, eid, ColorTween, { target: 'blue', ...options }),
    () => createTimeline(colors).to(eid, 'blue', options),
  ])
    expect(call).toThrow('call colors.ignoreTimeScale(eid)')
  expect(() => colors.ignoreTimeScale(eid, 1)).toThrow(/isIgnoring must be/)
})
