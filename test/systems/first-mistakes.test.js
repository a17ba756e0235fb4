// What people type in their first ten minutes. Each message must lead to the cure.
import { ColorLayer } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { Group, Mesh, MeshBasicMaterial } from 'three'
import { expect, test } from 'vitest'
import { setUp } from '../support/worlds.js'

const MISTAKES = [
  ['options in place of a color', () => ColorLayer.flash({ duration: 1 }), /options come after the color/],
  [
    'amount for strength',
    () => new ColorLayer({ blend: 'mix', color: 'red', amount: 0.5 }),
    /strength says how much/,
  ],
  [
    'options in place of a layer',
    ({ colors, eid }) => colors.playLayer(eid, { blend: 'gray' }),
    /new ColorLayer\(options\)/,
  ],
  [
    'paint on a material',
    ({ uploader, eid }) => uploader.bind(eid, new MeshBasicMaterial(), { paint: 'red' }),
    /bindObject.*"paint"/,
  ],
  [
    'a model that is still loading',
    ({ uploader, eid }) => uploader.bindObject(eid, new Group()),
    /once it has loaded.*got a three\.js Group$/,
  ],
  [
    'a mesh as an instance',
    ({ uploader, eid }) => uploader.bindInstance(eid, new Mesh(), 0),
    /use bindObject.*got a three\.js Mesh$/,
  ],
]

test.each(MISTAKES)('%s is refused with the cure, and the color stays', (_, make, message) => {
  const { colors, spawn } = setUp('auto')
  const eid = spawn('teal')
  expect(() => make({ colors, eid, uploader: createUploader(colors) })).toThrow(message)
  colors.update(0)
  expect(colors.shown(eid).toHex()).toBe('#008080')
})
