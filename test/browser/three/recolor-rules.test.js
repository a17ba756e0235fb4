// The five rules of docs/recoloring.md, in pixels. Only the last test needs the formula.
import { Color } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../support/worlds.js'
import { BLUE, decode, describeRenderers, encode, expectPixels, LIME, RED } from './renderers.js'
import { createStacks, SECONDS, shade, TEXELS } from './surface-formula.js'

const ORANGE = [202, 147, 55]
const SKIN = [246, 192, 156]
const GREEN = [0, 131, 83]
const ROYAL_BLUE = [65, 105, 225]

const hex = (bytes) => Color.srgbU8(...bytes).toHex()
const times = (bytes, factor) => bytes.map((byte) => encode(decode(byte) * factor))
const blend = (from, to, share) =>
  Color.from(hex(from))
    .mix(hex(to), share, { space: 'Oklaba' })
    .toLinear()
    .toArray()
    .slice(0, 3)
    .map((value) => Math.min(Math.max(encode(value), 0), 255))
const swap = (from, to, options) => [
  'playLayer',
  { blend: 'swap', from: from.map(hex), to: to.map(hex), ...options },
]

/** Runs in the page. The texels are sRGB bytes, which may have fractions; whole ones go into an 8-bit texture. */
function draw({ THREE, sheet, texels }, { way, rows, art, options, tint = 1, seconds }) {
  const toLinear = (byte) => new THREE.Color().setRGB(byte / 255, 0, 0, THREE.SRGBColorSpace).r
  const map = art.flat().every(Number.isInteger)
    ? texels(...art.map((rgb) => [...rgb, 255]))
    : new THREE.DataTexture(
        Float32Array.from(art.flatMap((rgb) => [...rgb.map(toLinear), 1])),
        art.length,
        1,
        THREE.RGBAFormat,
        THREE.FloatType,
      )
  map.needsUpdate = true
  const material = new (way === 'sprite' ? THREE.SpriteMaterial : THREE.MeshBasicMaterial)({ map })
  // A dim tint comes after the matching, and so brings what is above 1 into view.
  const dimmed = rows.map((calls) =>
    tint === 1 ? calls : [...calls, ['tint', new THREE.Color(tint, tint, tint)]],
  )
  const { start, shoot } = sheet({ way, material, rows: dimmed, width: art.length, options })
  start()
  return shoot(seconds)
}

