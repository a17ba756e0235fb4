import { addEntity, addPrefab, hasComponent, IsA, removeComponent, removeEntity, resetWorld } from 'bitecs'
import { Color, createTimeline, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const gradient = new Gradient(['red', 'lime'])

function setUpLog(backend) {
  const game = setUp(backend)
  const log = []
  const reporting = (options) => ({
    duration: 1,
    ...options,
    onComplete: (eid) => log.push(`complete ${eid}`),
    onCancel: (eid) => log.push(`cancel ${eid}`),
  })
  return { ...game, log, reporting, eid: game.spawn('black') }
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  describe.each(['fade', 'playGradient'])('%s reports once that it was canceled', (call) => {
    it.each(
      Object.entries({
        tween: ({ colors, eid }) => colors.tween(eid, 'red', { duration: 9 }),
        set: ({ colors, eid }) => colors.set(eid, 'red'),
        playGradient: ({ colors, eid }) => colors.playGradient(eid, gradient, { duration: 9 }),
        timeline: ({ colors, eid }) => createTimeline(colors).to(eid, 'red', { duration: 9 }).play(),
        stop: ({ colors, eid }) => colors.stop(eid),
        removeComponent: ({ world, eid, ColorTween }) => removeComponent(world, eid, ColorTween),
        removeEntity: ({ world, eid, spawn }) => (removeEntity(world, eid), spawn('red')),
        resetWorld: ({ world }) => resetWorld(world),
        dispose: ({ colors }) => colors.dispose(),
      }),
    )('by %s', (name, cancel) => {
      const game = setUpLog(backend)
      const { colors, eid, log, reporting } = game
      colors[call](eid, call === 'fade' ? 0 : gradient, reporting())
      colors.update(0.5)
      cancel(game)
      if (name !== 'dispose') for (let i = 0; i < 2; i++) colors.update(1)
      expect(log).toEqual([`cancel ${eid}`])
    })
  })

  it('a tween that ends is not canceled, unless an earlier callback removes its entity', () => {
    const { world, colors, spawn, eid, log, reporting } = setUpLog(backend)
    const [remover, removed] = [spawn(), spawn()]
    colors.fade(eid, 0, reporting())
    colors.fade(remover, 0, { duration: 1, onComplete: () => removeEntity(world, removed) })
    colors.fade(removed, 0, reporting())
    for (let i = 0; i < 2; i++) colors.update(1)
    expect(log).toEqual([`complete ${eid}`, `cancel ${removed}`])
  })

  it("a prefab's tween reports for each instance, and never for itself", () => {
    const { world, colors, log, reporting } = setUpLog(backend)
    const prefab = addPrefab(world)
    for (let i = 0; i < 2; i++) colors.tweenHue(prefab, 90, reporting())
    const eid = addEntity(world, IsA(prefab))
    colors.shiftHue(eid, 0)
    colors.update(0)
    expect(log).toEqual([`cancel ${eid}`])
  })

  it('a callback that cancels a tween again and again does not hold up the frame', () => {
    const { colors, eid } = setUpLog(backend)
    let count = 0
    const start = () => (count++, colors.fade(eid, 0, { duration: 9, onCancel: start }))
    start()
    start()
    for (let i = 0; i < 3; i++) colors.update(0)
    expect(count).toBe(5)
    expect(() => colors.fade(eid, 0, { duration: 1, onCancel: 3 })).toThrow('onCancel must be a function')
  })

  it('complete jumps to the end of one tween or of all, and calls onComplete at once', () => {
    const { world, colors, eid, log, reporting, HueShift, HueTween, ColorGradient, Flash } = setUpLog(backend)
    colors.playGradient(eid, gradient, reporting({ delay: 5 }))
    colors.tweenHue(eid, 90, reporting())
    colors.tweenTint(eid, 'white', reporting())
    colors.complete(eid, HueTween)
    expect([HueShift.degrees[eid], log.length]).toEqual([90, 1])
    colors.complete(eid)
    colors.complete(eid)
    colors.update(0)
    expectColor(colors.get(eid), 'lime')
    expect(log).toEqual(Array(3).fill(`complete ${eid}`))
    expect(hasComponent(world, eid, ColorGradient)).toBe(false)
    expect(() => colors.complete(eid, Flash)).toThrow('ColorTween, TintTween')
  })

  it.each([
    [0.5, 'red'],
    [1, 'black'],
    [1.5, 'black'],
    [2.5, 'red'],
  ])('complete ends an endless yoyo after %f s with its pass, at %s', (seconds, color) => {
    const { colors, eid, reporting } = setUpLog(backend)
    colors.tween(eid, 'red', reporting({ repeat: Infinity, yoyo: true }))
    colors.update(seconds)
    colors.complete(eid)
    colors.update(0.25)
    expectColor(colors.shown(eid), color)
  })

  it.each([1, 64])('a mix with keepAlpha lets %i entities fade, and looks the same meanwhile', (count) => {
    const { colors, spawn } = setUp(backend)
    const ids = Array.from({ length: count + 1 }, () => spawn('crimson'))
    const plain = ids.splice(count >> 1, 1)[0]
    for (const eid of [...ids, plain]) {
      colors.mix(eid, '#add8e680', 0.8, { keepAlpha: eid !== plain, space: 'Oklcha' })
      colors.fade(eid, 0, { duration: 1 })
    }
    for (const alpha of [0.5, 0]) {
      colors.update(0.5)
      for (const eid of ids)
        expectColor(
          colors.shown(eid),
          Color.from('crimson').mix('#add8e6', 0.8, { space: 'Oklcha' }).withAlpha(alpha),
        )
    }
    expect(colors.shown(plain).alpha).toBeCloseTo(0.4, 2)
    expect(() => colors.tween(plain, 'red', { duration: 1, keepAlpha: true })).toThrow('keepAlpha')
  })
})
