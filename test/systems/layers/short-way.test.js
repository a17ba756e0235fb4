// The kernel shows most plays without resolve. The scalar backend, which has no such way, says what is right.
import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { DataUtils } from 'three'
import { describe, expect, it } from 'vitest'
import { showView, VIEWS } from '../../../systems/debug/views.ts'
import { libraries } from '../../../systems/effects/layers/library.ts'
import { partsOf } from '../../../systems/internals.ts'
import { BACKENDS, expectColor, FRAME_TOLERANCE, linearError, setUp } from '../../support/worlds.js'
import { createInstanced } from '../three/support.js'
import { fill } from './support.js'

const COUNT = 128
const bright = Color.linearRgb(3, 0.5, -0.1)
const hit = fill(bright, { duration: 0.5, fadeOut: 0.5 })
const glow = new ColorLayer({ blend: 'add', color: bright, duration: 0.5, fadeOut: 0.5 })
const poison = new ColorLayer({ blend: 'mix', color: 'oklch(0.8 0.35 150)', fadeIn: 0.5, fadeOut: 0.5 })
const life = new ColorLayer({
  blend: 'multiply',
  color: new Gradient([bright, '#f808', 'navy'], { space: 'LinearRgba' }),
  duration: 0.75,
  hold: true,
})

/** `act(game, frame)` runs before each of 16 frames. `few` are too far apart to be worked on as blocks. */
function expectAsScalar(act, options) {
  const [kernel, scalar] = BACKENDS.map((backend) => {
    const game = setUp(backend, options)
    const { colors, spawn } = game
    const uploader = createUploader(colors)
    const mesh = createInstanced(COUNT)
    const ids = Array.from({ length: COUNT }, (_, i) => spawn(Color.hsl(i * 7, 0.6, 0.5).to('Srgba')))
    ids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i, { surface: true }))
    return Array.from({ length: 16 }, (_, frame) => {
      act({ ...game, ids, few: ids.filter((eid) => eid % 9 === 0) }, frame)
      colors.update(0.125)
      uploader.upload()
      const { data } = mesh.material.colorPatch.instanceSurface.values.texture.image
      const values = Array.from(data, (half) => DataUtils.fromHalfFloat(half))
      return { shown: ids.map((eid) => colors.shown(eid)), values }
    })
  })
  kernel.forEach(({ shown, values }, frame) => {
    const errors = shown.map((color, i) => linearError(color, scalar[frame].shown[i]))
    const gaps = values.map((value, i) => Math.abs(value - scalar[frame].values[i]) / Math.max(value, 1))
    expect(Math.max(...errors), `the colors of frame ${frame}`).toBeLessThanOrEqual(FRAME_TOLERANCE)
    expect(Math.max(...gaps), `the surfaces of frame ${frame}`).toBeLessThanOrEqual(1e-3)
  })
}

function playAll({ colors, ids, few }, frame) {
  if (frame % 6 === 0) colors.playLayer(few.slice(0, 5), hit)
  if (frame % 6 === 1) colors.playLayer(few.slice(5, 8), glow)
  if (frame === 0) colors.playLayer(few.slice(3, 7), poison)
  if (frame === 7) colors.stopLayer(few, poison)
  if (frame % 7 === 0) colors.playLayer(ids.slice(60), life)
  if (frame === 3) colors.playLayer(ids[100], hit)
  if (frame === 5) colors.flash(few[0], bright, { duration: 1 })
  if (frame === 0) colors.flash(few[6], 'blue', { duration: 2 })
}

