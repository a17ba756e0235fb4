import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { rgbaOf } from './final-color.js'
import { createInstanced, expectNumbers, setUpUploader } from './support.js'

const createMesh = (material = new THREE.MeshLambertMaterial()) => new THREE.Mesh(undefined, material)
const fadeOf = ({ opacity, transparent, visible, blending }) => ({ opacity, transparent, visible, blending })

describe('binding a model again', () => {
  it('changes nothing if it is refused', () => {
    const { spawn, uploader, frame } = setUpUploader()
    const [body, hat] = [createMesh(), createMesh()]
    const [knight, original] = [spawn('red'), hat.material]
    uploader.bindObject(knight, body)
    const copy = body.material
    body.add(hat)
    for (const eid of [knight, spawn('blue')])
      expect(() => uploader.bindObject(eid, body, { surface: true, mask: () => 'tabard' })).toThrow(/mask/)
    frame()
    expect([body.material === copy, hat.material === original]).toEqual([true, true])
    uploader.bindObject(knight, body)
    expect([body, hat].map(({ material }) => material.color.getHex())).toEqual([0xff0000, 0xff0000])
  })

  it('frees only the copy of a material that was swapped out of an array', () => {
    const { spawn, uploader } = setUpUploader()
    const originals = [0, 1, 2].map(() => new THREE.MeshBasicMaterial())
    const [knight, mesh] = [spawn('red'), createMesh(originals.slice(0, 2))]
    uploader.bindObject(knight, mesh)
    const copies = [...mesh.material]
    const disposals = copies.map((copy) => vi.spyOn(copy, 'dispose'))
    mesh.material[1] = originals[2]
    uploader.bindObject(knight, mesh)
    expect(mesh.material[0]).toBe(copies[0])
    expect(disposals.map(({ mock }) => mock.calls.length)).toEqual([0, 1])
    uploader.unbind(knight)
    expect(mesh.material.map((material) => originals.indexOf(material))).toEqual([0, 2])
  })

  it('takes on edits of the original that were not flagged, and drops those of a copy that was taken off', () => {
    const { spawn, uploader } = setUpUploader()
    const [knight, mesh] = [spawn('red'), createMesh()]
    const original = mesh.material
    uploader.bindObject(knight, mesh)
    mesh.material.wireframe = true
    original.emissive.set('blue')
    uploader.bindObject(knight, mesh)
    expect([mesh.material.wireframe, mesh.material.emissive.getHex()]).toEqual([true, 0x0000ff])
    mesh.material = original
    uploader.bindObject(knight, mesh)
    expect(mesh.material.wireframe).toBe(false)
  })

  it("asks a getter anew, as that of troika's text once it has an outline, and keeps the copy that it had", () => {
    const { spawn, uploader } = setUpUploader()
    const [glyphs, outline] = [new THREE.MeshBasicMaterial(), new THREE.MeshBasicMaterial()]
    const [label, text] = [spawn('red'), createMesh()]
    let made = glyphs
    delete text.material
    Object.setPrototypeOf(
      text,
      Object.create(THREE.Mesh.prototype, { material: { get: () => made, set() {} } }),
    )
    uploader.bindObject(label, text, { surface: true })
    const copy = text.material
    made = [outline, glyphs]
    uploader.bindObject(label, text)
    expect(text.material.map((material) => [copy, outline, glyphs].indexOf(material))).toEqual([-1, 0])
    uploader.unbind(label)
    expect(text.material).toBe(made)
  })

  it("leaves the parts of another uploader's entity", () => {
    const { colors, spawn, uploader, frame } = setUpUploader()
    const [sword, other] = [createMesh(), createUploader(colors)]
    other.bindObject(spawn('red'), sword)
    uploader.bindObject(spawn('blue'), createMesh().add(sword))
    frame()
    other.upload()
    expect(sword.material.color.getHex()).toBe(0xff0000)
  })
})

