// Released saves depend on everything here. A failure means that old saves break: add a version instead.
import { readFileSync } from 'node:fs'
import { Color, ColorSpace, Gradient } from 'bitecs-color'
import { createSnapshotDeserializer, createSoASerializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const KINDS = { Uint8Array: 'u8', Uint32Array: 'u32', Float32Array: 'f32', Float64Array: 'f64' }

const PLAYBACK = 'elapsed:f64 duration repeat repeatDelay yoyo:u8 ease:u8 ease0 ease1 ease2 ease3'
const COLOR_TWEEN = `${PLAYBACK} space:u8 premultiplied:u8 from0 from1 from2 fromAlpha to0 to1 to2 toAlpha end0 end1 end2`
const NUMBER_TWEEN = `${PLAYBACK} from to`

/** A column without a kind is f32. */
const SAVED_1 = [
  ['BaseColor', 'space:u8 c0 c1 c2 alpha'],
  ['ColorTween', COLOR_TWEEN],
  ['ColorGradient', 'gradient:u32 position'],
  ['ColorMix', 'factor space:u8 c0 c1 c2 alpha arc:u8 premultiplied:u8'],
  ['MixTween', NUMBER_TWEEN],
  ['HueShift', 'degrees:f64 speed:f64'],
  ['HueTween', NUMBER_TWEEN],
  ['LuminanceShift', 'amount pulse period phase:f64 wave:u8'],
  ['LuminanceTween', NUMBER_TWEEN],
  ['Tint', 'r g b a'],
  ['TintTween', COLOR_TWEEN],
  ['TintParent', 'parent:u32'],
  ['Flash', 'r g b strength duration'],
  ['ColorClock', 'speed paused:u8'],
]

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url))

describe.each(BACKENDS)('version 1 of the save format on the %s backend', (backend) => {
  /** What `column` of the component `name` holds after `apply`, for each of `inputs`. */
  function stored(name, column, inputs, apply) {
    const game = setUp(backend)
    return inputs.map((input) => {
      const eid = game.spawn('red')
      apply(game.colors, eid, input)
      return game[name][column][eid]
    })
  }
  const placesOf = (list, first = 0) => list.map((_, i) => first + i)

  test('has these components and columns, in this order', () => {
    const { colors } = setUp(backend)
    const nameOf = (component) =>
      Object.keys(colors.components).find((name) => colors.components[name] === component)
    const columnsOf = (component) =>
      Object.entries(component).map(([name, array]) =>
        `${name}:${KINDS[array.constructor.name]}`.replace(':f32', ''),
      )
    expect(colors.saved(1).map((component) => [nameOf(component), columnsOf(component).join(' ')])).toEqual(
      SAVED_1,
    )
    expect(createSoASerializer(colors.saved(1), { buffer: new ArrayBuffer(1024) })([1]).byteLength).toBe(492)
  })

  test('refuses an unknown version, and its list is a copy', () => {
    const { colors } = setUp(backend)
    colors.saved(1).push({})
    expect(colors.saved(1)).toHaveLength(SAVED_1.length)
    for (const version of [undefined, 0, 4, '1'])
      expect(() => colors.saved(version)).toThrow('save format must be 1')
  })

  test('stores these numbers for spaces, arcs and waves', () => {
    const spaces = 'Srgba LinearRgba Hsla Hsva Hwba Laba Lcha Oklaba Oklcha Xyza'.split(' ')
    const arcs = ['shorter', 'longer', 'increasing', 'decreasing']
    const waves = ['sine', 'triangle', 'square', 'saw']
    expect(spaces.map((space) => ColorSpace[space])).toEqual(placesOf(spaces))
    expect(
      stored('BaseColor', 'space', spaces, (colors, eid, space) => colors.set(eid, Color.WHITE.to(space))),
    ).toEqual(placesOf(spaces))
    expect(
      stored('ColorMix', 'arc', arcs, (colors, eid, hue) => colors.mix(eid, 'blue', 0, { hue })),
    ).toEqual(placesOf(arcs))
    expect(
      stored('LuminanceShift', 'wave', waves, (colors, eid, wave) =>
        colors.pulse(eid, { amount: 1, period: 1, wave }),
      ),
    ).toEqual(placesOf(waves))
  })

  test('stores these numbers for easings', () => {
    const families = 'quad cubic quart quint sine expo circ back elastic bounce'.split(' ')
    const named = families.flatMap((family) => ['In', 'Out', 'InOut'].map((direction) => family + direction))
    const shaped = [{ steps: 5 }, { steps: 5, jump: 'start' }, { bezier: [0.25, -1, 0.75, 2] }]
    const tween = (colors, eid, ease) => colors.tween(eid, 'blue', { duration: 1, ease })
    expect(stored('ColorTween', 'ease', ['linear', Math.sqrt, 'smoothstep', ...shaped], tween)).toEqual([
      0, 0, 1, 2, 2, 3,
    ])
    expect(stored('ColorTween', 'ease', named, tween)).toEqual(placesOf(named, 4))
    expect([0, 1, 2, 3].map((i) => stored('ColorTween', `ease${i}`, shaped, tween))).toEqual([
      [5, 5, 0.25],
      [0, 1, -1],
      [0, 0, 0.75],
      [0, 0, 2],
    ])
  })

  test('stores a gradient as the FNV-1a hash of its JSON, and its tween with space 255', () => {
    const gradients = [
      new Gradient(['yellow', 'red', '#0000']),
      new Gradient(
        [
          [-5, Color.hsl(10, 1, 0.5)],
          [20, Color.hsl(200, 1, 0.5)],
        ],
        { space: 'Hsla', hue: 'longer', ease: 'quadIn' },
      ),
    ]
    const fnv1a = (text) =>
      Number(
        Buffer.from(text).reduce(
          (hash, byte) => BigInt.asUintN(32, (hash ^ BigInt(byte)) * 16777619n),
          2166136261n,
        ),
      )
    const play = (colors, eid, gradient) => colors.playGradient(eid, gradient, { duration: 1 })
    const ids = stored('ColorGradient', 'gradient', gradients, play)
    expect(ids).toEqual(gradients.map((gradient) => fnv1a(JSON.stringify(gradient))))
    expect(ids).toEqual([2192802648, 3064693318])
    expect(stored('ColorTween', 'space', gradients, play)).toEqual([255, 255])
  })

  test('opens a save of the first release', () => {
    const { world, colors, spawn } = setUp(backend)
    const { gradients, frames } = JSON.parse(fixture('saved-1.json'))
    spawn('black')
    for (const json of gradients) colors.addGradient(Gradient.fromJSON(json))
    const idMap = createSnapshotDeserializer(
      world,
      colors.saved(1),
    )(Uint8Array.from(fixture('saved-1.bin')).buffer)
    expect(idMap.size).toBe(17)
    for (const { dt, shown } of frames) {
      colors.update(dt)
      for (const [eid, copy] of idMap) expectColor(colors.shown(copy), Color.linearRgba(...shown[eid - 1]))
    }
  })
})
