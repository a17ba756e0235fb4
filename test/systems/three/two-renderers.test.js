import { removeEntity } from 'bitecs'
import { Float32BufferAttribute } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { createInstanced, mirrorOnGpu, setUpUploader } from './support.js'

const COUNT = 2000

/** Each binds the entities, and returns the attributes that it writes to. */
const TARGETS = {
  instances(uploader, eids) {
    const mesh = createInstanced(COUNT + 1)
    eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i, { alpha: true }))
    return [mesh.instanceColor, mesh.geometry.attributes.color]
  },
  vertices(uploader, eids) {
    const attribute = new Float32BufferAttribute((COUNT + 1) * 3, 3)
    eids.forEach((eid, i) => uploader.bindVertices(eid, attribute, i, 1))
    return [attribute]
  },
}

describe.each(BACKENDS)('updateRanges: false on %s', (backend) => {
  it.each(Object.keys(TARGETS))(
    'gives all %s to two renderers, in any order of frames and renders',
    (kind) => {
      const { world, colors, spawn, uploader } = setUpUploader(backend, { updateRanges: false })
      const eids = Array.from({ length: COUNT }, () => spawn('red'))
      const attributes = TARGETS[kind](uploader, eids)
      const renderers = [0, 1].map(() => attributes.map(mirrorOnGpu))
      const random = seededRandom()
      const below = (limit) => Math.floor(random() * limit)
      for (let step = 0; step < 500; step++) {
        const eid = eids[below(eids.length)]
        if (below(4) > 0) colors.set(eid, `rgb(${below(256)} 0 0 / ${random()})`)
        colors.update(0)
        if (below(4) === 0) removeEntity(world, eids.splice(eids.indexOf(eid), 1)[0])
        if (below(4) === 0) {
          // The game edits an item of its own, with a range.
          const [attribute] = attributes
          attribute.setX(COUNT, random()).addUpdateRange(COUNT * 3, 1)
          attribute.needsUpdate = true
        }
        uploader.upload()
        renderers[below(3)]?.forEach((render, i) => {
          const wrong = render().data.findIndex((value, at) => value !== attributes[i].array[at])
          expect(wrong, `step ${step}`).toBe(-1)
        })
      }
    },
  )

  it('still flags nothing in an idle frame', () => {
    const { spawn, uploader, frame } = setUpUploader(backend, { updateRanges: false })
    const [attribute] = TARGETS.instances(uploader, [spawn('red')])
    const render = mirrorOnGpu(attribute)
    render()
    frame()
    render()
    const { version } = attribute
    expect([frame(), attribute.version]).toEqual([0, version])
  })
})

it('refuses an updateRanges that is not a boolean', () => {
  expect(() => setUpUploader('simd', { updateRanges: 0 })).toThrow(/updateRanges must be true or false/)
})
