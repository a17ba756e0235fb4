import { Color as ThreeColor } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { createInstanced, mirrorOnGpu, setUpUploader } from './support.js'

/** A mesh whose even instances are bound, and that has been rendered twice. */
function setUpMesh(backend, count) {
  const parts = setUpUploader(backend)
  const mesh = createInstanced(count * 2)
  const eids = Array.from({ length: count }, () => parts.spawn('red'))
  eids.forEach((eid, i) => parts.uploader.bindInstance(eid, mesh, i * 2))
  const render = mirrorOnGpu(mesh.instanceColor)
  render()
  parts.frame()
  render()
  parts.frame()
  return { ...parts, mesh, eids, render }
}

describe.each(BACKENDS)('traffic on %s', (backend) => {
  it('flags nothing in an idle frame', () => {
    const { colors, mesh, eids, frame } = setUpMesh(backend, 100)
    const { version } = mesh.instanceColor
    colors.set(eids[3], 'red')
    expect(frame(1)).toBe(0)
    expect([mesh.instanceColor.version, mesh.instanceColor.updateRanges]).toEqual([version, []])
  })

  it('sends a few far-apart instances one by one, and a cluster as a short range', () => {
    const { colors, eids, frame, render } = setUpMesh(backend, 20_000)
    for (const i of [0, 9000, 19_999]) colors.set(eids[i], 'blue')
    frame()
    expect(render().sent).toBe(9)
    for (const eid of eids.slice(5000, 5100)) colors.set(eid, 'blue')
    frame()
    expect(render().sent).toBeLessThan(8000)
  })

  it('keeps few ranges while a mesh is hidden', () => {
    const { colors, mesh, eids, frame, render } = setUpMesh(backend, 500)
    for (const eid of eids) {
      colors.set(eid, 'blue')
      frame()
      expect(mesh.instanceColor.updateRanges.length).toBeLessThanOrEqual(8)
    }
    expect(render().data).toEqual(mesh.instanceColor.array)
  })

  it("never loses an edit, in any order of ours, the game's and renders", () => {
    const { colors, mesh, eids, frame, render } = setUpMesh(backend, 5000)
    const attribute = mesh.instanceColor
    const random = seededRandom()
    const below = (limit) => Math.floor(random() * limit)
    let hasGameEdit = false
    for (let step = 0; step < 2000; step++) {
      const move = below(4)
      if (move < 2) {
        for (let i = [0, 1, 3, 20][below(4)]; i > 0; i--)
          colors.set(eids[below(eids.length)], below(0xffffff))
        frame()
      } else if (move === 2 && !hasGameEdit) {
        // One edit between renders: three.js itself loses a plain one to a later range.
        const index = below(eids.length) * 2 + 1
        const style = below(3)
        mesh.setColorAt(index, new ThreeColor(below(0xffffff)))
        if (style === 2) attribute.clearUpdateRanges()
        if (style > 0) attribute.addUpdateRange(index * 3, 3)
        attribute.needsUpdate = hasGameEdit = true
        if (style === 2) frame()
      } else {
        hasGameEdit = false
        expect(
          render().data.findIndex((value, i) => value !== attribute.array[i]),
          `step ${step}`,
        ).toBe(-1)
      }
    }
  })
})
