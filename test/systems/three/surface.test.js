import { removeComponent, removeEntity } from 'bitecs'
import { ColorLayer, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { createBatched, createInstanced, setUpUploader, uniformsOf } from './support.js'

const SURFACE = { surface: true }
const TURN_LAYER = 2
const COVER_SHARE = 4 * 5 + 3

/** The turn of the hue among a surface's values, in whole degrees. */
const degreesOf = (values) =>
  Math.round((Math.atan2(values[4 * TURN_LAYER + 1], values[4 * TURN_LAYER]) * 180) / Math.PI)

const createMesh = (material = new THREE.MeshBasicMaterial()) =>
  new THREE.Mesh(new THREE.BoxGeometry(), material)

const valuesOfModel = (mesh) => uniformsOf(mesh).surfaceValues.value.flatMap((vector) => vector.toArray())

/** Returns a function that sends the mesh's values as three.js does, and gives the GPU's copy and the layers that went. */
function mirrorOnGpu(mesh) {
  const texture = uniformsOf(mesh).instanceSurfaceTexture.value
  const { data, depth } = texture.image
  const layers = Array.from({ length: depth }, (_, layer) => layer)
  const length = data.length / depth
  const copy = new Uint16Array(data.length)
  let version
  return () => {
    const listed = texture.layerUpdates.size > 0 ? [...texture.layerUpdates] : layers
    const sent = version === texture.version ? [] : listed
    for (const layer of sent) copy.set(data.subarray(layer * length, (layer + 1) * length), layer * length)
    if (sent.length > 0) texture.onUpdate(texture)
    texture.clearLayerUpdates()
    version = texture.version
    const at = (slot) =>
      layers.flatMap((layer) =>
        Array.from(copy.subarray(layer * length + slot * 4).subarray(0, 4), (half) =>
          THREE.DataUtils.fromHalfFloat(half),
        ),
      )
    return { sent, at }
  }
}

describe.each(BACKENDS)('surfaces on %s', (backend) => {
  it('uploads a hue cycle on a white base, as one layer, and nothing once it stands', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [mesh, model, eid] = [createInstanced(3), createMesh(), spawn('white')]
    uploader.bindInstance(eid, mesh, 1, SURFACE)
    uploader.bindObject(eid, model, SURFACE)
    colors.cycleHue(eid, 30)
    frame()
    const send = mirrorOnGpu(mesh)
    const { version } = mesh.instanceColor
    send()
    expect([frame(1), send().sent, degreesOf(send().at(1))]).toEqual([1, [TURN_LAYER], 30])
    expect(degreesOf(valuesOfModel(model))).toBe(30)
    colors.cycleHue(eid, 0)
    frame(1)
    expect([frame(1), send().sent, mesh.instanceColor.version]).toEqual([0, [], version])
  })

  it.each([createInstanced, createBatched])(
    'keeps every instance as a new binding would give it (%#)',
    (create) => {
      const { world, spawn, colors, uploader, frame, HueShift, Tint, ColorMix } = setUpUploader(backend)
      const random = seededRandom()
      const pick = (list) => list[Math.floor(random() * list.length)]
      const color = () => Math.floor(random() * 0xffffff)
      const layers = ['mix', 'multiply', 'add', 'fill']
        .map((blend) => ({ blend, color: new Gradient(['red', 'teal']), duration: 0.5 }))
        .concat({ blend: 'gray', duration: 0.7, fadeIn: 0.3 })
        .map((options) => new ColorLayer(options))
      const mesh = create(70)
      const eids = Array.from({ length: 70 }, () => spawn('white'))
      const bind = (eid, slot) => uploader.bindInstance(eid, mesh, slot, { surface: true, alpha: true })
      const duration = 0.6
      const actions = [
        (eid) => colors.set(eid, color()),
        (eid) => colors.tween(eid, color(), { duration }),
        (eid) => colors.playGradient(eid, new Gradient(['gold', 'navy']), { duration }),
        (eid) => colors.cycleHue(eid, 200),
        (eid) => colors.tweenHue(eid, 900, { duration }),
        (eid) => removeComponent(world, eid, pick([HueShift, Tint, ColorMix])),
        (eid) => colors.pulse(eid, { amount: 0.2, period: 1 }),
        (eid) => (colors.mix(eid, color(), 0), colors.tweenMix(eid, 1, { duration })),
        (eid) => colors.tweenTint(eid, color(), { duration }),
        (eid) => eid > eids[0] && colors.inherit(eid, eid - 1),
        (eid) => colors.flash(eid, color(), { duration }),
        (eid) => colors.playLayer(eid, pick(layers)),
        (eid) => (HueShift.degrees[eid] = random() * 100),
        (eid, slot) => {
          const other = Math.floor(random() * eids.length)
          bind((eids[slot] = eids[other]), slot)
          bind((eids[other] = eid), other)
        },
      ]
      eids.forEach(bind)
      for (const eid of eids) colors.cycleHue(eid, 50)
      const send = mirrorOnGpu(mesh)
      for (let step = 0; step < 40; step++) {
        for (let i = 0; i < 4; i++) {
          const slot = Math.floor(random() * eids.length)
          pick(actions)(eids[slot], slot)
        }
        if (step % 5 === 0) colors.update(0.1)
        frame(0.1)
        const [fresh, reference] = [createUploader(colors), createInstanced(70)]
        eids.forEach((eid, slot) => fresh.bindInstance(eid, reference, slot, SURFACE))
        fresh.upload()
        fresh.dispose()
        const [got, wanted] = [send(), mirrorOnGpu(reference)()]
        expect(eids.map((_, slot) => got.at(slot).join())).toEqual(
          eids.map((_, slot) => wanted.at(slot).join()),
        )
      }
    },
  )

  it.each([
    ['in order', (i) => i + 3],
    ['with two of them swapped', (i) => (i === 600 ? 700 : i === 700 ? 600 : i)],
    ['with a gap between two blocks', (i) => (i < 639 ? i : i + 1)],
  ])('turns the hues of a thousand instances %s', (_, seatOf) => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const mesh = createInstanced(1100)
    const speeds = Array.from({ length: 1024 }, (_, i) => 1 + (i % 80))
    speeds.forEach((speed, i) => {
      const eid = spawn('white')
      colors.cycleHue(eid, speed)
      uploader.bindInstance(eid, mesh, seatOf(i), SURFACE)
    })
    frame(1)
    frame(1)
    const { at } = mirrorOnGpu(mesh)()
    expect(speeds.map((_, i) => degreesOf(at(seatOf(i))))).toEqual(speeds.map((speed) => 2 * speed))
  })

  it('follows the alpha of a moving tint', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('white')]
    uploader.bindInstance(eid, mesh, 0, { surface: true, alpha: true })
    colors.tweenTint(eid, '#ffffff00', { duration: 4 })
    const alphas = [1, 1, 1].map((dt) => (frame(dt), mesh.geometry.attributes.color.getW(0)))
    expect(alphas).toEqual([0.75, 0.5, 0.25].map((alpha) => expect.closeTo(alpha, 4)))
  })

  it('shows an instance again that faded out and lost its color', () => {
    const { world, spawn, colors, uploader, frame, BaseColor } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('red')]
    uploader.bindInstance(eid, mesh, 0, { surface: true, alpha: true })
    frame()
    colors.fade(eid, 0, { duration: 1, onComplete: () => removeComponent(world, eid, BaseColor) })
    frame(1)
    expect(mesh.geometry.attributes.color.getW(0)).toBe(0)
    colors.set(eid, 'red')
    frame()
    expect(mesh.geometry.attributes.color.getW(0)).toBe(1)
  })

  it('follows a white flash on white, also by its column, and rests while it is paused', () => {
    const { spawn, colors, uploader, frame, Flash } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('white')]
    uploader.bindInstance(eid, mesh, 0, SURFACE)
    colors.flash(eid, 'white', { duration: 4 })
    frame(1)
    const send = mirrorOnGpu(mesh)
    expect([frame(1), send().at(0)[COVER_SHARE]]).toEqual([1, 0.5])
    colors.pause(eid)
    frame(1)
    expect(frame(1)).toBe(0)
    Flash.strength[eid] = 0.25
    expect([frame(1), send().at(0)[COVER_SHARE]]).toEqual([1, 0.25])
  })

  it('weighs a mix by the two alphas', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [model, eid] = [createMesh(), spawn('white')]
    uploader.bindObject(eid, model, SURFACE)
    colors.mix(eid, 'rgb(255 255 255 / 0.25)', 0.5)
    frame()
    expect(valuesOfModel(model).slice(4, 8)).toEqual(
      [0.2, 0, 0, 0.2].map((value) => expect.closeTo(value, 5)),
    )
  })

  it.each([
    ['unbound', ({ uploader }, eid) => uploader.unbind(eid)],
    ['removed', ({ world }, eid) => removeEntity(world, eid)],
  ])('gives an instance its final hue when it is %s in onComplete', (_, end) => {
    const parts = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), parts.spawn('black')]
    parts.uploader.bindInstance(eid, mesh, 0, SURFACE)
    parts.colors.tweenHue(eid, 120, { duration: 1, onComplete: () => end(parts, eid) })
    parts.frame(0.5)
    parts.frame(0.5)
    expect(degreesOf(mirrorOnGpu(mesh)().at(0))).toBe(120)
  })

  it('sends finite values whatever the columns hold', () => {
    const { spawn, colors, uploader, frame, HueShift, BaseColor } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('red')]
    uploader.bindInstance(eid, mesh, 0, SURFACE)
    colors.shiftHue(eid, 10)
    const { degrees } = HueShift
    BaseColor.c0[eid] = Infinity
    frame()
    degrees[eid] = NaN
    frame()
    expect(mirrorOnGpu(mesh)().at(0).every(Number.isFinite)).toBe(true)
  })
})

