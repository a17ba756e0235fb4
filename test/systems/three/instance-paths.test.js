import { removeEntity } from 'bitecs'
import { Color } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { createInstanced, itemAt, mirrorOnGpu, setUpUploader } from './support.js'

/** More than two of the kernel's upload buffers, and no whole number of them. */
const SIZE = 2500

const ORDERS = {
  'in order': (i) => i,
  shuffled: (i) => (i * 7919) % SIZE,
}

const shade = (r, g, b, alpha) => Color.linearRgb(r, g, b).withAlpha(alpha)
const firstDifference = (actual, expected) => actual.findIndex((value, i) => value !== expected[i])

/** A full mesh of opaque instances with alpha, which has been rendered twice. */
function setUpMesh(backend, indexOf, options) {
  const game = setUpUploader(backend, options)
  const mesh = createInstanced(SIZE)
  const eids = Array.from({ length: SIZE }, () => game.spawn('red'))
  eids.forEach((eid, i) => game.uploader.bindInstance(eid, mesh, indexOf(i), { alpha: true }))
  const render = mirrorOnGpu(mesh.geometry.attributes.color)
  for (const step of [render, game.frame, render, game.frame]) step()
  let round = 0
  /** Gives every `stride`th entity a new color. */
  function repaint(alphaOf, stride = 1) {
    round++
    for (let i = 0; i < SIZE; i += stride) game.colors.set(eids[i], shade(round / 64, 0, 0, alphaOf(i)))
  }
  return { ...game, mesh, eids, render, repaint }
}

