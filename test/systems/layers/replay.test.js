import { hasComponent, observe, onAdd, onRemove, removeComponent, removeEntity, setComponent } from 'bitecs'
import { Color, ColorLayer, decodeColors, encodeColors } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { fill } from './support.js'

const red = fill('red')
const redBy = (share) => Color.linearRgb(share, 0, 0)

describe.each(BACKENDS)('an entity that has had a layer, on %s', (backend) => {
  const rising = fill('red', { fadeIn: 1 })

  it.each([
    ['goes on fading in', {}, 0.5],
    ['restarts for a duration', { duration: 2 }, 0],
    ['starts part of the way in', { duration: 2, elapsed: 0.25 }, 0.25],
  ])('%s', (_, options, share) => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    colors.playLayer(eid, rising)
    colors.update(0.5)
    colors.playLayer(eid, rising, options)
    colors.update(0)
    expectColor(colors.shown(eid), redBy(share))
  })

  it('takes no fade from what another layer left in a slot', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    for (const layer of [fill('blue', { duration: 1 }), fill('black', { strength: 0 })])
      colors.playLayer(eid, layer)
    colors.update(1)
    colors.playLayer(eid, rising)
    colors.update(0.25)
    expectColor(colors.shown(eid), redBy(0.25))
  })

  it('shows a stopping layer in full when it is played again, before any time has passed', () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const [eid, layer] = [spawn('black'), fill('red', { fadeOut: 1 })]
    colors.playLayer(eid, layer)
    colors.stopLayer(eid, layer)
    colors.update(0.5)
    colors.playLayer(eid, layer, { elapsed: 3 })
    colors.update(0)
    expectColor(colors.shown(eid), 'red')
    expect(ColorLayers.elapsed0[eid]).toBe(0)
  })

  it.each(['mix', 'multiply', 'add'])('loses a running %s layer beside others that keep it', (blend) => {
    const { colors, spawn } = setUp(backend)
    const ids = [spawn('teal'), spawn('teal')]
    colors.playLayer(ids, new ColorLayer({ blend, color: 'gold', duration: 9 }))
    colors.update(1)
    colors.stop(ids[0])
    colors.update(1)
    expectColor(colors.shown(ids[0]), 'teal')
  })

  it('shows a payload for a layer that stood still', () => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    colors.playLayer(eid, red)
    colors.update(1)
    setComponent(world, eid, ColorLayers, { strength0: 0.5 })
    colors.update(0)
    expectColor(colors.shown(eid), redBy(0.5))
  })

  it('gets white again if it has lost its color', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const eid = spawn('black')
    colors.playLayer(eid, red)
    removeComponent(world, eid, BaseColor)
    colors.playLayer(eid, red)
    expectColor(colors.get(eid), 'white')
  })

  it.each(['1', 1.5, 1n])('is not taken for %s in a list', (nearly) => {
    const { colors, spawn } = setUp(backend)
    colors.playLayer(spawn(), red)
    expect(() => colors.playLayer([nearly], red)).toThrow(/An entity must be|does not exist/)
  })

  it('leaves its heir out of finished, even without a color', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const [eid, brief] = [spawn(), fill('red', { duration: 1 })]
    colors.playLayer(eid, brief)
    removeComponent(world, eid, BaseColor)
    colors.update(1)
    removeEntity(world, eid)
    expect(colors.finished(brief)).toEqual([])
  })

  it('fades out a layer that the world first hears of in stopLayer', () => {
    const [sender, { colors }] = [setUp(backend), setUp(backend)]
    const [saved, layer] = [sender.spawn('black'), fill('red', { fadeOut: 1 })]
    sender.colors.playLayer(saved, layer)
    const eid = decodeColors(colors, encodeColors(sender.colors, [saved], { definitions: false })).get(saved)
    colors.stopLayer(eid, layer)
    colors.update(0.5)
    expectColor(colors.shown(eid), redBy(0.5))
  })
})

describe('playLayer and observers', () => {
  it('gives nothing to an entity that is being removed', () => {
    const { world, colors, spawn, BaseColor, ColorLayers } = setUp('simd')
    const eid = spawn('black')
    const added = []
    observe(world, onAdd(ColorLayers), (each) => added.push(each))
    observe(world, onRemove(BaseColor), (each) => colors.playLayer(each, red))
    removeEntity(world, eid)
    expect([added, hasComponent(world, spawn('lime'), ColorLayers)]).toEqual([[], false])
  })

  it('skips an entity that an observer has filled up', () => {
    const { world, colors, spawn, ColorLayers } = setUp('simd')
    const [full, free] = [spawn(), spawn()]
    observe(world, onAdd(ColorLayers), (eid) => {
      if (eid === full) for (let i = 0; i < 8; i++) colors.playLayer(eid, fill(i))
    })
    colors.playLayer([full, free], red)
    expect([full, free].map((eid) => colors.hasLayer(eid, red))).toEqual([false, true])
  })
})
