// Released saves depend on everything here. A failure means that old saves break: add a version instead.
import { readFileSync } from 'node:fs'
import { Color, ColorLayer, decodeColors, defineLayers, encodeColors } from 'bitecs-color'
import { createSnapshotDeserializer, createSoASerializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { componentsIn } from '../../../systems/saving/versions.ts'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { HIT, mend } from './bytes-helpers.js'

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url))
/** `saved-3.bin` and `bytes-2.bin` hold the same world. */
const { layers, timeScale, frames } = JSON.parse(fixture('saved-3.json'))

function fnv1a(text) {
  let hash = 0x811c9dc5
  for (const letter of text) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193)
  return hash >>> 0
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  function expectFrames(colors, idMap) {
    expect(idMap.size).toBe(10)
    colors.timeScale = timeScale
    for (const { dt, shown } of frames) {
      colors.update(dt)
      for (const [eid, copy] of idMap) expectColor(colors.shown(copy), Color.linearRgba(...shown[eid - 1]))
    }
  }

  test('version 3 of the save format is version 2, then a tag', () => {
    const { colors, IgnoreTimeScale } = setUp(backend)
    const expected = [...colors.saved(2), IgnoreTimeScale]
    expect(colors.saved(3).map((component) => expected.indexOf(component))).toEqual([...expected.keys()])
    expect(Object.keys(IgnoreTimeScale)).toEqual([])
  })

  test('a row of version 3 takes 700 bytes', () => {
    const { colors, spawn } = setUp(backend)
    expect(createSoASerializer(colors.saved(3))([spawn('red')]).byteLength).toBe(700)
  })

  test('a keyed layer that waits is stored as these numbers', () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn()
    colors.playLayer(eid, defineLayers(colors, { hit: HIT }).hit, { delay: 2 })
    const stored = ['layer0', 'elapsed0', 'duration0', 'strength0'].map((name) => ColorLayers[name][eid])
    expect(stored).toEqual([fnv1a('{"key":"hit"}'), -2, -1, -1])
  })

  test('opens a snapshot of version 3', () => {
    const { world, colors, spawn } = setUp(backend)
    spawn('black')
    for (const json of layers) colors.addLayer(ColorLayer.fromJSON(json))
    const bytes = Uint8Array.from(fixture('saved-3.bin')).buffer
    expectFrames(colors, createSnapshotDeserializer(world, colors.saved(3))(bytes))
  })

  test('opens bytes of version 2', () => {
    const { colors, spawn } = setUp(backend)
    spawn('black')
    expectFrames(colors, decodeColors(colors, fixture('bytes-2.bin')))
  })

  test('moves the layers in bytes of version 1 over to definitions, and shows the same', () => {
    const bytes = fixture('bytes-1.bin')
    const old = setUp(backend).colors
    decodeColors(old, bytes)
    const { colors } = setUp(backend)
    const looks = defineLayers(
      colors,
      Object.fromEntries(old.layers().map((layer, i) => [`look${i}`, layer])),
    )
    const idMap = decodeColors(colors, bytes)
    expect(Object.keys(looks).length).toBeGreaterThan(1)
    expect(colors.layers({ inUse: true })).toEqual(Object.values(looks))
    for (const { dt, shown } of JSON.parse(fixture('bytes-1.json')).frames) {
      colors.update(dt)
      for (const [eid, copy] of idMap) expectColor(colors.shown(copy), Color.linearRgba(...shown[eid - 1]))
    }
  })
})

test('version 2 of the bytes is version 1, then a tag without columns', () => {
  expect(componentsIn(2).slice(0, -1)).toEqual(componentsIn(1))
  const { colors, spawn } = setUp('scalar')
  const ids = [spawn(), spawn('transparent')]
  colors.ignoreTimeScale(ids[1])
  // The mark, version and length; the ids; the components; a BaseColor of zeros; the tag's members; the checksum.
  const hex = '62434f4c 02 00000000 02000000 01000000 02000000 0180 0200 02 00000000'
  expect(Buffer.from(encodeColors(colors, ids))).toEqual(mend(Buffer.from(hex.replaceAll(' ', ''), 'hex')))
})

test.each([
  [1, HIT],
  [1, ColorLayer.vanish()],
  [2, HIT, { delay: 1 }],
  [2, ColorLayer.appear()],
  [2, ColorLayer.flash('red', { key: 'hit' }), { strength: 1, duration: 1 }],
  [2, new ColorLayer({ blend: 'hue', amount: 1 })],
  [2, new ColorLayer({ blend: 'luminance', amount: 1 })],
  [2, new ColorLayer({ blend: 'rim', color: 'red' })],
  [2, new ColorLayer({ blend: 'swap', from: 'red', to: 'blue' })],
])('the bytes have version %i, the lowest that holds %j played with %j', (version, layer, use) => {
  const { colors, spawn } = setUp('scalar')
  const [plain, eid] = [spawn('red'), spawn('red')]
  colors.playLayer(eid, layer, use)
  expect([encodeColors(colors, [plain])[4], encodeColors(colors, [plain, eid])[4]]).toEqual([1, version])
})
