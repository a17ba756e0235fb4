import { removeEntity } from 'bitecs'
import { Color, ColorLayer } from 'bitecs-color'
import * as THREE from 'three'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import {
  createBatched,
  createInstanced,
  FIRST_LIST,
  GROUP_COUNT,
  listsOf,
  PAINTED,
  pairTextureOf,
  setUpUploader,
  uniformsOf,
} from './support.js'

const SURFACE = { surface: true }
const PAINT = { paint: 'red' }
const BYTES_PER_PAIR = 48

/** Every pair goes to the gray with this Oklab lightness, by which the layer is known on the GPU. */
const swapTo = (lightness, length = 1, options = {}) =>
  new ColorLayer({
    blend: 'swap',
    from: Array.from({ length }, (_, i) => 0xff0000 + i),
    to: Array(length).fill(Color.oklab(lightness, 0, 0)),
    ...options,
  })

const createMesh = (material) =>
  new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial(material))
const valueTextureOf = (mesh) => mesh.material.colorPatch.instanceSurface.values.texture

function valuesAt(mesh, seat) {
  const { data, depth } = valueTextureOf(mesh).image
  return Array.from({ length: 4 * depth }, (_, i) =>
    THREE.DataUtils.fromHalfFloat(data[((i >> 2) * data.length) / depth + 4 * seat + (i % 4)]),
  )
}

/** For each of an instance's lists, its length and the lightnesses that it leads to. */
const listsAt = (mesh, seat) =>
  listsOf(mesh, valuesAt(mesh, seat)).map(({ tos }) => [
    tos.length,
    ...new Set(tos.map(([lightness]) => lightness)),
  ])

let warn
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  return () => warn.mockRestore()
})

