import {
  addComponent,
  addEntity,
  addPrefab,
  IsA,
  observe,
  onAdd,
  onRemove,
  removeComponent,
  removeEntity,
  resetWorld,
  set,
} from 'bitecs'
import { Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, setUp } from '../../support/worlds.js'

const gradient = new Gradient(['red', 'lime'])

/** Each call that starts a tween, with its target and its component. */
const TWEENS = [
  ['tween', 'red', 'ColorTween'],
  ['fade', 0, 'ColorTween'],
  ['playGradient', gradient, 'ColorTween'],
  ['tweenTint', 'red', 'TintTween'],
  ['tweenHue', 90, 'HueTween'],
  ['tweenLuminance', 0.2, 'LuminanceTween'],
  ['tweenMix', 1, 'MixTween'],
].map(([call, target, name]) => ({ call, target, name }))

function setUpLog(backend) {
  const game = setUp(backend)
  const log = []
  const options = {
    duration: 1,
    onComplete: (eid) => log.push(`complete ${eid}`),
    onCancel: (eid) => log.push(`cancel ${eid}`),
  }
  function start(eid, { call, target }) {
    if (call === 'tweenMix') game.colors.mix(eid, 'blue', 0)
    game.colors[call](eid, target, options)
  }
  function playOut() {
    for (let i = 0; i < 2; i++) game.colors.update(1)
    return log
  }
  return { ...game, log, options, start, playOut }
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  describe('complete cancels', () => {
    it.each(TWEENS.slice(3))('a $call whose id an earlier onComplete gave away', (tween) => {
      const { world, colors, spawn, start, playOut } = setUpLog(backend)
      const eid = spawn('black')
      let loot
      colors.fade(eid, 0, {
        duration: 1,
        onComplete: () => (removeEntity(world, eid), (loot = spawn('gold'))),
      })
      start(eid, tween)
      colors.complete(eid)
      expect(loot).toBe(eid)
      expect(playOut()).toEqual([`cancel ${eid}`])
    })

    it('a tween whose world an earlier onComplete reset', () => {
      const { world, colors, spawn, options, playOut } = setUpLog(backend)
      const eid = spawn('black')
      colors.fade(eid, 0, { duration: 1, onComplete: () => (resetWorld(world), spawn('gold')) })
      colors.tweenHue(eid, 90, options)
      colors.complete(eid)
      expect(playOut()).toEqual([`cancel ${eid}`])
    })

    it('the tweens whose id an observer of their end gave away', () => {
      const { world, colors, spawn, options, playOut, HueTween } = setUpLog(backend)
      const eid = spawn('black')
      colors.fade(eid, 0, options)
      colors.tweenHue(eid, 90, options)
      observe(world, onRemove(HueTween), () => (removeEntity(world, eid), spawn('gold')))
      colors.complete(eid)
      expect(playOut()).toEqual([`cancel ${eid}`, `cancel ${eid}`])
    })
  })

  it('complete calls back every tween although an observer throws', () => {
    const { world, colors, spawn, options, playOut, HueTween } = setUpLog(backend)
    const eid = spawn('black')
    colors.fade(eid, 0, options)
    colors.tweenHue(eid, 90, options)
    observe(world, onRemove(HueTween), () => {
      throw new Error('from the game')
    })
    expect(() => colors.complete(eid)).toThrow('from the game')
    expect(playOut()).toEqual([`complete ${eid}`, `complete ${eid}`])
  })

  it("a removed prefab's callbacks do not pass to the next prefab with its id", () => {
    const { world, colors, options, playOut, HueTween } = setUpLog(backend)
    const old = addPrefab(world)
    colors.tweenHue(old, 90, options)
    removeEntity(world, old)
    const prefab = addPrefab(world)
    addComponent(world, prefab, set(HueTween, { duration: 1 }))
    addEntity(world, IsA(prefab))
    expect(playOut()).toEqual([])
  })

  describe.each(TWEENS)('$call', (tween) => {
    it.each(['resetWorld', 'dispose', 'both'])(
      'on a prefab is canceled by %s for its instances only',
      (way) => {
        const { world, colors, spawn, start, log } = setUpLog(backend)
        const [prefab, removed] = [addPrefab(world), addPrefab(world)]
        for (const eid of [prefab, removed]) start(eid, tween)
        const instance = addEntity(world, IsA(prefab))
        removeEntity(world, removed)
        expect(spawn('teal')).toBe(removed)
        if (way !== 'dispose') resetWorld(world)
        if (way === 'resetWorld') colors.update(0)
        else colors.dispose()
        expect(log).toEqual([`cancel ${instance}`])
      },
    )

    it.each(['stop', 'removeComponent'])('is canceled by %s in an onAdd observer', (way) => {
      const game = setUpLog(backend)
      const { world, colors, spawn, start, playOut } = game
      const component = game[tween.name]
      const prefab = addPrefab(world)
      start(prefab, tween)
      observe(world, onAdd(component), (eid) =>
        way === 'stop' ? colors.stop(eid) : removeComponent(world, eid, component),
      )
      const eid = spawn('black')
      start(eid, tween)
      const instance = addEntity(world, IsA(prefab))
      expect(playOut()).toEqual([`cancel ${eid}`, `cancel ${instance}`])
    })

    it('is canceled if it starts on an entity that is being removed', () => {
      const { world, colors, spawn, options, playOut, BaseColor } = setUpLog(backend)
      const eid = spawn('black')
      colors.mix(eid, 'blue', 0)
      observe(world, onRemove(BaseColor), () => colors[tween.call](eid, tween.target, options))
      removeEntity(world, eid)
      expect(playOut()).toEqual([`cancel ${eid}`])
    })
  })

  it.each([false, true])('a tween from set() is canceled in onAdd (after a played gradient: %s)', (plays) => {
    const { world, colors, spawn, options, playOut, ColorTween } = setUpLog(backend)
    const eid = spawn('black')
    if (plays) colors.playGradient(eid, gradient, { duration: 9 })
    observe(world, onAdd(ColorTween), () => colors.set(eid, 'blue'))
    addComponent(world, eid, set(ColorTween, { target: 'red', ...options }))
    expect(playOut()).toEqual([`cancel ${eid}`])
    expect(colors.get(eid).toHex()).toBe('#0000ff')
  })

  describe.each([...TWEENS, { call: 'flash', target: 'red', name: 'Flash' }])(
    'finished after $call',
    (each) => {
      function finishFour() {
        const game = setUp(backend)
        const ids = Array.from({ length: 4 }, () => game.spawn('black'))
        for (const eid of ids) {
          game.colors.mix(eid, 'blue', 0)
          game.colors[each.call](eid, each.target, { duration: 1 })
        }
        game.colors.update(1)
        return { ...game, finished: () => game.colors.finished(game[each.name]) }
      }

      it('may be called again inside a loop over it that removes entities', () => {
        const { world, finished } = finishFour()
        const seen = []
        for (const eid of finished()) {
          removeEntity(world, eid)
          seen.push([eid, ...finished()].join(' '))
        }
        expect(seen).toEqual(['1 2 3 4', '2 3 4', '3 4', '4'])
      })

      it('keeps its array unless a removal comes between two calls in one frame', () => {
        const { world, colors, spawn, finished } = finishFour()
        const array = finished()
        expect(finished()).toBe(array)
        for (const eid of array) removeEntity(world, eid)
        const ids = [spawn(), spawn()]
        for (const eid of ids) {
          colors.mix(eid, 'blue', 0)
          colors[each.call](eid, each.target, { duration: 1 })
        }
        colors.update(1)
        removeEntity(world, ids[0])
        expect(finished()).toBe(array)
        expect(array).toEqual([ids[1]])
      })
    },
  )
})
