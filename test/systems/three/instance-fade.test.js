import { Color } from 'bitecs-color'
import { MeshBasicMaterial, Vector4 } from 'three'
import { describe, expect, it } from 'vitest'
import { createBatched, createInstanced, setUpUploader } from './support.js'

/** Binds the first three instances. `blends()` runs a frame, and tells whether the mesh is then transparent. */
function setUpMesh(mesh) {
  const { uploader, colors, spawn, frame } = setUpUploader('scalar')
  const eids = [0, 1, 2].map(() => spawn('white'))
  eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index, { alpha: true }))
  frame()
  return {
    unbind: (index) => uploader.unbind(eids[index]),
    fade: (index, alpha) => colors.set(eids[index], Color.WHITE.withAlpha(alpha)),
    blends: () => (frame(), mesh.material.transparent),
  }
}

function writeAlpha(mesh, index, alpha) {
  if (mesh.isBatchedMesh) return mesh.setColorAt(index, new Vector4(1, 1, 1, alpha))
  mesh.geometry.attributes.color.setW(index, alpha).needsUpdate = true
}

describe.each([
  ['an InstancedMesh', createInstanced],
  ['a BatchedMesh', createBatched],
])('%s with alpha', (_, create) => {
  it('blends until the last of its fades has ended, in any order', () => {
    const { fade, blends } = setUpMesh(create(4))
    const steps = [
      [0, 0, false],
      [0, 0.5, true],
      [2, 0.5, true],
      [2, 1, true],
      [1, 0.5, true],
      [0, 1, true],
      [1, 0, false],
    ]
    expect(steps.map(([index, alpha]) => [index, alpha, (fade(index, alpha), blends())])).toEqual(steps)
  })

  it('blends for an instance that was unbound halfway', () => {
    const { fade, unbind, blends } = setUpMesh(create(4))
    fade(0, 0.5)
    fade(1, 0.5)
    blends()
    unbind(0)
    fade(1, 1)
    expect(blends()).toBe(true)
  })

  it('blends for an alpha that the game writes itself', () => {
    const mesh = create(4)
    const { blends } = setUpMesh(mesh)
    expect([0.5, 1, 0.25, 0].map((alpha) => (writeAlpha(mesh, 3, alpha), blends()))).toEqual([
      true,
      false,
      true,
      false,
    ])
  })

  it('blends on a material that the game puts on during a fade, and leaves that as it is', () => {
    const mesh = create(4)
    const { fade, blends } = setUpMesh(mesh)
    fade(0, 0.5)
    blends()
    const material = (mesh.material = new MeshBasicMaterial({ color: 'red' }))
    expect([blends(), mesh.material.color.getHex(), material.transparent]).toEqual([true, 0xff0000, false])
    fade(0, 1)
    expect(blends()).toBe(false)
  })

  it('copies a material that the game puts into its array, and frees all copies with the mesh', () => {
    const mesh = Object.assign(create(4), { material: [new MeshBasicMaterial(), new MeshBasicMaterial()] })
    const { fade, blends } = setUpMesh(mesh)
    const copies = [...mesh.material]
    mesh.material[1] = new MeshBasicMaterial()
    fade(0, 0.5)
    blends()
    expect(mesh.material.map(({ transparent }) => transparent)).toEqual([true, true])
    let freed = 0
    for (const copy of [...copies, mesh.material[1]]) copy.addEventListener('dispose', () => freed++)
    mesh.dispose()
    expect(freed).toBe(3)
  })

  it('is flagged only when it starts or stops blending', () => {
    const mesh = create(4)
    const { fade, blends } = setUpMesh(mesh)
    const flags = [1, 0, 0.75, 0.5, 0.25, 1, 1].map((alpha) => {
      const { version } = mesh.material
      fade(0, alpha)
      blends()
      return mesh.material.version > version
    })
    expect(flags).toEqual([false, false, true, false, false, true, false])
  })
})

it('does not blend for an alpha beyond `count`, until that is drawn again', () => {
  const mesh = createInstanced(4)
  const { fade, blends } = setUpMesh(mesh)
  fade(2, 0.5)
  expect([4, 2, 2, 3, 0].map((count) => ((mesh.count = count), blends()))).toEqual([
    true,
    false,
    false,
    true,
    false,
  ])
})

it('blends for a drawn instance while one beyond `count` is written too', () => {
  const mesh = createInstanced(4)
  const { fade, blends } = setUpMesh(mesh)
  mesh.count = 2
  fade(0, 0.5)
  fade(2, 0.5)
  expect(blends()).toBe(true)
})

it('does not blend for a deleted instance of a batch', () => {
  const mesh = createBatched(4)
  const { fade, blends } = setUpMesh(mesh)
  fade(0, 0.5)
  fade(2, 0.5)
  expect([blends(), (mesh.deleteInstance(2), blends()), (mesh.deleteInstance(0), blends())]).toEqual([
    true,
    true,
    false,
  ])
})

it('reads no alpha in an idle frame, and a single one while an instance fades', () => {
  const mesh = createInstanced(1000)
  const { fade, blends } = setUpMesh(mesh)
  const attribute = mesh.geometry.attributes.color
  let reads = 0
  attribute.array = new Proxy(attribute.array, {
    get: (array, key) => ((reads += Number(/^\d+$/.test(String(key)))), array[key]),
  })
  expect([blends(), reads]).toEqual([false, 0])
  fade(2, 0.5)
  expect([blends(), reads]).toEqual([true, 1])
})
