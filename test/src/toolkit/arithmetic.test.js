import { add, Color, divide, multiply, premultiply, subtract, unpremultiply } from 'bitecs-color'
import fc from 'fast-check'
import { Color as ThreeColor } from 'three'
import { describe, expect, it } from 'vitest'
import { anyColor, expectNear, expectSameColor, opaqueSrgb, share, translucentSrgb } from './colors.js'

const inThree = (color) => new ThreeColor(...color.toLinear().toArray().slice(0, 3))

describe('arithmetic', () => {
  it('adds and multiplies light as three.js does, and keeps the first alpha', () => {
    fc.assert(
      fc.property(translucentSrgb, anyColor, share, (color, other, number) => {
        const expectAs = (result, three) => expectSameColor(result, Color.from(three).withAlpha(color.alpha))
        expectAs(add(color, other), inThree(color).add(inThree(other)))
        expectAs(add(color, number), inThree(color).addScalar(number))
        expectAs(multiply(color, other), inThree(color).multiply(inThree(other)))
        expectAs(multiply(color, number * 8), inThree(color).multiplyScalar(number * 8))
      }),
    )
  })

  it('undoes them by subtracting and dividing', () => {
    const lit = opaqueSrgb.map((color) => add(color, 0.01))
    fc.assert(
      fc.property(translucentSrgb, fc.oneof(lit, fc.integer({ min: 1, max: 9 })), (color, other) => {
        expectSameColor(add(subtract(color, other), other), color)
        expectSameColor(multiply(divide(color, other), other), color)
      }),
    )
  })

  it('works on encoded values when told to', () => {
    expect(add('#102030', '#010203', { space: 'Srgba' }).toHex()).toBe('#112233')
    expect(divide('#204060', 2, { space: 'Srgba' }).toHex()).toBe('#102030')
  })

  it('refuses to divide by 0, also one that a conversion has blurred', () => {
    expect(() => divide('white', 0)).toThrow('must not be 0 in red, green or blue, but got 0')
    expect(() => divide('white', 'red')).toThrow('but got "red"')
    expect(() => divide('white', Color.from('red').to('Oklcha'))).toThrow('but got oklch(')
  })
})

describe('premultiplying', () => {
  it('scales linear light, or encoded values when told to', () => {
    expectNear(premultiply(Color.linearRgba(1, 0.5, 0, 0.5)).toArray(), [0.5, 0.25, 0, 0.5])
    expectNear(premultiply(Color.srgba(1, 0.5, 0, 0.5), { space: 'Srgba' }).toArray(), [0.5, 0.25, 0, 0.5])
    expectSameColor(premultiply(Color.srgba(1, 1, 1, 0.5)), Color.linearRgba(0.5, 0.5, 0.5, 0.5))
  })

  it('goes back, and to transparent black at alpha 0', () => {
    fc.assert(
      fc.property(anyColor, (color) => {
        expectSameColor(unpremultiply(premultiply(color)), color.alpha === 0 ? Color.NONE : color, 1e-7)
      }),
    )
    expect(unpremultiply('#ff634700').toHex()).toBe('#ff634700')
  })
})