describe.each(BACKENDS)('instances on %s', (backend) => {
  describe.each(Object.keys(ORDERS))('%s', (order) => {
    const indexOf = ORDERS[order]

    it.each([
      [true, 1],
      [true, 2],
      [false, 1],
    ])(
      'match a plain record through random play, with alpha %s and %i uploaders',
      (hasAlpha, uploaderCount) => {
        const { world, colors, spawn } = setUpUploader(backend)
        const random = seededRandom()
        const below = (limit) => Math.floor(random() * limit)
        const uploaders = Array.from({ length: uploaderCount }, () => createUploader(colors))
        const pools = [0, 1].map((i) => ({
          mesh: createInstanced(SIZE),
          uploader: uploaders[i % uploaderCount],
          /** By index: the entity, and whether its alpha shows. */
          held: new Map(),
          rgb: new Float32Array(SIZE * 3).fill(1),
          rgba: new Float32Array(SIZE * 4).fill(1),
        }))
        const [main, side] = pools
        const shades = new Map()

        function paint(eid) {
          const alpha = [0, 1, below(64) / 64, shades.get(eid)?.[3] ?? 1][below(4)]
          shades.set(eid, [
            (((shades.get(eid)?.[0] ?? 0) * 1024 + 1) % 1024) / 1024,
            below(64) / 64,
            eid / 4096,
            alpha,
          ])
          colors.set(eid, shade(...shades.get(eid)))
          return eid
        }
        function release({ held }, eid) {
          for (const [index, holder] of held) if (holder.eid === eid) held.delete(index)
        }
        function bind(pool, eid, index, alpha = hasAlpha && below(20) > 0) {
          pool.uploader.bindInstance(eid, pool.mesh, index, { alpha })
          release(pool, eid)
          pool.held.set(index, { eid, alpha })
        }
        function record({ held, rgb, rgba }) {
          for (const [index, { eid, alpha }] of held) {
            rgb.set(shades.get(eid).slice(0, 3), index * 3)
            rgba[index * 4 + 3] = alpha ? shades.get(eid)[3] : 1
          }
        }

        const eids = Array.from({ length: SIZE }, () => paint(spawn()))
        eids.forEach((eid, i) => bind(main, eid, indexOf(i), hasAlpha))
        bind(side, eids[0], 0, hasAlpha)
        const moves = [
          (i) => bind(main, eids[i], indexOf(i)),
          (i) => bind(main, eids[i], below(SIZE)),
          (i) => bind(side, eids[i], below(SIZE)),
          (i) => {
            for (const uploader of uploaders) uploader.unbind(eids[i])
            for (const pool of pools) release(pool, eids[i])
          },
          (i) => {
            removeEntity(world, eids[i])
            for (const pool of pools) release(pool, eids[i])
            bind(main, (eids[i] = paint(spawn())), indexOf(i))
          },
        ]

        for (let round = 0; round < 60; round++) {
          if (round > 0) for (let i = below(4); i > 0; i--) moves[below(moves.length)](below(SIZE))
          const share = [1, 1, 0.5, 0.05, 0.002][below(5)]
          for (const eid of eids) if (random() < share) paint(eid)
          colors.update(0)
          for (const uploader of uploaders) uploader.upload()
          for (const pool of pools) {
            record(pool)
            const { instanceColor, geometry } = pool.mesh
            pool.renders ??= [instanceColor, geometry.attributes.color].map((it) => it && mirrorOnGpu(it))
            if (random() < 0.2) continue
            expect(firstDifference(pool.renders[0]().data, pool.rgb), `colors in round ${round}`).toBe(-1)
            if (hasAlpha)
              expect(firstDifference(pool.renders[1]().data, pool.rgba), `alphas in round ${round}`).toBe(-1)
          }
        }
      },
    )

    it.each([
      ['all', 1, {}],
      ['a few', 50, {}],
      ['all (one without alpha)', 1, {}, true],
      ['all encoded', 1, { encoding: 'srgb' }],
    ])('send no alpha while %s colors change and no alpha does', (_, stride, options, hasOpaque) => {
      const { world, colors, uploader, mesh, eids, frame, render, repaint } = setUpMesh(
        backend,
        indexOf,
        options,
      )
      if (hasOpaque) uploader.bindInstance(eids[505], mesh, indexOf(505), { alpha: false })
      const alphaOf = (i) => (i % 10) / 10
      repaint(alphaOf)
      frame()
      expect(render().sent).toBeGreaterThan(0)
      repaint(alphaOf, stride)
      colors.update(0)
      removeEntity(world, eids[100])
      expect(frame()).toBe(SIZE / stride - 1)
      expect(render()).toEqual({ sent: 0, data: mesh.geometry.attributes.color.array })
    })

    it.each([1, 20])('blend for just one that fades, when one in %i changes', (stride) => {
      const { mesh, frame, repaint } = setUpMesh(backend, indexOf)
      for (const fading of [0, 40, 1040, 2000, 2480]) {
        // The others blink, so that their alphas change without fading.
        repaint((i) => (i === fading ? 0.5 : 0), stride)
        frame()
        expect(mesh.material.transparent, `with ${fading}`).toBe(true)
        repaint(() => 1, stride)
        frame()
        expect(mesh.material.transparent, `after ${fading}`).toBe(false)
      }
    })

    it.each([1, 20])("keep the game's RGB and `alpha: false`, when one in %i changes", (stride) => {
      const { uploader, mesh, eids, frame, render, repaint } = setUpMesh(backend, indexOf)
      const attribute = mesh.geometry.attributes.color
      repaint(() => 0.5)
      frame()
      uploader.bindInstance(eids[2000], mesh, indexOf(2000), { alpha: false })
      for (const i of [2000, 2020]) attribute.setXYZ(indexOf(i), 0.25, 0.5, 0.75)
      attribute.needsUpdate = true
      repaint(() => 0.25, stride)
      frame()
      expect(render().data).toEqual(attribute.array)
      expect([2000, 2020, 2040].map((i) => itemAt(attribute, indexOf(i)))).toEqual([
        [0.25, 0.5, 0.75, 1],
        [0.25, 0.5, 0.75, 0.25],
        [1, 1, 1, 0.25],
      ])
    })

    it('are written again on a new geometry and a new instanceColor', () => {
      const { uploader, mesh, eids, frame, repaint } = setUpMesh(backend, indexOf)
      uploader.bindInstance(eids[2000], mesh, indexOf(2000), { alpha: false })
      repaint(() => 0.5)
      frame()
      const before = [mesh.instanceColor.array, mesh.geometry.attributes.color.array]
      mesh.geometry = createInstanced(1).geometry
      mesh.instanceColor = null
      expect(frame()).toBe(SIZE)
      expect([mesh.instanceColor.array, mesh.geometry.attributes.color.array]).toEqual(before)
    })

    it('leave the index of an entity without a color to the game', () => {
      const { colors, spawn, uploader, mesh, eids, frame, repaint } = setUpMesh(backend, indexOf)
      // Most of these ids are past the end of the plugin's columns.
      const colorless = Array.from({ length: 300_000 }, () => spawn()).filter((_, i) => i % 1501 === 0)
      colorless.forEach((eid, i) => uploader.bindInstance(eid, mesh, i * 12))
      repaint(() => 0.5)
      // These fill the memory past the flags of the last id with other things than zeros.
      const parent = eids[0]
      for (const eid of eids.slice(1)) colors.inherit(eid, parent)
      for (const eid of eids) colors.fade(eid, 0.25, { duration: 0.1 })
      expect(frame(1)).toBe(SIZE - colorless.length)
      const shown = new Set(colorless.map((_, i) => String(itemAt(mesh.instanceColor, i * 12))))
      expect([...shown]).toEqual(['1,0,0'])
    })

    it('count an entity with two targets once, and write both', () => {
      const { uploader, mesh, eids, frame, repaint } = setUpMesh(backend, indexOf)
      const material = new MeshBasicMaterial()
      uploader.bind(eids[2000], material)
      repaint(() => 1)
      expect(frame()).toBe(SIZE)
      expect([material.color.r, mesh.instanceColor.getX(indexOf(2000))]).toEqual([1 / 64, 1 / 64])
    })
  })

  it('each reach the GPU as they leave, with no upload before the render', () => {
    const { world, colors, mesh, eids, frame, render, repaint } = setUpMesh(backend, ORDERS.shuffled)
    repaint(() => 0)
    frame()
    render()
    repaint(() => 0.5)
    colors.update(0)
    for (const count of [1, 3, 8, 9, 40]) {
      for (const eid of eids.splice(0, count)) removeEntity(world, eid)
      const { data, sent } = render()
      expect(data).toEqual(mesh.geometry.attributes.color.array)
      if (count <= 8) expect(sent).toBe(count * 4)
    }
    expect(mesh.material.transparent).toBe(true)
  })

  it('keep their alpha on a material that came just before the last one left', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, eid] = [createInstanced(1), spawn('red')]
    uploader.bindInstance(eid, mesh, 0, { alpha: true })
    frame()
    mesh.material = new MeshBasicMaterial()
    colors.set(eid, '#f008')
    colors.update(0)
    removeEntity(world, eid)
    expect([mesh.material.transparent, mesh.material.vertexColors]).toEqual([true, true])
  })

  it('are not mistaken for a number that is no id', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const eid = spawn('red')
    uploader.bindInstance(eid, createInstanced(1), 0)
    for (const number of [eid + 0.5, eid + 2 ** 32, -eid, NaN]) {
      uploader.unbind(number)
      expect(() => uploader.bindInstance(number, createInstanced(1), 0)).toThrow(/does not exist/)
    }
    colors.set(eid, 'blue')
    expect(frame()).toBe(1)
  })
})
