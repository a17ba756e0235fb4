// Released saves depend on everything here. A failure means that old bytes break: add a version instead.
import { readFileSync } from 'node:fs'
import { Color, decodeColors, encodeColors } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { componentsIn } from '../../../systems/saving/versions.ts'
import { filesFor } from '../../support/bundles.js'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { HIT, mend, POISON } from './bytes-helpers.js'

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url))
const pinned = JSON.parse(fixture('bytes-1.json'))

test('version 1 has these components and columns, in this order', () => {
  const layout = componentsIn(1).map(({ name, columns }) => [
    name,
    Object.entries(columns)
      .map((each) => each.join(':'))
      .join(' '),
  ])
  expect(layout).toEqual(Object.entries(pinned.layout))
})

test('the bytes are laid out as the manual says', () => {
  const { colors, spawn } = setUp('scalar')
  const ids = [spawn(Color.linearRgba(1, 0, 0.5, 1)), spawn(), spawn(Color.srgba(0.25, 0, 0, 1))]
  colors.shiftHue(ids[2], 2)
  const hex = [
    '62434f4c 01 00000000', // mark, version, length
    '03000000 01000000 02000000 03000000', // ids
    '2100', // BaseColor and HueShift
    '05 1b 0100 0000803f0000803e 0000003f00000000 0000803f0000803f', // members, columns; space, c0, c2, alpha
    '04 01 0000000000000040', // members, columns; degrees
    '00000000', // checksum
  ]
  const expected = mend(Buffer.from(hex.join('').replaceAll(' ', ''), 'hex'))
  expect(Buffer.from(encodeColors(colors, new Set([3, 1, 2])))).toEqual(expected)
  expect(Buffer.from(encodeColors(colors, Uint32Array.of(1, 1, 2, 3, 3)))).toEqual(expected)
})

test('an entity takes at most 32 bytes with a plain color, and 112 with a tween', () => {
  const { colors, spawn } = setUp('scalar')
  const ids = Array.from({ length: 20 }, () => spawn(Color.oklch(0.5, 0.1, 20)))
  const size = () => encodeColors(colors, ids).length / ids.length
  expect(size()).toBeLessThanOrEqual(32)
  const ease = { bezier: [0.1, 0.2, 0.3, 0.4] }
  for (const eid of ids)
    colors.tween(eid, 'teal', { duration: 9, ease, delay: 1, repeat: 2, repeatDelay: 1, yoyo: true })
  expect(size()).toBeLessThanOrEqual(112)
})

test('a layer that has ended leaves nothing in the bytes', () => {
  const [plain, hit] = [false, true].map((wasHit) => {
    const { colors, spawn } = setUp('scalar')
    const ids = [spawn('red'), spawn('red')]
    colors.playLayer(ids, POISON)
    colors.playLayer(ids[1], HIT, { duration: 9 })
    if (wasHit) colors.playLayer(ids[0], HIT)
    colors.update(1)
    return encodeColors(colors, ids)
  })
  expect(hit).toEqual(plain)
})

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('opens bytes of version 1', () => {
    const { colors, spawn } = setUp(backend)
    spawn('black')
    const idMap = decodeColors(colors, fixture('bytes-1.bin'))
    expect(idMap.size).toBe(17)
    for (const { dt, shown } of pinned.frames) {
      colors.update(dt)
      for (const [eid, copy] of idMap) expectColor(colors.shown(copy), Color.linearRgba(...shown[eid - 1]))
    }
  })
})

test('a game bundles only what it imports of this', async () => {
  const savingFor = async (names) =>
    (await filesFor(names)).flatMap((path) => /systems\/saving\/(.*)\.ts/.exec(path)?.[1] ?? [])
  expect(await savingFor('createColorPlugin')).toEqual([])
  const sender = await savingFor('createColorPlugin, encodeColors')
  expect(sender).toContain('encode')
  expect(sender.filter((name) => ['loader', 'tracker'].includes(name))).toEqual([])
})