describe('plays that skip resolve', () => {
  it.each(['hdr', 'clip', 'map'])('keep to the gamut mode %s', (gamut) => expectAsScalar(playAll, { gamut }))

  it.each(['Protanopia', 'Distinct colors'])('show in the view %s, and after it', (name) => {
    expectAsScalar((game, frame) => {
      playAll(game, frame)
      if (frame === 2 || frame === 11)
        showView(partsOf(game.colors), frame === 2 ? VIEWS.find((view) => view.name === name) : VIEWS[0])
    })
  })

  it('go on after the store has grown', () => {
    expectAsScalar(
      (game, frame) => {
        playAll(game, frame)
        if (frame === 2) for (let i = 0; i < 200; i++) game.spawn('red')
      },
      { gamut: 'clip', capacity: COUNT + 1 },
    )
  })

  it.each(['ids', 'few'])('start and end among %s whose hue cycles', (chosen) => {
    expectAsScalar((game, frame) => {
      const { colors, few } = game
      if (frame === 0) for (const eid of game[chosen]) colors.cycleHue(eid, 90)
      if (frame === 0) colors.playLayer(game[chosen], new ColorLayer({ blend: 'multiply', color: 'pink' }))
      if (frame % 7 === 3) colors.playLayer(few, hit)
    })
  })

  it('end in a whole block whose hues cycle', () => {
    const long = fill('red', { duration: 1, fadeOut: 1 })
    expectAsScalar(({ colors, ids, few }, frame) => {
      if (frame === 0) for (const eid of ids) colors.cycleHue(eid, 90)
      if (frame === 0) colors.playLayer(ids, fill('blue', { strength: 0.5 }))
      if (frame === 1) colors.stopLayer(few, fill('blue', { strength: 0.5 }))
      if (frame === 1) colors.playLayer(few, long)
    })
  })

  it("start from the color that float32 could not compute, and not from the kernel's", () => {
    expectAsScalar(({ colors, few }, frame) => {
      for (const eid of frame === 0 ? few : []) {
        colors.set(eid, Color.srgb(0.5, 0.5 + 3e-6, 0.5 + eid * 1e-7))
        colors.mix(eid, 'red', 0.5, { space: 'Hsla' })
        colors.playLayer(eid, hit)
      }
    })
  })
})

it('writes LinearColor in resolve, and no sooner', () => {
  const { colors, spawn } = setUp('simd')
  const eid = spawn('black')
  colors.playLayer(eid, fill('white', { fadeIn: 1 }))
  for (let i = 0; i < 2; i++) colors.update(0.25)
  colors.systems.layers(0.25)
  expect(colors.shown(eid).red).toBe(0.5)
  // The store grows in between.
  for (let i = 0; i < 2000; i++) spawn('black')
  colors.systems.resolve()
  expect(colors.shown(eid).red).toBe(0.75)
})

it('sends no color for a play that stands still', () => {
  const { colors, spawn } = setUp('simd')
  const uploader = createUploader(colors)
  const eid = spawn('black')
  uploader.bindInstance(eid, createInstanced(1), 0)
  colors.playLayer(eid, fill('red', { duration: 4, fadeOut: 1 }))
  const counts = [1, 1, 0.5, 1, 0, 1, 1].map((dt) => (colors.update(dt), uploader.upload()))
  expect(counts).toEqual([1, 0, 0, 1, 0, 1, 0])
})

it('plays more layers at once than the kernel has tracks for', () => {
  const { colors, spawn } = setUp('simd')
  const ids = Array.from({ length: 34_000 }, () => spawn('black'))
  colors.playLayer(ids, fill('white', { fadeIn: 1 }))
  for (let i = 0; i < 3; i++) colors.update(0.25)
  expect(new Set(ids.map((eid) => colors.components.LinearColor.r[eid]))).toEqual(new Set([0.75]))
})

it('returns to the kernel once a burst of different layers is over', () => {
  const { colors, spawn } = setUp('simd')
  const steady = spawn('black')
  colors.playLayer(steady, fill('white', { fadeIn: 8 }))
  colors.update(1)
  for (let i = 0; i < 2100; i++) colors.playLayer(spawn('black'), fill(i, { duration: 0.25 }))
  const library = libraries.get(partsOf(colors))
  colors.update(0.125)
  expect(library.loadKernel()).toBeUndefined()
  for (let i = 0; i < 23; i++) colors.update(0.125)
  expect(library.loadKernel()).toBeDefined()
  expectColor(colors.shown(steady), Color.linearRgb(0.5, 0.5, 0.5))
})
