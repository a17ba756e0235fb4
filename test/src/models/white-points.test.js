import { Color } from 'bitecs-color'
import { adaptWhitePoint } from 'bitecs-color/models'
import ColorJs from 'colorjs.io'
import { converter } from 'culori'
import { expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, GRAYS } from './support.js'

const xyzOf = (color) => color.to('Xyza').toArray().slice(0, 3)

test('D65 to D50 agrees with colorjs.io and culori', () => {
  for (const color of [...COLORFUL, ...GRAYS]) {
    const adapted = xyzOf(adaptWhitePoint(color, 'D65', 'D50'))
    const { x, y, z } = converter('xyz50')(color.toHex())
    expectClose(adapted, new ColorJs(color.toHex()).to('xyz-d50').coords, 1e-12)
    expectClose(adapted, [x, y, z], 1e-6)
  }
})

test.each(['A', 'C', 'D50', 'D55', 'D65', 'D75', 'E', 'F2', 'F7', 'F11'])(
  'white becomes %s, and comes back',
  (name) => {
    expectClose(xyzOf(adaptWhitePoint('white', 'D65', name)), ColorJs.WHITES[name], 1e-12)
    for (const color of COLORFUL.slice(0, 20)) {
      expectSameColor(adaptWhitePoint(adaptWhitePoint(color, 'D50', name), name, 'D50'), color)
    }
  },
)

test('a white of your own may have any scale', () => {
  expectSameColor(adaptWhitePoint('teal', 'D65', [109.85, 100, 35.585]), adaptWhitePoint('teal', 'D65', 'A'))
})

test('the space and alpha stay', () => {
  expect(adaptWhitePoint(Color.oklcha(0.7, 0.1, 20, 0.5), 'D65', 'A')).toMatchObject({
    space: 'Oklcha',
    alpha: 0.5,
  })
})

test.each([
  ['d65', 'to must be one of A, C, D50, D55, D65, D75, E, F2, F7, F11, but got "d65"'],
  ['constructor', 'to must be one of A'],
  [[0.3127, 0.329], 'to must be [x, y, z], but got an array of 2'],
  [[1, NaN, 1], 'to: y must be a finite number'],
  [[0, 0, 0], 'excites all three kinds of cones, but got "0, 0, 0"'],
])('the white %j is refused', (white, message) => {
  expect(() => adaptWhitePoint('red', 'D65', white)).toThrow(message)
})
