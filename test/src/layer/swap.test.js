import { Color, ColorLayer } from 'bitecs-color'
import { readPalette } from 'bitecs-color/palettes'
import { describe, expect, it } from 'vitest'

const swap = { blend: 'swap', from: 'red', to: 'blue' }

describe('a swap layer', () => {
  it.each([
    [{ blend: 'swap', to: 'red' }, /^from must be given for the blend "swap"/],
    [{ blend: 'swap', from: 'red' }, /^to must be given/],
    [{ ...swap, from: ['red', 'lime'] }, /same number of colors, but from has 2 and to has 1/],
    [{ ...swap, from: [], to: [] }, /^from must be a color, or a list of 1 to 256, but got an array of 0/],
    [{ ...swap, to: Array(257).fill(0) }, /^to must be .* 256, but got an array of 257/],
    [{ ...swap, from: ['red', 'redd'], to: [1, 2] }, /^from\[1\]: .*redd/],
    [{ ...swap, from: [1, 2], to: Array(2) }, /^to\[0\]: undefined is not a color/],
    [{ ...swap, to: null }, /^to: null is not a color/],
    [{ ...swap, to: Color.linearRgb(1e39, 0, 0) }, /^to: .*float32/],
    [{ ...swap, color: 'red' }, /^color must be left out for the blend "swap", which takes from and to/],
    ...[-1, NaN, Infinity, '1', null].map((tolerance) => [{ ...swap, tolerance }, /^tolerance must be/]),
    ...['from', 'to', 'tolerance'].map((key) => [
      { blend: 'gray', [key]: 1 },
      new RegExp(`^${key} must be left out unless the blend is "swap"`),
    ]),
  ])('refuses %j, also from JSON', (options, message) => {
    expect(() => new ColorLayer(options)).toThrow(message)
    expect(() => ColorLayer.fromJSON(options)).toThrow(message)
  })

  it('is no ready-made layer', () => {
    expect(() => ColorLayer.flash('white', { from: 'red' })).toThrow('A key of the flash options')
  })

  // Its hash is the layer's id in saves.
  it('writes one text for one color, a list and a palette', () => {
    const text = '{"blend":"swap","from":["#ff0000"],"to":["#0000ff"],"tolerance":0,"fadeIn":1}'
    for (const from of ['red', [0xff0000], readPalette('ff0000\n')])
      expect(JSON.stringify(new ColorLayer({ fadeIn: 1, tolerance: 0, ...swap, from }))).toBe(text)
    expect(JSON.stringify(ColorLayer.fromJSON(JSON.parse(text)))).toBe(text)
  })

  it('keeps every digit and every repeat, and does not follow a list that is edited later', () => {
    const exact = Color.oklch(0.7, 0.1, 30)
    const to = [exact, 'lime']
    const layer = new ColorLayer({ ...swap, from: ['red', 'red'], to, tolerance: 1 })
    to.pop()
    expect(layer.toJSON()).toEqual({
      blend: 'swap',
      from: ['#ff0000', '#ff0000'],
      to: [exact.toJSON(), '#00ff00'],
    })
  })
})
