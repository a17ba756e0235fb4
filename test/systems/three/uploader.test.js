import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { addComponent, addPrefab, observe, onRemove, removeComponent, removeEntity, resetWorld } from 'bitecs'
import { createUploader } from 'bitecs-color/three'
import Oracle from 'colorjs.io'
import * as THREE from 'three'
import { LinearDisplayP3ColorSpace, LinearDisplayP3ColorSpaceImpl } from 'three/addons/math/ColorSpaces.js'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Links } from '../../../systems/three/write/links.ts'
import { createTarget } from '../../../systems/three/write/target.ts'
import { BACKENDS } from '../../support/worlds.js'
import { createBatched, createInstanced, expectNumbers, setUpUploader } from './support.js'

const UNTOUCHED = 0x123456
const createColor = () => new THREE.Color(UNTOUCHED)

describe.each(BACKENDS)('the uploader on %s', (backend) => {
  it('writes nothing until the entity has a color', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const [eid, color] = [spawn(), createColor()]
    uploader.bind(eid, color)
    expect(frame()).toBe(0)
    colors.set(eid, 'transparent')
    expect([uploader.upload(), color.getHex()]).toEqual([1, 0])
    expect([frame(), color.getHex()]).toEqual([0, 0])
  })

  it('writes a new binding at once, and a change however many updates ago', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const [eid, color] = [spawn('red'), createColor()]
    frame()
    uploader.bind(eid, color)
    expect([uploader.upload(), color.getHex()]).toEqual([1, 0xff0000])
    colors.set(eid, 'blue')
    for (let i = 0; i < 3; i++) colors.update(1)
    expect([uploader.upload(), color.getHex()]).toEqual([1, 0x0000ff])
  })

  it.each([
    ['with a color', 'red', ({ world }, eid) => removeEntity(world, eid)],
    ['without one', undefined, ({ world }, eid) => removeEntity(world, eid)],
    [
      'that lost its color',
      'red',
      ({ world, BaseColor }, eid) => (removeComponent(world, eid, BaseColor), removeEntity(world, eid)),
    ],
    ['through resetWorld', 'red', ({ world, colors }) => (resetWorld(world), colors.update(0))],
  ])('gives a recycled id no binding from an entity %s', (_, initial, end) => {
    const parts = setUpUploader(backend)
    const color = createColor()
    for (let round = 0; round < 3; round++) {
      const eid = parts.spawn(initial)
      parts.uploader.bind(eid, color)
      end(parts, eid)
      expect(parts.spawn('blue')).toBe(eid)
      expect([parts.frame(), color.getHex()]).toEqual([0, UNTOUCHED])
      removeEntity(parts.world, eid)
    }
  })

  it('gives a recycled id no binding that was made during the removal, as by a swap-remove pool', () => {
    const { world, spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, Pooled, pool] = [createInstanced(2), {}, [spawn('red'), spawn('lime')]]
    observe(world, onRemove(Pooled), (eid) => uploader.bindInstance(pool.at(-1), mesh, pool.indexOf(eid)))
    pool.forEach((eid, index) => {
      addComponent(world, eid, Pooled)
      uploader.bindInstance(eid, mesh, index)
    })
    frame()
    removeEntity(world, pool[1])
    expect([spawn('blue'), frame()]).toEqual([pool[1], 0])
    expectNumbers(mesh.instanceColor.array, [1, 0, 0, 0, 1, 0])
  })

  it('keeps a binding while the entity is without a color', () => {
    const { world, colors, BaseColor, spawn, uploader, frame } = setUpUploader(backend)
    const [eid, color] = [spawn('red'), createColor()]
    uploader.bind(eid, color)
    removeComponent(world, eid, BaseColor)
    frame()
    colors.set(eid, 'blue')
    expect([frame(), color.getHex()]).toEqual([1, 0x0000ff])
  })

  it('finishes the upload before it throws what a target threw', () => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const color = createColor()
    uploader.bind(spawn('red'), Object.freeze(createColor()))
    uploader.bind(spawn('blue'), color)
    expect(frame).toThrow(TypeError)
    expect([color.getHex(), frame()]).toEqual([0x0000ff, 0])
  })

  it('throws the errors of several targets together', () => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    for (const color of ['red', 'blue']) uploader.bind(spawn(color), Object.freeze(createColor()))
    expect(frame).toThrow(expect.objectContaining({ errors: [expect.any(TypeError), expect.any(TypeError)] }))
    expect(frame()).toBe(0)
  })
})

