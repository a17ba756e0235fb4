import { removeEntity } from 'bitecs'
import { Color } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { InstancedBufferAttribute, Vector4 } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import {
  createBatched,
  createInstanced,
  expectNumbers,
  itemAt,
  mirrorOnGpu,
  setUpUploader,
} from './support.js'

describe.each(BACKENDS)('bindInstance on %s', (backend) => {
  it.each([1, 2])(
    'keeps what the GPU holds right through random play, with %i uploaders',
    (uploaderCount) => {
      const SIZE = 2500
      const { world, colors, spawn } = setUpUploader(backend)
      const random = seededRandom()
      const below = (limit) => Math.floor(random() * limit)
      const uploaders = Array.from({ length: uploaderCount }, () => createUploader(colors))
      const pools = [0, 1, 2].map((i) => ({
        mesh: createInstanced(SIZE),
        uploader: uploaders[i % uploaderCount],
        owners: new Map(),
        indices: new Map(),
        expected: new Float32Array(SIZE * 3).fill(1),
      }))
      const shades = new Map()
      const paint = (eid) => {
        shades.set(eid, [below(64) / 64, below(64) / 64, eid / 4096])
        colors.set(eid, Color.linearRgb(...shades.get(eid)))
      }
      const release = ({ owners, indices }, eid) => owners.delete(indices.get(eid)) && indices.delete(eid)
      const bind = (pool, eid, index) => {
        pool.uploader.bindInstance(eid, pool.mesh, index)
        release(pool, eid)
        release(pool, pool.owners.get(index))
        pool.owners.set(index, eid)
        pool.indices.set(eid, index)
      }
      const settle = ({ owners, expected }) =>
        owners.forEach((eid, index) => expected.set(shades.get(eid), index * 3))
      let updated = new Map()
      const leave = (eid) => {
        for (const pool of pools) {
          if (pool.indices.has(eid) && updated.has(eid))
            pool.expected.set(updated.get(eid), pool.indices.get(eid) * 3)
          release(pool, eid)
        }
      }
      const eids = []

      for (let round = 0; round < 150; round++) {
        for (let i = 0; i < 50 && eids.length < SIZE; i++) paint(eids[eids.push(spawn()) - 1])
        const first = below(eids.length)
        const stretch = eids.slice(first, first + [1, 5, 100, 1500][below(4)])
        const pool = pools[below(3)]
        const offset = below(SIZE - stretch.length)
        const moves = [
          () => eids.forEach(paint),
          () => stretch.forEach(paint),
          () => stretch.forEach((eid) => bind(pool, eid, below(SIZE))),
          () => {
            for (const eid of stretch) {
              for (const uploader of uploaders) uploader.unbind(eid)
              leave(eid)
            }
            stretch.forEach((eid, i) => bind(pool, eid, offset + i))
          },
          () => stretch.forEach((eid, i) => bind(pool, eid, offset + i)),
          () => {
            removeEntity(world, stretch[0])
            leave(stretch[0])
            updated.delete(stretch[0])
            paint(spawn())
          },
        ]
        for (let i = 0; i < 2; i++) moves[below(moves.length)]()
        colors.update(0)
        updated = new Map(shades)
        for (const uploader of uploaders.filter(() => random() < 0.8)) {
          uploader.upload()
          for (const shown of pools.filter((other) => other.uploader === uploader)) {
            settle(shown)
            if (!shown.mesh.instanceColor || random() < 0.3) continue
            const onGpu = (shown.render ??= mirrorOnGpu(shown.mesh.instanceColor))().data
            expect(
              onGpu.findIndex((value, i) => value !== shown.expected[i]),
              `round ${round}`,
            ).toBe(-1)
          }
        }
      }
    },
  )

  it('counts each entity once, on the fast path too', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const meshes = [createInstanced(3003), createInstanced(10)]
    const eids = Array.from({ length: 3000 }, () => spawn('red'))
    eids.forEach((eid, i) => uploader.bindInstance(eid, meshes[0], i + 3))
    uploader.bindInstance(eids[500], meshes[1], 0)
    spawn('blue')
    expect([frame(), frame()]).toEqual([3000, 0])
    for (const eid of eids) colors.set(eid, 'lime')
    expect(frame()).toBe(3000)
    expectNumbers(itemAt(meshes[1].instanceColor, 0), [0, 1, 0])
  })

  it('follows an instanceColor that is dropped, shrunk or of another layout', () => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const mesh = createInstanced(100)
    for (let i = 0; i < 100; i++) uploader.bindInstance(spawn('red'), mesh, i)
    const replacements = [
      [null, [1, 0, 0]],
      [new InstancedBufferAttribute(new Float32Array(40 * 3), 3), [1, 0, 0]],
      [new InstancedBufferAttribute(new Uint8Array(100 * 4), 4, true), [1, 0, 0, 1]],
    ]
    for (const [attribute, expected] of replacements) {
      frame()
      mesh.instanceColor = attribute
      frame()
      expectNumbers(itemAt(mesh.instanceColor, 39), expected)
    }
  })

  it('shows the alpha of instances bound before the mesh was set up for it', () => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, batch] = [createInstanced(3), createBatched(3)]
    const [early, late] = [spawn('#ff000033'), spawn('#ff000066')]
    for (const target of [mesh, batch]) uploader.bindInstance(early, target, 0)
    frame()
    expect(batch.getColorAt(0, new Vector4()).w).toBe(1)
    for (const target of [mesh, batch]) uploader.bindInstance(late, target, 1, { alpha: true })
    frame()
    expectNumbers(
      [0, 1, 2].map((i) => mesh.geometry.attributes.color.getW(i)),
      [0.2, 0.4, 1],
    )
    expectNumbers(
      [0, 1, 2].map((i) => batch.getColorAt(i, new Vector4()).w),
      [0.2, 0.4, 1],
    )
  })

  it('lets go of a deleted instance and of a disposed batch', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const [batch, disposed] = [createBatched(2), createBatched(1)]
    const eids = [spawn('red'), spawn('red'), spawn('red')]
    uploader.bindInstance(eids[0], disposed, 0)
    uploader.bindInstance(eids[1], batch, 0)
    uploader.bindInstance(eids[2], batch, 1)
    disposed.dispose()
    batch.deleteInstance(0)
    frame()
    for (const eid of eids) colors.set(eid, 'blue')
    batch.addInstance(0)
    expect(frame()).toBe(1)
    expectNumbers(
      [0, 1].flatMap((i) => batch.getColorAt(i, new Vector4()).toArray()),
      [1, 1, 1, 1, 0, 0, 1, 1],
    )
  })
})