function defineTests({ play }) {
  describe.each(['model', 'sprite', 'instance', 'batch'])('on each %s', (way) => {
    const shoot = (art, rows, more) => play(draw, { way, art, rows, ...more })

    it('makes each of 256 listed colors exactly its own, also next to its nearest neighbors', async () => {
      const random = seededRandom()
      const anyColor = () => [0, 0, 0].map(() => Math.floor(random() * 256))

      const neighbors = [
        [0, 0, 0],
        [1, 0, 0],
        [1, 1, 1],
        [255, 255, 255],
        [255, 255, 254],
        [255, 255, 0],
        [255, 255, 1],
        [0, 255, 0],
        [1, 255, 0],
        ORANGE,
        [202, 147, 56],
      ]
      const from = [...neighbors, ...Array.from({ length: 256 - neighbors.length }, anyColor)]
      const to = from.map(anyColor)
      const even = (list) => list.filter((_, i) => i % 2 === 0)
      const odd = (list) => list.filter((_, i) => i % 2 === 1)
      const rows = [
        ...[0, 1, 50].map((tolerance) => [swap(from, to, { tolerance })]),
        [swap(even(from), even(to)), swap(odd(from), odd(to), { tolerance: 3 })],
        [swap(from, from)],
        [swap(even(from), even(to), { tolerance: 0 })],
      ]
      const halfSwapped = from.map((color, i) => (i % 2 === 0 ? to[i] : color))
      expect(await shoot(from, rows)).toEqual([to, to, to, to, from, halfSwapped])
    })

    it('carries shades over, and lets the first of equal colors count', async () => {
      const cases = [
        [ORANGE, ROYAL_BLUE],
        [[255, 255, 255], GREEN],
        [[128, 128, 128], SKIN],
        [
          [0, 0, 40],
          [255, 255, 255],
        ],
        [[12, 12, 12], ORANGE],
        [GREEN, [0, 0, 0]],
      ]
      const art = cases.flatMap(([from]) => [from, times(from, 0.5)])
      const pixels = await shoot(
        art,
        cases.map(([from, to]) => [swap([from, from], [to, RED])]),
      )
      expectPixels(
        pixels.map((row, i) => row.slice(2 * i, 2 * i + 2)),
        cases.map(([, to]) => [to, times(to, 0.5)]),
        1,
      )
    })

    it('paints a color and its shades with the base, and leaves other colors', async () => {
      const others = [[0, 0, 0], [40, 40, 40], [128, 128, 128], [255, 255, 255], BLUE, GREEN, RED]
      const teams = [ROYAL_BLUE, [255, 255, 255], [0, 0, 0]]
      const rows = teams.map((team) => [['set', hex(team)]])
      const pixels = await shoot([ORANGE, times(ORANGE, 0.5), ...others], rows, {
        options: { paint: hex(ORANGE) },
      })
      expectPixels(
        pixels,
        teams.map((team) => [team, times(team, 0.5), ...others]),
        1,
      )
    })

    it.each([
      ['orange to gray', ORANGE, [150, 150, 150], ROYAL_BLUE],
      ['orange to green', ORANGE, [100, 200, 55], [255, 255, 255]],
      ['black to gray', [0, 0, 0], [64, 64, 64], [255, 255, 255]],
      ['black to red', [0, 0, 0], [64, 0, 0], ROYAL_BLUE],
    ])('lets go smoothly on the way from %s', async (_, from, end, to) => {
      const steps = Math.max(...from.map((byte, i) => Math.abs(byte - end[i])))
      const art = Array.from({ length: steps + 1 }, (_, step) =>
        from.map((byte, i) => byte + ((end[i] - byte) * step) / steps),
      )
      const [row] = await shoot(art, [[swap([from], [to])]])
      const jumps = row.slice(1).flatMap((pixel, x) => pixel.map((byte, i) => Math.abs(byte - row[x][i])))
      expect([row[0], row.at(-1)]).toEqual([to, end])
      expect(Math.max(...jumps)).toBeLessThanOrEqual(20)
    })

    it('takes a highlight above 1 only as far as the texel or the new color is', async () => {
      const bright = Color.linearRgb(3, 3, 3).toJSON()
      const rows = [
        [['set', 'white']],
        [['set', bright]],
        [['playLayer', { blend: 'swap', from: hex(ROYAL_BLUE), to: 'white' }]],
      ]
      const art = [times(GREEN, 2), times(ROYAL_BLUE, 1.25), times(ROYAL_BLUE, 2)]
      const pixels = await shoot(art, rows, { options: { paint: hex(GREEN) }, tint: 0.25 })
      expectPixels(
        [pixels[0][0], pixels[1][0], pixels[2][1], pixels[2][2]],
        [1, 3, 1, 2 * decode(225)].map((linear) => Array(3).fill(encode(linear / 4))),
        1,
      )
    })

    it('gives the nearest color its turn first, and shares among equals', async () => {
      const cheek = [226, 170, 110]
      const base = ['set', hex(ROYAL_BLUE)]
      const rows = [
        [base],
        [base, swap([cheek], [cheek])],
        [base, swap([cheek], [RED], { strength: 0.25 })],
        [base, swap([GREEN], [BLUE]), swap([BLUE], [GREEN])],
        [base, swap([GREEN], [RED], { strength: 0.75 }), swap([GREEN], [BLUE], { strength: 0.25 })],
        [base, swap([GREEN], [RED]), swap([GREEN], [BLUE])],
        [base, swap([GREEN], [LIME], { strength: 0.5 })],
        [base, swap([ORANGE], [RED])],
      ]
      const options = { paint: { color: hex(ORANGE), tolerance: 2 } }
      const [painted, guarded, quarter, traded, fading, both, half, rival] = await shoot(
        [ORANGE, cheek, GREEN, BLUE],
        rows,
        { options },
      )
      expect(painted[1][2]).toBeGreaterThan(painted[1][0] + 100)
      expectPixels(guarded, [ROYAL_BLUE, cheek, GREEN, BLUE], 0)
      expectPixels(traded, [ROYAL_BLUE, painted[1], BLUE, GREEN], 0)
      expectPixels(
        [quarter[1], fading[2], both[2], half[2], rival[0]],
        [
          blend(painted[1], RED, 0.25),
          blend(RED, BLUE, 0.25),
          blend(RED, BLUE, 0.5),
          blend(GREEN, LIME, 0.5),
          blend(ROYAL_BLUE, RED, 0.5),
        ],
        3,
      )
    })

    it.each([undefined, hex(ORANGE)])(
      'agrees with the formula under other effects, with paint %s',
      async (paint) => {
        const random = seededRandom()
        const anyColor = () => [0, 0, 0].map(() => Math.floor(random() * 256))
        const art = [...TEXELS, ORANGE, ...Array.from({ length: 31 }, anyColor)]
        const pick = () => (random() < 0.7 ? art[Math.floor(random() * art.length)] : anyColor())
        const rows = createStacks(40, random).map((calls) => {
          const room = 8 - calls.filter(([name]) => name === 'playLayer').length
          const swaps = Array.from({ length: Math.min(Math.floor(random() * 5), room) }, () => {
            const from = Array.from({ length: 1 + Math.floor(random() * 12) }, pick)
            return swap(from, from.map(anyColor), {
              strength: Math.min(random() * 1.5, 1),
              tolerance: Math.floor(random() * 5) / 2,
            })
          })
          return [...swaps, ...calls]
        })
        const pixels = await shoot(art, rows, { options: { surface: true, paint }, seconds: SECONDS })
        expectPixels(
          pixels,
          rows.map((calls) => art.map((texel) => shade(calls, texel, { paint }))),
          3,
        )
      },
    )
  })
}

describeRenderers('the rules of recoloring', defineTests, { isNewestOnly: true, hasSurfaces: true })