describe('the uploader', () => {
  it('holds on to no target of a removed entity', async () => {
    const { world, spawn, uploader, frame } = setUpUploader('simd')
    function round() {
      const eid = spawn('red')
      const targets = [
        createColor(),
        createInstanced(1),
        createBatched(1),
        new THREE.Sprite(),
        new THREE.Float32BufferAttribute(3, 3),
      ]
      uploader.bind(eid, targets[0])
      uploader.bindInstance(eid, targets[1], 0, { alpha: true })
      uploader.bindInstance(eid, targets[2], 0)
      uploader.bindObject(eid, targets[3])
      uploader.bindVertices(eid, targets[4], 0, 1)
      frame()
      removeEntity(world, eid)
      return targets.map((target) => new WeakRef(target))
    }
    const references = Array.from({ length: 1000 }, round).flat()
    await new Promise((resolve) => setTimeout(resolve))
    setFlagsFromString('--expose-gc')
    runInNewContext('gc')()
    // The engine's own caches may keep the last few.
    expect(references.filter((reference) => reference.deref()).length).toBeLessThan(20)
    expect(frame()).toBe(0)
  })

  it('has its tables back where they began after 1,000 rounds', () => {
    const links = new Links()
    const sizes = () => [
      links.targets.length,
      links.polled.size,
      links.extras.size,
      links.seats.length,
      links.has(1),
    ]
    function round() {
      for (let i = 0; i < 3; i++) links.add(1, createTarget({ prepare() {}, release() {} }))
      links.remove(1)
      return sizes()
    }
    const first = round()
    expect(Array.from({ length: 1000 }, round).at(-1)).toEqual(first)
    expect(first.slice(1, 3)).toEqual([0, 0])
  })

  it('rewrites everything when the working color space changes', () => {
    const { spawn, uploader, frame } = setUpUploader('simd')
    const { ColorManagement, LinearSRGBColorSpace } = THREE
    const color = createColor()
    uploader.bind(spawn('red'), color)
    frame()
    ColorManagement.define({ [LinearDisplayP3ColorSpace]: LinearDisplayP3ColorSpaceImpl })
    ColorManagement.workingColorSpace = LinearDisplayP3ColorSpace
    onTestFinished(() => (ColorManagement.workingColorSpace = LinearSRGBColorSpace))
    frame()
    expectNumbers(color, new Oracle('red').to('p3-linear').coords)
  })

  const basic = () => new THREE.MeshBasicMaterial()
  const attribute = (Kind, width) => new THREE.BufferAttribute(new Kind(4 * width), width)
  function createVertexColored() {
    const mesh = createInstanced(1)
    mesh.geometry.setAttribute('color', attribute(Float32Array, 3))
    mesh.material.vertexColors = true
    return mesh
  }

  it.each([
    ['bind', [[basic()]], /one material \(bind each, or use bindObject\)/],
    ['bind', [basic(), { property: 'emissive' }], /property must be one of .*color.*"emissive"/],
    ['bind', [new THREE.PointLight(), { property: 'position' }], /property must be one of .*\(color\)/],
    ['bind', [new THREE.ShaderMaterial({ uniforms: { tint: { value: createColor() } } })], /tint/],
    ['bind', [new THREE.Mesh()], /for a mesh, use bindObject/],
    ['bind', [undefined], /target must be a material/],
    ['bind', [{ value: 1 }], /target must be a material/],
    ['bind', [new THREE.PointLight(), { alpha: true }], /alpha must be false unless/],
    ['bind', [basic(), { alpha: 1 }], /true or false/],
    ['bind', [basic(), { opacity: true }], /one of property, alpha/],
    ['bindInstance', [new THREE.Mesh(), 0], /InstancedMesh or BatchedMesh/],
    ['bindInstance', [null, 0], /InstancedMesh or BatchedMesh/],
    ['bindInstance', [createInstanced(4), 4], /from 0 to 3, but got 4/],
    ['bindInstance', [createInstanced(4), 0.5], /whole number/],
    ['bindInstance', [createBatched(1, 4), 2], /an id from addInstance/],
    ['bindInstance', [createInstanced(4), 0, { alpha: 'yes' }], /true or false/],
    ['bindInstance', [createVertexColored(), 0, { alpha: true }], /a BatchedMesh can have both/],
    ['bindVertices', [undefined, 0, 1], /geometry.attributes.color/],
    ['bindVertices', [attribute(Float32Array, 2), 0, 1], /itemSize .* 3 or 4, but got 2/],
    ['bindVertices', [attribute(Uint8Array, 3), 0, 1], /normalized Uint8Array/],
    ['bindVertices', [attribute(Float32Array, 3), 2, 3], /count .* from 1 to 2, but got 3/],
    ['bindObject', [{ scene: {} }], /gltf.scene/],
    ['bindObject', [new THREE.Group()], /material has a color/],
  ])('refuses bad input to %s and binds nothing (%#)', (call, values, message) => {
    const { spawn, uploader, frame } = setUpUploader('simd')
    expect(() => uploader[call](spawn('red'), ...values)).toThrow(message)
    expect(frame()).toBe(0)
    expect(values[0]?.instanceColor ?? null).toBe(null)
  })

  it('refuses dead entities, prefabs, bad options and calls after dispose', () => {
    const { world, colors, uploader } = setUpUploader('simd')
    expect(() => uploader.bind(99, basic())).toThrow(/Entity 99 does not exist/)
    expect(() => uploader.bind(addPrefab(world), basic())).toThrow(/not a prefab/)
    expect(() => createUploader({})).toThrow(/createColorPlugin/)
    expect(() => createUploader(colors, { encoding: 'p3' })).toThrow(/linear, srgb/)
    uploader.dispose()
    uploader.dispose()
    expect(() => uploader.upload()).toThrow(/disposed/)
  })
})
