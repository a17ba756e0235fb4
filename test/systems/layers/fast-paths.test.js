import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, FRAME_TOLERANCE, linearError, setUp } from '../../support/worlds.js'
import { createInstanced, GROUP_COUNT, setUpUploader } from '../three/support.js'

const layerOf = (blend, color, options) => new ColorLayer({ blend, color, ...options })
const ramp = new Gradient(['white', '#f808', 'navy'], { space: 'LinearRgba' })
const cut = new Gradient(
  [
    [0, 'red'],
    [0.25, 'lime'],
    [0.25, 'blue'],
    [1, 'white'],
  ],
  { space: 'LinearRgba' },
)

/** Ids 1 to 100: a block that lacks id 0, two whole ones and a short one. `start` may return a hook for each frame. */
function expectAsScalar(layer, start, dt = 0.125) {
  const [kernel, scalar] = BACKENDS.map((backend) => {
    const { colors, spawn, ...game } = setUp(backend)
    const ids = Array.from({ length: 100 }, () => spawn('teal'))
    colors.update(0)
    const eachFrame = start({ colors, ids, ...game })
    return Array.from({ length: 10 }, (_, frame) => {
      eachFrame?.(frame)
      colors.update(dt)
      return { shown: ids.map((eid) => colors.shown(eid)), finished: [...colors.finished(layer)] }
    })
  })
  kernel.forEach(({ shown, finished }, frame) => {
    expect(finished).toEqual(scalar[frame].finished)
    const errors = shown.map((color, i) => linearError(color, scalar[frame].shown[i]))
    expect(Math.max(...errors), `frame ${frame}`).toBeLessThanOrEqual(FRAME_TOLERANCE)
  })
}

