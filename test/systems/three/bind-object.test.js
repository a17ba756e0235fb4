import { removeEntity, resetWorld } from 'bitecs'
import { Color } from 'bitecs-color'
import { BoxGeometry, Group, Mesh, MeshStandardMaterial, ShaderMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS } from '../../support/worlds.js'
import { expectNumbers, setUpUploader } from './support.js'

const createMesh = (material = new MeshStandardMaterial()) => new Mesh(new BoxGeometry(), material)

describe.each(BACKENDS)('bindObject on %s', (backend) => {
  it.each([
    ['unbind', ({ uploader }, eid) => uploader.unbind(eid)],
    ['removeEntity', ({ world }, eid) => removeEntity(world, eid)],
    ["the uploader's dispose", ({ uploader }) => uploader.dispose()],
    ["the plugin's dispose", ({ colors }) => colors.dispose()],
    ['resetWorld', ({ world, frame }) => (resetWorld(world), frame())],
  ])('is undone by %s, which disposes the copies alone', (_, end) => {
    const parts = setUpUploader(backend)
    const originals = [new MeshStandardMaterial(), new ShaderMaterial()]
    const mesh = createMesh(originals)
    const eid = parts.spawn('#ff000080')
    const disposed = []
    originals[0].userData.self = originals[0]
    originals[0].addEventListener('dispose', () => disposed.push('original'))
    parts.uploader.bindObject(eid, mesh)
    parts.frame()
    expect(mesh.material[0].userData.self).toBe(originals[0])
    expect(mesh.material[1]).toBe(originals[1])
    mesh.material[0].addEventListener('dispose', () => disposed.push('copy'))
    end(parts, eid)
    expect(mesh.material).toBe(originals)
    expect([disposed, originals[0].color.getHex(), originals[0].transparent]).toEqual([
      ['copy'],
      0xffffff,
      false,
    ])
  })

  it('hands a part to the later entity, and never tints twice', () => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const [body, sword] = [createMesh(), createMesh()]
    const { material } = sword
    const [knight, blade, twin] = [0.5, 0.25, 0.75].map((level) => spawn(Color.linearRgb(level, 1, 1)))
    uploader.bindObject(knight, new Group().add(body, sword))
    frame()
    const clone = body.clone()
    uploader.bindObject(blade, sword)
    uploader.bindObject(twin, clone)
    frame()
    expectNumbers(
      [body, sword, clone].map((mesh) => mesh.material.color.r),
      [0.5, 0.25, 0.75],
    )
    uploader.unbind(knight)
    expect(sword.material).not.toBe(material)
    uploader.unbind(blade)
    expect(sword.material).toBe(material)
    uploader.unbind(twin)
    expect(clone.material).toBe(body.material)
  })

  it('leaves a material that the game has put on since', () => {
    const { spawn, uploader } = setUpUploader(backend)
    const [mesh, eid, material] = [createMesh(), spawn('red'), new MeshStandardMaterial()]
    uploader.bindObject(eid, mesh)
    mesh.material = material
    uploader.unbind(eid)
    expect(mesh.material).toBe(material)
  })

  it('counts each step of a white flash on white, and not a paused one', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const eid = spawn('white')
    uploader.bindObject(eid, createMesh())
    frame()
    colors.flash(eid, 'white', { duration: 1 })
    expect([frame(), frame(0.5), frame(), frame(0.5), frame(0.5)]).toEqual([1, 1, 0, 1, 0])
  })

  it('shows and ends a white flash while the game changes the entity between each update and upload', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createMesh(), spawn('white')]
    uploader.bindObject(eid, mesh)
    frame()
    colors.flash(eid, 'white', { duration: 1 })
    expect(uploader.upload()).toBe(0)
    const fills = Array.from({ length: 5 }, () => {
      colors.update(0.25)
      colors.mix(eid, 'red', 0)
      uploader.upload()
      return mesh.material.flashFill.x
    })
    expectNumbers(fills, [0.75, 0.5, 0.25, 0, 0])
  })

  it('keeps the flash out of the tint, and garbage in its columns off the screen', () => {
    const { colors, Flash, spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createMesh(), spawn('red')]
    uploader.bindObject(eid, mesh)
    colors.flash(eid, 'blue', { duration: 1 })
    Flash.r[eid] = NaN
    Flash.g[eid] = -3
    Flash.strength[eid] = 7
    frame()
    expectNumbers([...mesh.material.color, ...mesh.material.flashFill], [1, 0, 0, 0, 0, 1, 0])
  })
})
