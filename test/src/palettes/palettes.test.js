import { Color, Gradient } from 'bitecs-color'
import { cssColors, inferno, magma, plasma, tailwind, viridis } from 'bitecs-color/palettes'
import { colorsNamed } from 'culori'
import { describe, expect, test } from 'vitest'

describe('cssColors', () => {
  test("has culori's names and values", () => {
    const numbers = Object.entries(cssColors).map(([name, color]) => [
      name,
      Number(color.toHex().replace('#', '0x')),
    ])
    expect(Object.fromEntries(numbers)).toEqual(colorsNamed)
  })

  test('holds colors in Srgba', () => {
    expect(cssColors.tomato).toEqual(Color.srgbU8(255, 99, 71))
  })
})

describe('tailwind', () => {
  test.each([
    ['red', 'oklch(63.7% 0.237 25.331)'],
    ['sky', 'oklch(68.5% 0.169 237.323)'],
    ['neutral', 'oklch(55.6% 0 none)'],
    ['taupe', 'oklch(54.7% 0.021 43.1)'],
  ])('%s-500 is what its theme.css says', (family, css) => {
    expect(tailwind[family][500].space).toBe('Oklcha')
    expect(tailwind[family][500].equals(css, 1e-12)).toBe(true)
  })

  test('has 26 families of 11 ever darker shades', () => {
    expect(Object.keys(tailwind)).toHaveLength(26)
    for (const shades of Object.values(tailwind)) {
      expect(Object.keys(shades).join()).toBe('50,100,200,300,400,500,600,700,800,900,950')
      const lightnesses = Object.values(shades).map((color) => color.lightness)
      expect(lightnesses).toEqual(lightnesses.toSorted((a, b) => b - a))
    }
  })
})

test('tables cannot be changed, and hold nothing but their colors', () => {
  for (const table of [cssColors, tailwind, tailwind.red]) {
    expect(Object.isFrozen(table)).toBe(true)
    expect(table.constructor).toBeUndefined()
  }
})

describe.each([
  ['viridis', viridis, ['#440154', '#21918c', '#fde725']],
  ['magma', magma, ['#000004', '#b73779', '#fcfdbf']],
  ['inferno', inferno, ['#000004', '#bc3754', '#fcffa4']],
  ['plasma', plasma, ['#0d0887', '#cc4778', '#f0f921']],
])('%s', (_, gradient, published) => {
  test('is a gradient through the published colors', () => {
    expect(gradient).toBeInstanceOf(Gradient)
    expect([0, 128 / 255, 1].map((position) => gradient.at(position).toHex())).toEqual(published)
  })

  test('rises in lightness, and has no jump between two of its 256 colors', () => {
    const colors = gradient.take(256).map((color) => color.to('Oklaba'))
    colors.slice(1).forEach((color, i) => expect(color.distance(colors[i])).toBeLessThan(0.025))
    colors.slice(2).forEach((color, i) => expect(color.lightness).toBeGreaterThan(colors[i].lightness))
  })

  test('stays inside the gamut between them', () => {
    const channels = gradient.take(1000).flatMap((color) => color.toSrgba().toArray())
    expect(channels.every((channel) => channel >= 0 && channel <= 1)).toBe(true)
  })
})
