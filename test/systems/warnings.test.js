import { createColorPlugin } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import {
  createSnapshotDeserializer,
  createSnapshotSerializer,
  createSoADeserializer,
  createSoASerializer,
} from 'bitecs/serialization'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { setUp } from '../support/worlds.js'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message))
})
afterEach(() => vi.restoreAllMocks())

test('growth names each column that the game has taken, once, with the cure', () => {
  const { spawn, BaseColor, Tint } = setUp('auto', { capacity: 0 })
  const fillTo = (last) => {
    while (spawn('red') < last);
  }
  fillTo(40)
  const { alpha } = BaseColor
  fillTo(63)
  expect(warnings).toEqual([])
  fillTo(300)
  expect(alpha).not.toBe(BaseColor.alpha)
  expect(warnings).toEqual([expect.stringMatching(/larger capacity.*: BaseColor\.alpha$/)])
  Tint.r[1] = 0
  fillTo(1100)
  expect(warnings.slice(1)).toEqual([expect.stringMatching(/: Tint\.r$/)])
  Object.values(BaseColor)
  fillTo(4200)
  expect(warnings.slice(2)).toEqual([expect.stringMatching(/: BaseColor\.\*$/)])
})

describe('growth under a serializer', () => {
  const buffer = () => new ArrayBuffer(2 ** 20)
  const grow = ({ spawn }) => Array.from({ length: 100 }, () => spawn('red')).at(-1)

  test('does not warn, and the serializers that were made before it reach the new entities', () => {
    const [game, copy, mirror] = [1, 2, 3].map(() => setUp('auto', { capacity: 0 }))
    const save = createSnapshotSerializer(game.world, game.colors.saved(3), buffer())
    const load = createSnapshotDeserializer(copy.world, copy.colors.saved(3))
    const send = createSoASerializer(game.colors.saved(3), { buffer: buffer() })
    const receive = createSoADeserializer(mirror.colors.saved(3))
    const last = grow(game)
    grow(mirror)
    game.colors.set(last, 'teal')
    expect(copy.colors.get(load(save()).get(last)).toHex()).toBe('#008080')
    receive(send([last]))
    expect(mirror.colors.get(last).toHex()).toBe('#008080')
    expect(warnings).toEqual([])
  })

  test('still names the components of which the game took a column first', () => {
    const game = setUp('auto', { capacity: 0 })
    Object.values(game.LinearColor)
    Object.values(game.Tint)
    const components = game.colors.saved(3)
    game.BaseColor.alpha[0] = 1
    createSoASerializer(components, { buffer: buffer() })
    grow(game)
    expect(warnings).toEqual([expect.stringMatching(/: BaseColor\.\*, Tint\.\*, LinearColor\.\*$/)])
  })
})

test('a second plugin on a world warns once, unless the first was disposed', () => {
  const { world, colors } = setUp('auto')
  setUp('auto')
  colors.dispose()
  createColorPlugin(world)
  expect(warnings).toEqual([])
  for (let i = 0; i < 2; i++) createColorPlugin(world)
  expect(warnings).toEqual([expect.stringContaining('has a color plugin already')])
})

test('an uploader ends with its plugin, and its cleanups may still be called', () => {
  const { colors, spawn } = setUp('auto')
  const [eid, uploader] = [spawn('red'), createUploader(colors)]
  colors.dispose()
  uploader.unbind(eid)
  uploader.dispose()
  expect(() => uploader.upload()).toThrow('This color plugin was disposed')
})
