import { Color } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { Mesh, MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, setUp } from '../../support/worlds.js'

/** The material's color, then what the flash adds and the share of the surface that it leaves. */
const looksOf = ({ material }) => [...material.color.toArray(), ...material.flashFill.toArray()]
const near = (values) => values.map((value) => expect.closeTo(value, 4))

describe.each(BACKENDS)('on the %s backend, a model', (backend) => {
  // 64 in a row make a run of the kernel's, and 3 a list.
  describe.each([3, 64])('among %i', (count) => {
    function setUpModels(color) {
      const { colors, spawn } = setUp(backend)
      const uploader = createUploader(colors)
      const ids = Array.from({ length: count }, () => spawn(color))
      const meshes = ids.map(() => new Mesh(undefined, new MeshBasicMaterial()))
      function expectAfter(dt, expected) {
        if (dt !== undefined) colors.update(dt)
        uploader.upload()
        for (const mesh of meshes) expect(looksOf(mesh)).toEqual(near(expected))
      }
      const bind = () => ids.forEach((eid, i) => uploader.bindObject(eid, meshes[i]))
      return { colors, ids, bind, expectAfter }
    }

    it('shows a flash that began before the first model was bound', () => {
      const { colors, ids, bind, expectAfter } = setUpModels(Color.linearRgb(0.2, 0.4, 0))
      for (const eid of ids) colors.flash(eid, 'blue', { duration: 1 })
      colors.update(0.25)
      bind()
      expectAfter(undefined, [0.2, 0.4, 0, 0, 0, 0.75, 0.25])
      expectAfter(0.25, [0.2, 0.4, 0, 0, 0, 0.5, 0.5])
    })

    it('shows each step of a white flash on white, and its end', () => {
      const { colors, ids, bind, expectAfter } = setUpModels('white')
      bind()
      expectAfter(0, [1, 1, 1, 0, 0, 0, 1])
      for (const eid of ids) colors.flash(eid, 'white', { duration: 1 })
      expectAfter(0, [1, 1, 1, 1, 1, 1, 0])
      expectAfter(0.5, [1, 1, 1, 0.5, 0.5, 0.5, 0.5])
      expectAfter(0.5, [1, 1, 1, 0, 0, 0, 1])
    })

    it('follows the color under a flash that hides it', () => {
      const { colors, ids, bind, expectAfter } = setUpModels('red')
      bind()
      for (const eid of ids) colors.flash(eid, 'white', { duration: 1 })
      expectAfter(0, [1, 0, 0, 1, 1, 1, 0])
      for (const eid of ids) colors.set(eid, 'lime')
      expectAfter(0, [0, 1, 0, 1, 1, 1, 0])
    })
  })
})
