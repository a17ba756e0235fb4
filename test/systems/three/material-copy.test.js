import { Group, Mesh, MeshBasicMaterial, MeshPhysicalMaterial, Plane, Texture } from 'three'
import { float } from 'three/tsl'
import { describe, expect, it } from 'vitest'
import { createBatched, createInstanced, expectNumbers, setUpUploader } from './support.js'

class Sealed extends MeshBasicMaterial {
  #paint
  constructor({ paint }) {
    super({ color: paint })
    this.#paint = paint
  }
  get paint() {
    return this.#paint
  }
}

class Heir extends Sealed {}

const WAYS = {
  bindObject: [() => new Mesh(), (uploader, eid, mesh) => uploader.bindObject(eid, mesh)],
  instanced: [() => createInstanced(2), bindWithAlpha],
  batched: [() => createBatched(2), bindWithAlpha],
}

function bindWithAlpha(uploader, eid, mesh) {
  uploader.bindInstance(eid, mesh, 0, { alpha: true })
}

describe.each(Object.keys(WAYS))('a copy of a material by %s', (way) => {
  const [createMesh, bind] = WAYS[way]

  function setUpCopy(material) {
    const parts = setUpUploader('scalar')
    const mesh = Object.assign(createMesh(), { material })
    const eid = parts.spawn('white')
    bind(parts.uploader, eid, mesh)
    parts.frame()
    return { ...parts, eid, mesh }
  }

  it.each([Sealed, Heir])(
    'is refused for #private fields and arguments, with nothing changed: %o',
    (Kind) => {
      const { uploader, spawn, frame } = setUpUploader('scalar')
      const materials = [new MeshBasicMaterial(), new Kind({ paint: 'red' })]
      const mesh = Object.assign(createMesh(), { material: materials })
      const stateOf = () => [mesh, ...materials].map((part) => Object.getOwnPropertyDescriptors(part))
      const [before, { geometry }] = [stateOf(), mesh]
      expect(() => bind(uploader, spawn('#00ff0080'), mesh)).toThrow(
        /no #private fields or needs no arguments/,
      )
      expect(frame()).toBe(0)
      expect(mesh.material).toBe(materials)
      expect(mesh.geometry).toBe(geometry)
      expect(stateOf()).toEqual(before)

      mesh.material = materials[0]
      bind(uploader, spawn('#00ff0080'), mesh)
      expect([frame(), mesh.material.transparent]).toEqual([1, true])
    },
  )

  it('keeps #private fields whose class needs no arguments', () => {
    class Red extends Sealed {
      constructor() {
        super({ paint: 'red' })
      }
    }
    const original = new Red()
    const { mesh } = setUpCopy(original)
    expect([mesh.material === original, mesh.material.paint]).toEqual([false, 'red'])
  })

  it('has its own values and defines, and shares the rest', () => {
    const shared = {
      map: new Texture(),
      userData: {},
      roughnessNode: float(1),
      clippingPlanes: [new Plane()],
    }
    const original = Object.assign(new MeshPhysicalMaterial(), shared)
    const copy = setUpCopy(original).mesh.material
    for (const key of Object.keys(shared)) expect(copy[key], key).toBe(shared[key])
    for (const key of [
      'sheenColor',
      'normalScale',
      'envMapRotation',
      'iridescenceThicknessRange',
      'defines',
    ]) {
      expect(copy[key], key).not.toBe(original[key])
      expect(JSON.stringify(copy[key]), key).toBe(JSON.stringify(original[key]))
    }
  })

  it('follows the original once that is flagged, and is flagged only then', () => {
    const original = new MeshPhysicalMaterial()
    const { mesh, frame } = setUpCopy(original)
    const { version, emissive } = mesh.material
    original.emissive.set('red')
    frame()
    expect([mesh.material.version, emissive.r]).toEqual([version, 0])
    original.needsUpdate = true
    frame()
    expect([mesh.material.version > version, emissive.r]).toEqual([true, 1])
    const flagged = mesh.material.version
    frame()
    expect(mesh.material.version).toBe(flagged)
  })

  it('stays opaque under alphaHash, which fades by dropping pixels', () => {
    const { colors, eid, mesh, frame } = setUpCopy(new MeshBasicMaterial({ alphaHash: true }))
    colors.set(eid, '#ffffff80')
    expect([frame(), mesh.material.transparent]).toEqual([1, false])
  })

  it('is not flagged by a blink between alpha 0 and 1', () => {
    const { colors, eid, mesh, frame } = setUpCopy(new MeshBasicMaterial())
    const { version } = mesh.material
    const counts = ['transparent', 'white'].map((color) => (colors.set(eid, color), frame()))
    expect([counts, mesh.material.version]).toEqual([[1, 1], version])
  })

  it.runIf(way !== 'bindObject')("follows the original's color and opacity without a flag", () => {
    const original = new MeshBasicMaterial({ transparent: true })
    const { mesh, frame } = setUpCopy(original)
    original.color.set('red')
    original.opacity = 0.25
    frame()
    expectNumbers([...mesh.material.color, mesh.material.opacity], [1, 0, 0, 0.25])
  })
})

it('leaves a bound model as it is when binding it again is refused', () => {
  const { uploader, colors, spawn, frame } = setUpUploader('scalar')
  const body = new Mesh()
  const model = new Group().add(body)
  const eid = spawn('red')
  uploader.bindObject(eid, model)
  const copy = body.material
  model.add(new Mesh(undefined, new Sealed({ paint: 'red' })))
  expect(() => uploader.bindObject(eid, model)).toThrow(/#private/)
  colors.set(eid, 'blue')
  frame()
  expect(body.material).toBe(copy)
  expectNumbers(copy.color, [0, 0, 1])
})