describe('the options of a surface', () => {
  const mask = new THREE.Texture()

  it.each([
    [{ surface: 'yes' }, 'surface must be true or false, but got "yes"'],
    [{ surface: true, mask: 'tabard.png' }, 'mask must be a Texture, or a function'],
    [{ surface: true, mask: () => 1 }, 'The result of mask must be a Texture or undefined, but got 1'],
    [{ mask }, 'surface must be true where there is a mask'],
  ])('refuses %o and changes nothing', (options, message) => {
    const { spawn, uploader, frame } = setUpUploader('scalar')
    const meshes = [createMesh(), createInstanced(1)]
    const materials = meshes.map(({ material }) => material)
    expect(() => uploader.bindObject(spawn('red'), meshes[0], options)).toThrow(message)
    expect(() => uploader.bindInstance(spawn('red'), meshes[1], 0, options)).toThrow(message)
    expect([frame(), ...meshes.map(({ material }, i) => material === materials[i])]).toEqual([0, true, true])
  })

  it('refuses a bad fade, and what a raw shader cannot do', () => {
    const { spawn, uploader } = setUpUploader('scalar')
    const raw = new THREE.RawShaderMaterial()
    const instances = Object.assign(createInstanced(1), { material: raw })
    expect(() => uploader.bindObject(spawn(), createMesh(), { fade: true })).toThrow(
      'fade must be one of solid',
    )
    expect(() => uploader.bindObject(spawn(), createMesh(raw), { surface: true, mask })).toThrow(
      /RawShaderMaterial/,
    )
    expect(() => uploader.bindInstance(spawn(), instances, 0, SURFACE)).toThrow(/RawShaderMaterial/)
  })

  it('warns once of an unknown option, and of a material that bindObject skips', () => {
    const { spawn, uploader } = setUpUploader('scalar')
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    for (const options of [{ surfce: true }, { surfce: true }, 0, 1])
      uploader.bindObject(spawn(), createMesh().add(createMesh(new THREE.ShaderMaterial())), options)
    expect(warn.mock.calls.flat()).toEqual(
      ['the option "surfce"', 'leaves a ShaderMaterial', 'not an object'].map((text) =>
        expect.stringContaining(text),
      ),
    )
  })
})
