// The everyday tasks, each as one layer.
import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { Mesh, MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const linearMix = (from, to, share) => Color.from(from).toLinear().mix(to, share)

describe.each(BACKENDS)('on the %s backend', (backend) => {
  it('a hit flash starts white, runs during a hit stop, restarts, and leaves no trace', () => {
    const { colors, spawn } = setUp(backend)
    const [eid, twin, hit] = [spawn('teal'), spawn('teal'), ColorLayer.flash()]
    colors.timeScale = 0
    for (let i = 0; i < 2; i++) {
      colors.playLayer(eid, hit)
      colors.update(0)
      expectColor(colors.shown(eid), 'white')
      colors.update(0.1)
      expectColor(colors.shown(eid), linearMix('teal', 'white', 1 / 3))
    }
    colors.update(0.05)
    expect(colors.shown(eid)).toEqual(colors.shown(twin))
    expect([colors.hasLayer(eid, hit), colors.finished(hit)]).toEqual([false, [eid]])
  })

  it('poison and frost both show, either ends alone, and the entity still fades to 0', () => {
    const { colors, spawn } = setUp(backend)
    const [poison, frost] = ['limegreen', 'lightblue'].map(
      (color) => new ColorLayer({ blend: 'mix', color, strength: 0.5 }),
    )
    const eid = spawn('crimson')
    const base = Color.from('crimson').to('Oklaba')
    colors.playLayer(eid, poison)
    colors.playLayer(eid, frost)
    colors.update(0)
    expectColor(colors.shown(eid), base.mix(Color.from('limegreen').to('Oklaba').mix('lightblue', 0.5), 0.75))
    colors.stopLayer(eid, poison)
    colors.fade(eid, 0, { duration: 1 })
    colors.update(1)
    expectColor(colors.shown(eid), base.mix('lightblue', 0.5).withAlpha(0))
  })

  it('a blink is hard on and off, and ends fully visible whenever it was restarted', () => {
    const { colors, spawn } = setUp(backend)
    const blink = ColorLayer.blink({ duration: 0.25 })
    for (let restart = 0; restart < 12; restart++) {
      const eid = spawn('gold')
      colors.playLayer(eid, blink)
      colors.update(restart / 16)
      colors.playLayer(eid, blink)
      const alphas = Array.from(
        { length: 14 },
        (_, i) => (colors.update(i && 1 / 16), colors.shown(eid).alpha),
      )
      expect(alphas.join('')).toBe('00110011001111')
      expectColor(colors.shown(eid), 'gold')
    }
  })

  it('a glow eases in and out from wherever it is, and shows on a white-based model', () => {
    const { colors, spawn } = setUp(backend, { gamut: 'clip' })
    const glow = new ColorLayer({ blend: 'add', color: 'red', strength: 0.5, fadeIn: 1, fadeOut: 2 })
    const [eid, mesh, uploader] = [
      spawn('white'),
      new Mesh(undefined, new MeshBasicMaterial()),
      createUploader(colors),
    ]
    uploader.bindObject(eid, mesh)
    const steps = [
      ['playLayer', 0.5, 0.25],
      ['stopLayer', 0.5, 0.125],
      ['playLayer', 0.25, 0.25],
      ['playLayer', 5, 0.5],
      ['stopLayer', 2, 0],
    ]
    for (const [call, dt, red] of steps) {
      colors[call](eid, glow)
      colors.update(dt)
      uploader.upload()
      expect([...mesh.material.color, ...mesh.material.flashFill]).toEqual([
        1,
        1,
        1,
        expect.closeTo(red, 5),
        0,
        0,
        1,
      ])
    }
  })

  it('graying out leaves no chroma and the same lightness', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('tomato')
    colors.playLayer(eid, new ColorLayer({ blend: 'gray' }))
    colors.update(0)
    expectColor(colors.shown(eid), Color.oklab(Color.from('tomato').to('Oklaba').lightness, 0, 0))
  })

  it('low health follows the strength that the game gives in each frame, with no restart', () => {
    const { colors, spawn } = setUp(backend)
    const wounded = new ColorLayer({ blend: 'fill', color: 'red', fadeIn: 1 })
    const eid = spawn('blue')
    for (const [frame, strength] of [0.2, 1, 0.5, 0.8, 0, 0.3].entries()) {
      colors.playLayer(eid, wounded, { strength })
      colors.update(0.25)
      expectColor(colors.shown(eid), linearMix('blue', 'red', strength * Math.min((frame + 1) / 4, 1)))
    }
  })

  it('particles show their own color times the gradient, and stay transparent until they are reused', () => {
    const { colors, spawn } = setUp(backend)
    const gradient = new Gradient(['white', 'orange', '#80000000'])
    const life = new ColorLayer({ blend: 'multiply', color: gradient, duration: 1, hold: true })
    const starts = Array.from({ length: 70 }, (_, i) => Color.linearRgb(i / 70, 0.5, 1))
    const ids = starts.map(spawn)
    function expectAt(share) {
      const factors = gradient.at(share).toLinear().toArray()
      for (const [i, eid] of ids.entries())
        expectColor(
          colors.shown(eid),
          Color.linearRgba(...starts[i].toArray().map((value, k) => value * factors[k])),
        )
    }
    for (let round = 0; round < 2; round++) {
      colors.playLayer(ids, life, { duration: 2 })
      for (let step = 1; step < 12; step++) {
        colors.update(0.25)
        expectAt(step / 8)
        expect(colors.finished(life)).toEqual(step === 8 ? ids : [])
      }
      expect(colors.shown(ids[0]).alpha).toBe(0)
    }
  })

  it('a crowd of torches does not flicker as one, and each keeps within its strength', () => {
    const { colors, spawn } = setUp(backend)
    const flicker = ColorLayer.flicker()
    const torches = Array.from({ length: 5 }, () => spawn('white'))
    torches.forEach((eid, i) => colors.playLayer(eid, flicker, { elapsed: i * 0.37 }))
    const levels = Array.from(
      { length: 100 },
      () => (colors.update(0.0613), torches.map((eid) => colors.shown(eid).red)),
    )
    for (const frame of levels) expect(Math.max(...frame) - Math.min(...frame)).toBeGreaterThan(0.01)
    expect(Math.min(...levels.flat())).toBeCloseTo(0.6, 1)
    expect(Math.max(...levels.flat())).toBeCloseTo(1, 1)
  })
})
