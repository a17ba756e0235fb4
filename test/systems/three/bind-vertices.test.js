import { Color } from 'bitecs-color'
import { BufferAttribute, InterleavedBuffer, InterleavedBufferAttribute } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS } from '../../support/worlds.js'
import { mirrorOnGpu, setUpUploader } from './support.js'

describe.each(BACKENDS)('bindVertices on %s', (backend) => {
  it.each([
    [Float32Array, [2, 0.25, 0, 0.5]],
    [Uint8Array, [255, 64, 0, 128]],
    [Uint16Array, [65535, 16384, 0, 32768]],
  ])('writes its range of a %o, and clamps integers', (Kind, expected) => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const attribute = new BufferAttribute(new Kind(16).fill(7), 4, Kind !== Float32Array)
    uploader.bindVertices(spawn(Color.linearRgba(2, 0.25, -1, 0.5)), attribute, 1, 2)
    frame()
    expect([...attribute.array]).toEqual([7, 7, 7, 7, ...expected, ...expected, 7, 7, 7, 7])
  })

  it('sends two attributes of one buffer, and leaves the rest of it alone', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const buffer = new InterleavedBuffer(new Float32Array(14).fill(7), 7)
    const render = mirrorOnGpu(buffer)
    const eids = [spawn('black'), spawn('black')]
    eids.forEach((eid, i) =>
      uploader.bindVertices(eid, new InterleavedBufferAttribute(buffer, 3, 1 + 3 * i), i, 1),
    )
    render()
    frame()
    render()
    colors.set(eids[0], 'red')
    colors.set(eids[1], 'blue')
    frame()
    const { data, sent } = render()
    expect([[...data], sent]).toEqual([[7, 1, 0, 0, 7, 7, 7, 7, 7, 7, 7, 0, 0, 1], 6])
  })

  it('adds ranges to an entity, and takes over just the vertices that overlap', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const attribute = new BufferAttribute(new Float32Array(7 * 3), 3)
    const level = (value) => Color.linearRgb(value, 0, 0)
    const reds = () => Array.from({ length: 7 }, (_, i) => attribute.getX(i))
    const [first, second] = [spawn(level(1)), spawn(level(2))]
    uploader.bindVertices(first, attribute, 0, 4)
    uploader.bindVertices(first, attribute, 6, 1)
    uploader.bindVertices(first, attribute, 6, 1)
    uploader.bindVertices(second, attribute, 1, 2)
    frame()
    colors.set(first, level(3))
    frame()
    expect(reds()).toEqual([3, 2, 2, 3, 0, 0, 3])
    uploader.bindVertices(second, attribute, 0, 7)
    colors.set(first, level(4))
    expect(frame()).toBe(1)
    attribute.array = new Float32Array(7 * 3)
    frame()
    expect(reds()).toEqual(Array(7).fill(2))
  })
})