describe.each(BACKENDS)('recoloring on %s', (backend) => {
  it.each([createInstanced, createBatched])(
    'stores each list in use once, and gives room back (%#)',
    (create) => {
      const { spawn, colors, uploader, frame } = setUpUploader(backend)
      const random = seededRandom()
      const mesh = create(40)
      const eids = Array.from({ length: 40 }, () => spawn('white'))
      const worn = eids.map(() => [])
      const bytes = () => pairTextureOf(mesh).image.data.byteLength
      const textures = new Set()
      let freed = 0
      eids.forEach((eid, seat) => uploader.bindInstance(eid, mesh, seat, SURFACE))
      for (let step = 1; step <= 150; step++) {
        const list = [1 + Math.floor(256 * random() ** 3), step / 256]
        const layer = swapTo(list[1], list[0])
        for (const [seat, eid] of eids.entries()) {
          if (random() > 0.2 && seat > 0) continue
          if (worn[seat].length === 4 || random() < 0.3) {
            colors.stop(eid)
            worn[seat] = []
          }
          colors.playLayer(eid, layer)
          worn[seat].push(list)
        }
        frame()
        expect(eids.map((_, seat) => listsAt(mesh, seat))).toEqual(worn)
        const used = [...new Set(worn.flat())].reduce((sum, [length]) => sum + length, 0)
        expect(bytes()).toBeLessThanOrEqual(Math.max(4 * used, 32) * BYTES_PER_PAIR)
        if (!textures.has(pairTextureOf(mesh))) pairTextureOf(mesh).addEventListener('dispose', () => freed++)
        textures.add(pairTextureOf(mesh))
      }
      for (const eid of eids) colors.stop(eid)
      frame()
      expect(bytes()).toBeLessThan(1000)
      expect(freed).toBe(textures.size)
      expect(textures.size).toBeLessThan(30)
      pairTextureOf(mesh).addEventListener('dispose', () => freed++)
      mesh.dispose()
      expect(freed).toBe(textures.size + 1)
    },
  )

  it('sends no pairs for a hit or a fade, and nothing at rest', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('white')]
    uploader.bindInstance(eid, mesh, 0, SURFACE)
    colors.playLayer(eid, swapTo(0.5, 1, { fadeIn: 1 }))
    frame(0.25)
    const [pairs, values] = [pairTextureOf(mesh), valueTextureOf(mesh)]
    const { version } = pairs
    function send(dt) {
      values.onUpdate(values)
      values.clearLayerUpdates()
      return [frame(dt), ...values.layerUpdates]
    }
    expect([send(0.25), listsOf(mesh, valuesAt(mesh, 0))[0].weight]).toEqual([[1, FIRST_LIST], 0.5])
    send(1)
    expect(send(1)).toEqual([0])
    colors.playLayer(eid, ColorLayer.flash())
    expect([send(0.05), pairTextureOf(mesh), pairs.version]).toEqual([[1, 5], pairs, version])
  })

  it('adds nothing to a surface without paint or a swap, in a world that has swaps', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [instances, model, eid] = [createInstanced(1), createMesh(), spawn('white')]
    colors.playLayer(spawn('red'), swapTo(0.5))
    uploader.bindInstance(eid, instances, 0, SURFACE)
    uploader.bindObject(eid, model, SURFACE)
    frame()
    for (const { material } of [instances, model]) {
      const shader = { ...THREE.ShaderLib.basic, uniforms: {} }
      material.onBeforeCompile(shader)
      expect(shader.fragmentShader).toMatch(/surfaceColor/)
      expect(shader.fragmentShader).not.toMatch(/Match|Pair|Paint/)
    }
    expect(valueTextureOf(instances).image.depth).toBe(GROUP_COUNT)
  })

  it('moves paint and swaps with an entity, and leaves the last look on a seat until it has a new owner', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createBatched(2, 3), spawn('white')]
    const lookAt = (seat) => [valuesAt(mesh, seat)[4 * PAINTED], ...listsAt(mesh, seat).flat()]
    uploader.bindInstance(eid, mesh, 0, PAINT)
    colors.playLayer(eid, swapTo(0.5))
    frame()
    mesh.setInstanceCount(50)
    uploader.bindInstance(eid, mesh, 1)
    frame()
    expect([lookAt(0), lookAt(1)]).toEqual([0, 1].map(() => [1, 1, 0.5]))
    uploader.bindInstance(spawn('red'), mesh, 0)
    uploader.unbind(eid)
    frame()
    expect([lookAt(0), lookAt(1)]).toEqual([[0], [1, 1, 0.5]])
    mesh.deleteInstance(1)
    expect(lookAt(mesh.addInstance(0))).toEqual([0])
  })

  it('shows the swap of an entity that was spawned after the update', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const mesh = createInstanced(1)
    frame()
    const eid = spawn('white')
    uploader.bindInstance(eid, mesh, 0, SURFACE)
    colors.playLayer(eid, swapTo(0.5))
    uploader.upload()
    expect(listsAt(mesh, 0)).toEqual([[1, 0.5]])
  })

  it('keeps the old swap until the update that brings the new one', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createBatched(1), spawn('white')]
    uploader.bindInstance(eid, mesh, 0, SURFACE)
    colors.playLayer(eid, swapTo(0.5))
    frame()
    colors.set(eid, 'red')
    colors.update(0)
    colors.stop(eid)
    colors.playLayer(eid, swapTo(0.25))
    uploader.upload()
    expect([listsAt(mesh, 0), (frame(), listsAt(mesh, 0))]).toEqual([[[1, 0.5]], [[1, 0.25]]])
  })

  it.each([true, false])(
    "gives a recycled id nothing of the last one's swap (stopped first: %s)",
    (isStopped) => {
      const { world, spawn, colors, uploader, frame } = setUpUploader(backend)
      const [mesh, model, eid] = [createInstanced(1), createMesh(), spawn('red')]
      uploader.bindInstance(eid, mesh, 0, SURFACE)
      colors.playLayer(eid, swapTo(0.5))
      frame()
      if (isStopped) colors.stop(eid)
      removeEntity(world, eid)
      expect(spawn('red')).toBe(eid)
      uploader.bindInstance(eid, mesh, 0, SURFACE)
      uploader.bindObject(eid, model)
      uploader.bindObject(eid, createMesh({ color: 'orange' }))
      uploader.upload()
      expect([listsAt(mesh, 0), model.material.color.getHex(), warn.mock.calls]).toEqual([[], 0xff0000, []])
    },
  )

  it.each([true, false])('gives back the room of deleted instances (entity first: %s)', (isEntityFirst) => {
    const { world, spawn, colors, uploader, frame } = setUpUploader(backend)
    const mesh = createBatched(20)
    const eids = Array.from({ length: 20 }, (_, seat) => {
      const eid = spawn('white')
      uploader.bindInstance(eid, mesh, seat, SURFACE)
      colors.playLayer(eid, swapTo(seat / 32, seat === 19 ? 1 : 100))
      return eid
    })
    frame()
    for (let seat = 0; seat < 19; seat++) {
      const steps = [() => removeEntity(world, eids[seat]), () => mesh.deleteInstance(seat)]
      for (const step of isEntityFirst ? steps : steps.toReversed()) step()
    }
    frame()
    expect(pairTextureOf(mesh).image.data.byteLength).toBeLessThan(1000)
    expect(listsAt(mesh, 19)).toEqual([[1, 19 / 32]])
  })

  it('stores a list once for all models, and has each follow when the lists move', () => {
    const { spawn, colors, uploader, frame } = setUpUploader(backend)
    const listOf = (mesh) =>
      listsOf(
        mesh,
        uniformsOf(mesh).surfaceValues.value.flatMap((vector) => vector.toArray()),
      ).map(({ tos }) => [tos.length, tos[0][0]])
    function add(layer) {
      const [mesh, eid] = [createMesh(), spawn('white')]
      uploader.bindObject(eid, mesh, SURFACE)
      colors.playLayer(eid, layer)
      return { mesh, eid }
    }
    const crowd = Array.from({ length: 50 }, () => add(swapTo(0.5, 256)))
    const { mesh, eid } = add(swapTo(0.25))
    frame()
    expect(new Set([mesh, ...crowd.map((each) => each.mesh)].map(pairTextureOf)).size).toBe(1)
    expect(pairTextureOf(mesh).image.data.byteLength).toBeLessThanOrEqual(4 * 257 * BYTES_PER_PAIR)
    expect([listOf(crowd[49].mesh), listOf(mesh)]).toEqual([[[256, 0.5]], [[1, 0.25]]])

    const { revision } = mesh.material.colorPatch
    for (const each of crowd) uploader.unbind(each.eid)
    frame()
    expect(pairTextureOf(mesh).image.data.byteLength).toBeLessThan(1000)
    expect(mesh.material.colorPatch.revision).toBeGreaterThan(revision)
    const late = add(swapTo(0.75, 2))
    frame()
    expect([listOf(mesh), listOf(late.mesh)]).toEqual([[[1, 0.25]], [[2, 0.75]]])

    const freed = vi.fn()
    pairTextureOf(mesh).addEventListener('dispose', freed)
    uploader.bindObject(eid, mesh, {})
    expect(freed).not.toHaveBeenCalled()
    uploader.dispose()
    expect(freed).toHaveBeenCalledOnce()
  })

  describe('warns once that a swap cannot reach', () => {
    const map = new THREE.Texture()
    const instanced = (material) =>
      Object.assign(createInstanced(1), { material: createMesh(material).material })
    const binds = {
      material: (uploader, eid, material) => uploader.bind(eid, createMesh(material).material),
      model: (uploader, eid, material, options) => uploader.bindObject(eid, createMesh(material), options),
      instance: (uploader, eid, material, options) =>
        uploader.bindInstance(eid, instanced(material), 0, options),
    }

    it.each([
      ['material', { map }, 'red', 1],
      ['model', { map }, 'red', 1],
      ['instance', { map }, 'white', 1],
      ['model', { color: 'orange' }, 'white', 1],
      ['instance', { vertexColors: true }, 'white', 1],
      ['model', { color: 'orange' }, 'red', 1],
      ['instance', { color: 'orange' }, 'white', 1, { alpha: true }],
      ['material', { vertexColors: true }, 'white', 1],
      ['model', {}, 'red', 0],
      ['material', { color: 'orange' }, 'white', 0],
      ['instance', {}, 'white', 0],
      ['instance', {}, 'white', 0, { alpha: true }],
      ['model', { map }, 'white', 0, SURFACE],
      ['instance', { map }, 'white', 0, PAINT],
    ])('the art of a %s (%#), whichever comes first', (kind, material, base, count, options) => {
      for (const isBoundFirst of [true, false]) {
        const { spawn, colors, uploader, frame } = setUpUploader(backend)
        warn.mockClear()
        for (const eid of [spawn(base), spawn(base)]) {
          const steps = [
            () => binds[kind](uploader, eid, material, options),
            () => colors.playLayer(eid, swapTo(0.5)),
          ]
          for (const step of isBoundFirst ? steps : steps.toReversed()) {
            step()
            frame()
          }
        }
        const message = expect.stringMatching(/swap layer cannot reach.*\{ surface: true \}/)
        expect(warn.mock.calls.flat()).toEqual(Array(count).fill(message))
      }
    })
  })
})

