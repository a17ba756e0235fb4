// The scalar backend's shortcuts: a table for the sine, and effects that are looked up once for a block of ids.
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { turnPlaneByTable } from '../../systems/resolve/turn-by-table.ts'
import { asStored, expectColor, seededRandom, setUp, withoutNegatives } from '../support/worlds.js'

function turnByTable(a, b, degrees) {
  const color = Float64Array.of(0.5, a, b, 0.25)
  turnPlaneByTable(color, { value: degrees })
  return [...color]
}

function turnByMath(a, b, degrees) {
  const radians = degrees * (Math.PI / 180)
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)]
  return [0.5, a * cos - b * sin, a * sin + b * cos, 0.25]
}

describe('a turn by the table', () => {
  test('is within 1e-13 of Math.sin and Math.cos, over twenty turns each way', () => {
    const random = seededRandom()
    const edges = Array.from({ length: 4096 }, (_, i) => ((i - 2048) * 360) / 1024)
    const others = Array.from({ length: 50_000 }, () => (2 * random() - 1) * 7200)
    let worst = 0
    for (const degrees of [...edges, ...others]) {
      const wanted = turnByMath(0.6, -0.8, degrees)
      const errors = turnByTable(0.6, -0.8, degrees).map((value, i) => Math.abs(value - wanted[i]))
      worst = Math.max(worst, ...errors)
    }
    expect(worst).toBeLessThan(1e-13)
  })

  test('by 0 changes nothing', () => {
    expect(turnByTable(0.1, -0.3, 0)).toEqual([0.5, 0.1, -0.3, 0.25])
  })

  test.each([7200, -7200.5, 1e10, -1e20, 3e38, Infinity, -Infinity, NaN])('leaves %d to Math', (degrees) => {
    expect(turnByTable(0.6, -0.8, degrees)).toEqual(turnByMath(0.6, -0.8, degrees))
  })
})

describe('the scalar backend', () => {
  test.each(['Oklcha', 'Lcha', 'Srgba', 'Hsla'])('turns a %s hue as Color does, by any angle', (space) => {
    const { colors, spawn } = setUp('scalar')
    const base = asStored(Color.from('#b07050').to(space))
    const angles = [0, 1e-9, 90, -90, 359.9, -725.3, 1e9 + 7, -1e30]
    const ids = angles.map(() => spawn(base))
    ids.forEach((eid, i) => colors.shiftHue(eid, angles[i]))
    colors.update(0)
    ids.forEach((eid, i) => expectColor(colors.shown(eid), withoutNegatives(base.rotateHue(angles[i])), 1e-6))
  })

  test.each([31, 32, 63])('gives an effect to id %d alone, and its neighbors none', (odd) => {
    const base = Color.oklch(0.7, 0.05, 40)
    const cases = [
      [(colors) => colors.cycleHue(odd, 50), base.rotateHue(25)],
      [(colors) => colors.tint(odd, 'black'), 'black'],
      [(colors) => colors.flash(odd, 'white', { duration: 1e9 }), 'white'],
    ]
    for (const [start, wanted] of cases) {
      const { colors, spawn } = setUp('scalar')
      const ids = Array.from({ length: 70 }, () => spawn(base))
      start(colors)
      colors.update(0.5)
      for (const eid of ids) expectColor(colors.shown(eid), eid === odd ? wanted : base, 1e-6)
    }
  })
})
