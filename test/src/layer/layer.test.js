import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'

const gradient = new Gradient(['red', 'blue'])

describe('a ColorLayer', () => {
  it.each([
    [undefined, /layer options must be an object/],
    [{ color: 'red' }, /^blend must be one of mix, gray, multiply, add, fill/],
    [{ blend: 'mix' }, /^color must be given for the blend "mix"/],
    [{ blend: 'gray', color: 'red' }, /^color must be left out/],
    [{ blend: 'add', color: 'redd' }, /^The color of a layer: .*redd/],
    [{ blend: 'add', color: Color.linearRgb(1e39, 0, 0) }, /^The color of a layer: .*float32/],
    [{ blend: 'add', color: gradient }, /^duration must be given/],
    [{ blend: 'gray', repeat: 2 }, /^duration must be given/],
    [{ blend: 'gray', repeat: Infinity, duration: 0 }, /duration of an endless layer/],
    [{ blend: 'gray', fadein: 1 }, /A key of the layer options .* "fadein"/],
    ...Object.entries({
      strength: 1.5,
      duration: -1,
      ease: 'soft',
      repeat: 0.5,
      yoyo: 1,
      fadeIn: '1',
      fadeOut: NaN,
      hold: 'yes',
      ignoreTimeScale: null,
      name: 7,
    }).map(([field, value]) => [{ blend: 'gray', duration: 1, [field]: value }, new RegExp(`^${field}\\b`)]),
  ])('refuses %j, also from JSON', (options, message) => {
    expect(() => new ColorLayer(options)).toThrow(message)
    expect(() => ColorLayer.fromJSON(options)).toThrow(options ? /must|color/ : /saved layer/)
  })

  it('reads what a designer types', () => {
    const typed = { blend: 'multiply', color: ['red', 'blue'], duration: 2, repeat: 'forever', yoyo: true }
    const json = { ...typed, color: gradient.toJSON() }
    expect(ColorLayer.fromJSON(typed).toJSON()).toEqual(json)
    expect(ColorLayer.fromJSON(JSON.parse(JSON.stringify(json))).toJSON()).toEqual(json)
    expect(() => ColorLayer.fromJSON({ ...typed, repeat: 'always' })).toThrow('a number or "forever"')
    expect(() => new ColorLayer({ ...typed, repeat: 1 })).toThrow('new Gradient(stops)')
    expect(() => ColorLayer.fromJSON({ ...typed, color: [] })).toThrow('The color of a layer')
  })

  it("reads a gradient's JSON without a version", () => {
    const read = (color) => ColorLayer.fromJSON({ blend: 'add', color, duration: 1 }).toJSON().color
    expect(read({ stops: ['red', 'blue'] })).toEqual(gradient.toJSON())
    const odd = new Gradient(['red', 'gold', 'blue'], { space: 'Hsla', interpolation: 'stepped' })
    for (const json of [odd.toJSON(), odd.reversed().toJSON()])
      expect(read({ ...json, version: undefined })).toEqual(json)
    expect(() => read({ stops: ['red', 'blue'], spaec: 'Hsla' })).toThrow(/color of a layer.*spaec/)
    expect(() => read({ ...gradient.toJSON(), version: 2 })).toThrow('version')
  })

  it('writes one text for equal options, without defaults and with every digit of a color', () => {
    const exact = Color.oklch(0.7, 0.1, 30)
    expect(
      JSON.stringify(new ColorLayer({ name: 'hit', hold: false, fadeOut: 1, color: 'white', blend: 'fill' })),
    ).toBe('{"blend":"fill","color":"#ffffff","fadeOut":1,"name":"hit"}')
    expect(new ColorLayer({ blend: 'mix', color: exact, ease: { steps: 2 } }).toJSON()).toEqual({
      blend: 'mix',
      color: exact.toJSON(),
      ease: { steps: 2, jump: 'end' },
    })
  })

  it('has no JSON with an easing function', () => {
    expect(() =>
      new ColorLayer({ blend: 'add', color: gradient, duration: 1, ease: Math.sqrt }).toJSON(),
    ).toThrow('no JSON form')
  })

  it('is ready-made with what the game changes, and refuses the rest', () => {
    expect(ColorLayer.flash('red', { duration: 1 }).toJSON()).toEqual({
      blend: 'fill',
      color: '#ff0000',
      duration: 1,
      fadeOut: 1,
      ignoreTimeScale: true,
      name: 'flash',
    })
    expect(ColorLayer.blink({ times: Infinity }).toJSON().repeat).toBe('forever')
    expect(() => ColorLayer.blink({ times: 0 })).toThrow('times')
    expect(() => ColorLayer.blink({ times: 2, repeat: 5 })).toThrow('A key of the blink options')
    const unset = { fadeOut: undefined, ignoreTimeScale: undefined, name: undefined }
    expect(ColorLayer.flash('white', unset).toJSON()).toEqual(ColorLayer.flash().toJSON())
    expect(ColorLayer.flicker({ repeat: undefined }).toJSON().repeat).toBe('forever')
    expect(() => ColorLayer.flicker({ blend: 'add' })).toThrow('A key of the flicker options')
  })
})