it('warns once of more colors than fit on one mesh, and shows the layers that do', () => {
  const { spawn, colors, uploader, frame } = setUpUploader('scalar')
  const mesh = createInstanced(4100)
  const from = Array.from({ length: 171 }, (_, i) => Color.srgbU8(255, 0, i))
  const to = from.map(() => Color.oklab(0.5, 0, 0))
  for (let seat = 0; seat < 4100; seat++) {
    const eid = spawn('white')
    uploader.bindInstance(eid, mesh, seat, SURFACE)
    colors.playLayer(eid, new ColorLayer({ blend: 'swap', from, to, name: `${seat}` }))
  }
  frame()
  const texture = pairTextureOf(mesh)
  frame()
  expect([texture.image.height, pairTextureOf(mesh) === texture]).toEqual([2048, true])
  expect([listsAt(mesh, 4095), listsAt(mesh, 4096)]).toEqual([[[171, 0.5]], []])
  expect(warn.mock.calls.flat().filter((text) => text.includes('too many colors'))).toHaveLength(1)
})

describe('paint', () => {
  it.each([
    [{ paint: 'redd' }, /^paint: .*redd/],
    [{ paint: null }, /^paint: null is not a color/],
    [{ paint: ['red', 'blue'] }, /^paint must be one color \(for more, play a swap layer\)/],
    [{ paint: { tolerance: 1 } }, /^paint: undefined is not a color/],
    [{ paint: { color: 'red', tolerance: -1 } }, /^tolerance must be 0 or more, but got -1/],
    [{ paint: { color: 'red', tolerence: 1 } }, /^A key of paint must be one of color, tolerance/],
    [{ paint: 'red', surface: false }, /^surface must be true or left out where there is paint/],
  ])('refuses %j and changes nothing', (options, message) => {
    const { spawn, uploader, frame } = setUpUploader('scalar')
    const meshes = [createMesh(), createInstanced(1)]
    const materials = meshes.map(({ material }) => material)
    expect(() => uploader.bindObject(spawn('red'), meshes[0], options)).toThrow(message)
    expect(() => uploader.bindInstance(spawn('red'), meshes[1], 0, options)).toThrow(message)
    expect([frame(), ...meshes.map(({ material }, i) => material === materials[i])]).toEqual([0, true, true])
  })

  it('takes any kind of color, black too, as it is at each call', () => {
    const { spawn, uploader } = setUpUploader('scalar')
    const reused = new THREE.Color()
    function paintOf(paint) {
      const mesh = createMesh()
      uploader.bindObject(spawn('red'), mesh, { paint })
      const [red, green, blue, reach] = uniformsOf(mesh).surfacePaint.value[0].toArray()
      return [Color.srgb(red, green, blue).toHex(), reach > 0]
    }
    expect(
      [0, { color: 0, tolerance: 0 }, Color.from('teal'), Color.from('gold').toJSON()].map(paintOf),
    ).toEqual([
      ['#000000', true],
      ['#000000', false],
      ['#008080', true],
      ['#ffd700', true],
    ])
    expect(['red', 'blue'].map((name) => paintOf(reused.set(name))[0])).toEqual(['#ff0000', '#0000ff'])
  })
})