describe('whole blocks of layers in the kernel', () => {
  it.each(['mix', 'multiply', 'add', 'fill'])('%s with a color, a gradient or a hard stop', (blend) => {
    for (const color of ['#f808', ramp, cut]) {
      for (const timing of [{ fadeOut: 0.5 }, { hold: true }]) {
        const layer = layerOf(blend, color, { duration: 1, ...timing })
        expectAsScalar(layer, ({ colors, ids }) =>
          ids.forEach((eid, i) => colors.playLayer(eid, layer, { duration: (i % 5) / 4 })),
        )
      }
    }
  })

  it.each([
    ['hue', [0, 720]],
    ['hue', 90],
    ['luminance', [-0.7, 0.7]],
  ])('%s by %j, at any strength', (blend, amount) => {
    for (const timing of [{ fadeOut: 0.5 }, { repeat: 2, yoyo: true }, { ease: { steps: 3 }, hold: true }]) {
      const layer = new ColorLayer({ blend, amount, duration: 1, ...timing })
      for (const strengthOf of [() => 1, (i) => (i % 4) / 3]) {
        expectAsScalar(layer, ({ colors, ids }) =>
          ids.forEach((eid, i) =>
            colors.playLayer(eid, layer, { duration: (i % 5) / 4, strength: strengthOf(i) }),
          ),
        )
      }
    }
  })

  it.each(['mix', 'multiply', 'rim', 'fill'])('%s that waits, with the times of its key', (blend) => {
    for (const timing of [{ fadeIn: 0.3 }, { holdStart: true }, { key: 'k', repeat: 1, yoyo: true }]) {
      const layer = layerOf(blend, ramp, { duration: 0.5, strength: 0.7, ...timing })
      expectAsScalar(layer, ({ colors, ids }) => colors.playLayer(ids, layer, { delay: (eid) => eid / 128 }))
    }
  })

  it('begin a pass on time, though float32 has rounded the duration up', () => {
    const layer = layerOf('multiply', ramp, { duration: 0.1, repeat: Infinity })
    expectAsScalar(layer, ({ colors, ids }) => colors.playLayer(ids, layer), 0.1)
  })

  it('show a layer without a duration', () => {
    const layer = layerOf('fill', 'red')
    const { colors, spawn, ColorLayers } = setUp('simd')
    const eid = spawn('black')
    colors.playLayer(eid, layer)
    colors.update(1)
    expectColor(colors.shown(eid), 'red')
    expect(ColorLayers.elapsed0[eid]).toBe(0)
  })

  it.each(['mix', 'multiply', 'add'])('drop a %s layer that made room between two updates', (blend) => {
    const [lone, other] = [layerOf('multiply', ramp, { duration: 1 }), layerOf(blend, 'gold')]
    expectAsScalar(lone, ({ colors, ids, ColorLayers }) => {
      for (const layer of [lone, other]) colors.playLayer(ids, layer)
      return (frame) => frame === 2 && ColorLayers.layer1.fill(0)
    })
  })

  it('drop a mix layer that made room beside a hue layer', () => {
    const lone = new ColorLayer({ blend: 'hue', amount: [0, 360], duration: 2 })
    expectAsScalar(lone, ({ colors, ids, ColorLayers }) => {
      for (const layer of [lone, layerOf('mix', 'gold')]) colors.playLayer(ids, layer)
      return (frame) => frame === 2 && ColorLayers.layer1.fill(0)
    })
  })

  it("drop a surface's rim that made room beside a fill", () => {
    const { colors, spawn, uploader, frame, ColorLayers } = setUpUploader('simd')
    const ids = Array.from({ length: 100 }, () => spawn('teal'))
    const mesh = createInstanced(ids.length)
    ids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i, { surface: true }))
    function hasRims() {
      frame(0.125)
      const { data, depth } = mesh.material.colorPatch.instanceSurface.values.texture.image
      return data.subarray(((GROUP_COUNT - 1) * data.length) / depth).some((half) => half !== 0)
    }
    colors.playLayer(ids, layerOf('fill', ramp, { duration: 1 }))
    colors.playLayer(ids, layerOf('rim', 'gold'))
    expect(hasRims()).toBe(true)
    ColorLayers.layer1.fill(0)
    expect(hasRims()).toBe(false)
  })

  it('keep blocks apart, with a layer of their own or an unknown one', () => {
    const layers = [
      layerOf('multiply', ramp, { duration: 0.5 }),
      layerOf('mix', 'red', { duration: 2, fadeOut: 2 }),
      layerOf('multiply', cut, { duration: 1 }),
      layerOf('fill', 'red', { duration: 1 }),
    ]
    for (const layer of layers) {
      expectAsScalar(layer, ({ colors, ids, ColorLayers }) => {
        for (const eid of ids) colors.playLayer(eid, layers[eid >> 5])
        colors.stop(40)
        ColorLayers.layer0[96] = 1
      })
    }
  })

  it('reach entities that were animated before, and have had a layer', () => {
    const layer = layerOf('multiply', ramp, { duration: 0.5 })
    expectAsScalar(layer, ({ colors, ids }) => {
      const some = ids.filter((eid) => eid % 7 === 0)
      for (const eid of some) colors.cycleHue(eid, 90)
      colors.playLayer(some, layer, { elapsed: 1 })
      return (frame) => frame === 4 && colors.playLayer(some, layer)
    })
  })

  it('leave the layers of others in the block as they are', () => {
    const [lone, still] = [layerOf('multiply', ramp, { duration: 1 }), layerOf('multiply', 'gold')]
    expectAsScalar(lone, ({ colors, ids }) => {
      for (const eid of ids) colors.playLayer(eid, eid % 3 ? lone : still)
      return (frame) => colors.set(ids[2], Color.linearRgb(1, 1, frame / 10))
    })
  })

  it.each([0, 1])(
    'leave the end of what onComplete starts to the next update (%i layers beside)',
    (count) => {
      const layer = layerOf('fill', 'red', { duration: 0, hold: true })
      expectAsScalar(layer, ({ colors, ids }) => {
        if (count) colors.playLayer(ids, layerOf('gray'))
        colors.fade(ids[0], 1, { duration: 0.2, onComplete: () => colors.playLayer(ids, layer) })
      })
    },
  )
})

describe.each(BACKENDS)('a list on the %s backend', (backend) => {
  it('gives each entity the whole use, over the one that it had', () => {
    const { colors, spawn } = setUp(backend)
    const crowd = Array.from({ length: 5 }, () => spawn('black'))
    const glow = new ColorLayer({ blend: 'fill', color: 'red', duration: 1, fadeIn: 0.5, hold: true })
    colors.playLayer(crowd, glow)
    colors.update(2)
    colors.playLayer([...crowd, crowd[0]], glow, { strength: 0.5, duration: 3, delay: 0.25 })
    colors.update(0.5)
    for (const eid of crowd) expectColor(colors.shown(eid), Color.linearRgb(0.25, 0, 0))
    colors.update(2.5)
    expect(colors.finished(glow)).toEqual([])
    colors.update(0.25)
    expect(colors.finished(glow)).toEqual(crowd)
  })
})
