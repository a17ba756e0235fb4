import { describe, expect, it } from 'vitest'
import {
  BLACK,
  BLUE,
  describeRenderers,
  expectPixels,
  LIME,
  RED,
  STEEL_BLUE,
  TOMATO,
  WHITE,
} from './renderers.js'

describeRenderers('instances and vertices', ({ play, half, release }) => {
  describe.each(release < 166 ? ['instanced'] : ['instanced', 'batched'])('%s', (kind) => {
    it('binds after the first render, and leaves the other instances alone', async () => {
      const shots = await play((stage, create) => {
        const { THREE, colors, spawn, uploader, shoot } = stage
        const mesh = stage[create](3)
        const before = shoot(3)
        const eid = spawn('tomato')
        uploader.bindInstance(eid, mesh, 1)
        const bound = shoot(3)
        mesh.setColorAt(2, new THREE.Color('blue'))
        if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true
        colors.set(eid, 'steelblue')
        return [before, bound, shoot(3)]
      }, kind)
      expectPixels(shots, [
        [WHITE, WHITE, WHITE],
        [WHITE, TOMATO, WHITE],
        [WHITE, STEEL_BLUE, BLUE],
      ])
    })

    it.skipIf(kind === 'batched' && release < 183)(
      'fades one instance, and no mesh that shares the geometry and material',
      async () => {
        const { shots, isShared } = await play((stage, create) => {
          const { colors, square, spawn, quad, uploader, shoot } = stage
          const { material } = quad(3)
          const mesh = stage[create](3, material)
          shoot(4)
          const eid = spawn('#ff000080')
          uploader.bindInstance(eid, mesh, 0, { alpha: true })
          uploader.bindInstance(spawn('#00ff0080'), mesh, 1, { alpha: false })
          const first = shoot(4)
          colors.set(eid, '#ff000000')
          return { shots: [first, shoot(4)], isShared: material.transparent || square.hasAttribute('color') }
        }, kind)
        expectPixels(shots, [
          [[half, 0, 0], LIME, WHITE, WHITE],
          [BLACK, LIME, WHITE, WHITE],
        ])
        expect(isShared).toBe(false)
      },
    )

    it('follows a swap-remove', async () => {
      const shot = await play((stage, create) => {
        const { colors, spawn, remove, uploader, shoot } = stage
        const mesh = stage[create](3)
        const eids = ['red', 'lime', 'blue'].map(spawn)
        eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index))
        shoot(3)
        remove(eids[0])
        uploader.bindInstance(eids[2], mesh, 0)
        colors.set(eids[2], 'tomato')
        return shoot(3)
      }, kind)
      expectPixels(shot, [TOMATO, LIME, BLUE])
    })
  })

  it('follows a replaced instanceColor', async () => {
    const shot = await play(({ THREE, spawn, instanced, uploader, shoot }) => {
      const mesh = instanced(2)
      uploader.bindInstance(spawn('tomato'), mesh, 0)
      shoot(2)
      mesh.instanceColor = new THREE.InstancedBufferAttribute(new Float32Array([0, 0, 1, 0, 0, 1]), 3)
      return shoot(2)
    })
    expectPixels(shot, [TOMATO, BLUE])
  })

  it.skipIf(release < 170)('follows a resized batch, and outlives a deleted instance', async () => {
    const shots = await play(({ colors, spawn, batched, uploader, shoot }) => {
      const mesh = batched(2)
      const eids = ['red', 'lime'].map(spawn)
      eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index))
      shoot(2)
      mesh.setInstanceCount(100)
      const resized = shoot(2)
      mesh.deleteInstance(0)
      for (const eid of eids) colors.set(eid, 'tomato')
      return [resized, shoot(2)]
    })
    expectPixels(shots, [
      [RED, LIME],
      [BLACK, TOMATO],
    ])
  })

  it("loses no edit of ours or the game's, hidden or between upload and render", async () => {
    const shots = await play(({ THREE, colors, spawn, instanced, uploader, render, shoot, look }) => {
      const mesh = instanced(4)
      const eids = ['black', 'black'].map(spawn)
      const paint = (index, name) => {
        mesh.setColorAt(index, new THREE.Color(name))
        mesh.instanceColor.needsUpdate = true
      }
      eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index))
      for (let i = 0; i < 3; i++) render()

      mesh.visible = false
      colors.set(eids[0], 'red')
      render()
      paint(2, 'blue')
      render()
      colors.set(eids[1], 'lime')
      mesh.visible = true
      const shown = shoot(4)

      colors.set(eids[0], 'tomato')
      colors.update(0)
      uploader.upload()
      paint(3, 'steelblue')
      return [shown, look(4)]
    })
    expectPixels(shots, [
      [RED, LIME, BLUE, WHITE],
      [TOMATO, LIME, BLUE, STEEL_BLUE],
    ])
  })

  it('sends 12 bytes for one changed instance among 100,000', async () => {
    const { sizes, shot } = await play(({ renderer, colors, spawn, instanced, uploader, render, shoot }) => {
      const mesh = instanced(100_000)
      const eids = Array.from({ length: mesh.count }, () => spawn(0xff0000))
      eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index))
      mesh.count = 3
      render()
      // WebGPURenderer keeps the ranges of its first upload for the second.
      if (renderer.isWebGPURenderer) {
        colors.set(eids[0], 'lime')
        render()
      }
      const [api, method] = renderer.isWebGPURenderer
        ? [renderer.backend.device.queue, 'writeBuffer']
        : [renderer.getContext(), 'bufferSubData']
      const send = api[method].bind(api)
      const sent = []
      api[method] = (...call) => {
        if (call[2] === mesh.instanceColor.array) sent.push((call[4] ?? call[2].length) * 4)
        send(...call)
      }
      colors.set(eids[1], 'blue')
      render()
      return { sizes: sent, shot: shoot(3).slice(1) }
    })
    expect(sizes).toEqual([12])
    expectPixels(shot, [BLUE, RED])
  })

  it.each([
    ['Float32Array', 3, false],
    ['Float32Array', 4, false],
    ['Float32Array', 4, true],
    ['Uint8Array', 3, false],
    ['Uint8Array', 4, false],
    ['Uint8Array', 4, true],
  ])('colors vertices in a %s, %i wide, interleaved: %s', async (...layout) => {
    const shot = await play(
      ({ THREE, Color, colors, spawn, place, uploader, shoot }, [type, width, isInterleaved]) => {
        const corners = [0, 1, 2].flatMap((x) => [x - 0.5, -0.5, 0, x + 0.5, -0.5, 0, x, 1, 0])
        const array = new globalThis[type](9 * (isInterleaved ? 8 : width))
        const isBytes = type === 'Uint8Array'
        const attribute = isInterleaved
          ? new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(array, 8), width, 4, isBytes)
          : new THREE.BufferAttribute(array, width, isBytes)
        const geometry = new THREE.BufferGeometry()
          .setAttribute('position', new THREE.Float32BufferAttribute(corners, 3))
          .setAttribute('color', attribute)
        place(
          new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ vertexColors: true, transparent: true })),
        )
        const eids = [Color.linearRgb(1.1, 0, 0), 'black', '#00ff0080'].map(spawn)
        eids.forEach((eid, i) => uploader.bindVertices(eid, attribute, 3 * i, 3))
        for (const color of ['white', 'blue']) {
          shoot(3)
          colors.set(eids[1], color)
        }
        shoot(3)
        colors.set(eids[1], 'tomato')
        return shoot(3)
      },
      layout,
    )
    expectPixels(shot, [RED, TOMATO, [0, layout[1] === 4 ? half : 255, 0]])
  })

  it('colors points and lines', async () => {
    const shot = await play(({ THREE, spawn, place, uploader, shoot }) => {
      // The middle of the pixel that is read, in the units of a cell.
      const [x, y] = [1 / 16, -1 / 16]
      const draw = (Kind, material, corners, cell, color) => {
        const geometry = new THREE.BufferGeometry()
          .setAttribute('position', new THREE.Float32BufferAttribute(corners, 3))
          .setAttribute('color', new THREE.Float32BufferAttribute(corners.length, 3))
        place(new Kind(geometry, material), cell)
        uploader.bindVertices(spawn(color), geometry.attributes.color, 0, corners.length / 3)
      }
      draw(THREE.Points, new THREE.PointsMaterial({ vertexColors: true }), [x, y, 0], 0, 'tomato')
      draw(
        THREE.Line,
        new THREE.LineBasicMaterial({ vertexColors: true }),
        [-0.4, y, 0, 0.4, y, 0],
        1,
        'steelblue',
      )
      return shoot(2)
    })
    expectPixels(shot, [TOMATO, STEEL_BLUE])
  })
})
