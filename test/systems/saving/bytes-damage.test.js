import { getAllEntities } from 'bitecs'
import { decodeColors, encodeColors } from 'bitecs-color'
import { createSnapshotSerializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { componentsIn, newestVersion } from '../../../systems/saving/versions.ts'
import { BACKENDS, seededRandom, setUp } from '../../support/worlds.js'
import { stateOf } from '../scene.js'
import { mend, populateAll, sameIds } from './bytes-helpers.js'

const source = setUp('scalar')
const ids = populateAll(source)
const bytes = encodeColors(source.colors, ids)
const textAt = Buffer.from(bytes).indexOf('{"gradients"')

const withText = (text) => mend(Buffer.concat([bytes.subarray(0, textAt), Buffer.from(`${text}....`)]))

function edited(edit) {
  const copy = Buffer.from(bytes)
  edit(copy)
  return copy
}

/** The distinct messages for some inputs, none of which may leave a trace in a world that has half of the entities. */
function refusalsOf(inputs) {
  const game = setUp('scalar')
  const idMap = sameIds(ids.slice(0, 8).map(() => game.spawn('pink')))
  const look = () => [stateOf(game), [...idMap], game.colors.gradients(), game.colors.layers()]
  const before = look()
  const messages = inputs.map((input) => {
    try {
      decodeColors(game.colors, input, { idMap })
      return 'accepted'
    } catch (error) {
      return error.message.replace(/\d+/g, 'N')
    }
  })
  expect(look()).toEqual(before)
  return [...new Set(messages)]
}

test('every truncation is refused as cut off', () => {
  expect(refusalsOf(Array.from(bytes, (_, length) => bytes.subarray(0, length)))).toEqual([
    'The color data is damaged: it is cut off after N bytes',
    'The color data is damaged: it is cut off after N of N bytes',
  ])
})

test('every changed byte is refused as damage, those of the mark and the version too', () => {
  const changed = [1, 0x80].flatMap((flip) =>
    Array.from(bytes, (_, at) => edited((copy) => (copy[at] ^= flip))),
  )
  for (const message of refusalsOf([...changed, Buffer.concat([bytes, bytes])]))
    expect(message).toMatch(/^The color data is damaged/)
})

test('foreign data and a newer version are told apart from damage', () => {
  const snapshot = createSnapshotSerializer(source.world, source.colors.saved(1), new ArrayBuffer(2 ** 16))()
  expect(refusalsOf([snapshot, Buffer.from('{}'), new Uint8Array(100)])).toEqual([
    expect.stringMatching(/^These bytes are not color data/),
  ])
  expect(refusalsOf([mend(edited((copy) => (copy[4] = 200)))])).toEqual([
    expect.stringMatching(/newer version, N, .* update bitecs-color/),
  ])
  for (const message of refusalsOf([undefined, 'bCOL', [...bytes], { byteLength: 20 }]))
    expect(message).toMatch(/must be a UintNArray from encodeColors/)
})

/** The last bit of each bitmap must be one that stands for nothing. */
const sectionsAt = 13 + 4 * ids.length + Math.ceil(componentsIn(newestVersion()).length / 8)

test.each([
  ['too short for its N entities', edited((copy) => copy.writeUInt32LE(2 ** 32 - 1, 9))],
  ['ids do not ascend', edited((copy) => copy.writeUInt32LE(2, 13))],
  ['more components than there are', edited((copy) => (copy[sectionsAt - 1] |= 0x80))],
  ['more entities than there are', edited((copy) => (copy[sectionsAt + 2] |= 0x80))],
  ['too short for its ColorLayers', bytes.subarray(0, textAt)],
  ['definitions cannot be read', withText('{"gradients":[[7,{"version":1}]]}')],
  ['definitions cannot be read', withText('{"layers":[[7,{"blend":"gray"}],[8,{"blend":"fill"}]]}')],
  ['definitions cannot be read', withText('{"layers":7}')],
])('behind a good checksum it finds: %s', (fault, input) => {
  expect(refusalsOf([mend(input)])).toEqual([expect.stringContaining(fault)])
})

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('random bytes with a mended checksum give our own error or finite colors', () => {
    const random = seededRandom()
    const below = (count) => Math.floor(random() * count)
    const bare = encodeColors(source.colors, ids, { definitions: false })
    const { world, colors, LinearColor } = setUp(backend)
    const idMap = decodeColors(colors, bytes)
    colors.gradients().forEach((gradient) => colors.addGradient(gradient))
    colors.layers().forEach((layer) => colors.addLayer(layer))
    let accepted = 0
    for (let round = 0; round < 800; round++) {
      const copy = Buffer.from(round % 4 === 0 ? bytes : bare)
      for (let edits = 1 + below(4); edits > 0; edits--) {
        const at = 9 + below(copy.length - 13)
        if (random() < 0.3) copy.writeFloatLE([NaN, Infinity, -Infinity, -3e38, 1e-44][below(5)], at)
        else copy[at] = random() < 0.5 ? below(256) : 48 + below(10)
      }
      try {
        decodeColors(colors, mend(copy), { idMap })
      } catch (error) {
        expect(error.message).toMatch(/^The color data is damaged/)
        continue
      }
      accepted++
      for (const dt of [0, 0.3, 5]) {
        colors.update(dt)
        const shown = getAllEntities(world).flatMap((eid) =>
          Object.values(LinearColor).map((column) => column[eid]),
        )
        expect(shown.every(Number.isFinite), `round ${round}`).toBe(true)
      }
    }
    expect(accepted).toBeGreaterThan(300)
    expect(accepted).toBeLessThan(750)
  })
})