describe('what bind writes', () => {
  it.each([
    ['before', (steps) => steps],
    ['after', (steps) => steps.toReversed()],
  ])('to a bare color reaches a model of instances in one upload, bound %s it', (_, order) => {
    const { colors, spawn, uploader, frame } = setUpUploader()
    const mesh = Object.assign(createInstanced(1), { material: new THREE.MeshLambertMaterial() })
    const [glow, { emissive }] = [spawn('red'), mesh.material]
    const steps = [
      () => uploader.bind(glow, emissive),
      () => {
        // The mesh keeps the copy for its instances, and the model's is a copy of that.
        const soldier = spawn('white')
        uploader.bindInstance(soldier, mesh, 0, { alpha: true })
        uploader.unbind(soldier)
        uploader.bindObject(spawn('white'), mesh)
        uploader.bindInstance(soldier, mesh, 0)
      },
    ]
    for (const step of order(steps)) step()
    const shown = ['red', 'blue'].map(
      (color) => (colors.set(glow, color), frame(), mesh.material.emissive.getHex()),
    )
    expect(shown).toEqual([0xff0000, 0x0000ff])
  })

  it('reaches the copies from a color that the game has put in, and as the entity leaves', () => {
    const { colors, spawn, uploader, frame } = setUpUploader()
    const [glow, mesh] = [spawn('red'), createMesh()]
    const original = mesh.material
    uploader.bindObject(spawn('white'), mesh)
    frame()
    original.emissive = new THREE.Color(0)
    uploader.bind(glow, original, { property: 'emissive' })
    frame()
    expect(mesh.material.emissive.getHex()).toBe(0xff0000)
    colors.set(glow, 'blue')
    colors.update(0)
    uploader.unbind(glow)
    uploader.upload()
    expect(mesh.material.emissive.getHex()).toBe(0x0000ff)
  })

  it.each(['color', 'emissive'])("to a copy's %s gives way to the original once it has ended", (property) => {
    const { spawn, uploader, frame } = setUpUploader()
    const [cape, mesh] = [spawn('#ff000080'), createMesh()]
    const original = mesh.material
    uploader.bindObject(spawn('white'), mesh)
    uploader.bind(cape, mesh.material, { property })
    frame()
    uploader.unbind(cape)
    original[property].set('blue')
    original.needsUpdate = true
    frame()
    expect([mesh.material[property].getHex(), mesh.material.opacity]).toEqual([0x0000ff, 1])
  })

  it("to a model's copy is multiplied by the model's entity, whichever changes", () => {
    const { colors, spawn, uploader, frame } = setUpUploader()
    const [knight, cape, mesh] = [spawn('#ffff0080'), spawn('#00ffff80'), createMesh()]
    uploader.bindObject(knight, mesh)
    uploader.bind(cape, mesh.material)
    frame()
    expectNumbers(rgbaOf(mesh.material), [0, 1, 0, 0.252])
    colors.set(knight, 'white')
    frame()
    expectNumbers(rgbaOf(mesh.material), [0, 1, 1, 0.502])
    colors.set(cape, 'red')
    frame()
    expectNumbers(rgbaOf(mesh.material), [1, 0, 0, 1])
  })
})

it('takes no tint off the clone of a copy whose binding has ended', () => {
  const { spawn, uploader, frame } = setUpUploader()
  const [knight, mesh] = [spawn('red'), createMesh()]
  uploader.bindObject(knight, mesh)
  const twin = mesh.clone()
  uploader.unbind(knight)
  mesh.material.color.set('blue')
  twin.material = twin.material.clone()
  uploader.bindObject(spawn('lime'), twin)
  frame()
  expect(twin.material.color.getHex()).toBe(0x00ff00)
})

describe.each([
  ['clone', (material) => material.clone()],
  ['toJSON', (material) => new THREE.MaterialLoader().parse(material.toJSON())],
])('%s of a faded material', (_, duplicate) => {
  it.each([
    ['bind', { blending: THREE.NoBlending }],
    ['bindObject', { blending: THREE.NoBlending }],
    ['bindObject', { transparent: true, opacity: 0.25 }],
  ])('leaves out the fade of %s, and keeps %j', (call, settings) => {
    const { colors, spawn, uploader, frame } = setUpUploader()
    const [eid, mesh] = [spawn('white'), createMesh(new THREE.MeshBasicMaterial(settings))]
    const own = fadeOf(mesh.material)
    uploader[call](eid, call === 'bind' ? mesh.material : mesh)
    for (const color of ['#ffffff80', '#ffffff00']) {
      colors.set(eid, color)
      frame()
      expect(fadeOf(duplicate(mesh.material))).toEqual(own)
    }
  })

  it('leaves the fade out of an opacity uniform', () => {
    const { spawn, uploader, frame } = setUpUploader()
    const material = new THREE.ShaderMaterial({
      uniforms: { color: { value: new THREE.Color() }, opacity: { value: 1 } },
    })
    uploader.bind(spawn('#ffffff00'), material, { alpha: true })
    frame()
    expect([material, duplicate(material)].map(({ uniforms }) => uniforms.opacity.value)).toEqual([0, 1])
  })

  it('keeps an opacity that the game has set since', () => {
    const { spawn, uploader, frame } = setUpUploader()
    const [eid, material] = [spawn('#ffffff00'), new THREE.MeshBasicMaterial()]
    uploader.bind(eid, material)
    frame()
    uploader.unbind(eid)
    material.opacity = 0.25
    expect(duplicate(material).opacity).toBe(0.25)
  })
})
