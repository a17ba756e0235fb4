import { Color } from 'bitecs-color'
import { ANSI_RESET, ansiEscape, fromAnsi256, toAnsi256 } from 'bitecs-color/models'
import { differenceCiede2000, lab65 } from 'culori'
import { expect, test } from 'vitest'
import { COLORFUL, GRAYS } from './support.js'

const CODES = Array.from({ length: 240 }, (_, i) => 16 + i)

test.each([
  [16, '#000000'],
  [21, '#0000ff'],
  [67, '#5f87af'],
  [208, '#ff8700'],
  [188, '#d7d7d7'],
  [231, '#ffffff'],
  [232, '#080808'],
  [255, '#eeeeee'],
])('code %i is %s', (code, hex) => {
  expect(fromAnsi256(code).toHex()).toBe(hex)
})

test('each code is the nearest to its own color', () => {
  expect(CODES.map((code) => toAnsi256(fromAnsi256(code)))).toEqual(CODES)
})

test("no code is nearer by culori's CIEDE2000", () => {
  const difference = differenceCiede2000()
  const table = CODES.map((code) => lab65(fromAnsi256(code).toHex()))
  for (const color of [...COLORFUL, ...GRAYS]) {
    const wanted = lab65(color.toHex())
    const differences = table.map((entry) => difference(wanted, entry))
    expect(differences[toAnsi256(color) - 16]).toBeCloseTo(Math.min(...differences), 6)
  }
})

test('an HDR color is clipped, and alpha is ignored', () => {
  expect(toAnsi256(Color.linearRgba(9, 0, -1, 0))).toBe(196)
  expect(ansiEscape(Color.linearRgba(9, 0, -1, 0), { trueColor: true })).toBe('\u001B[38;2;255;0;0m')
})

test('escape sequences', () => {
  expect(ansiEscape('red') + ANSI_RESET).toBe('\u001B[38;5;196m\u001B[0m')
  expect(ansiEscape('red', { background: true })).toBe('\u001B[48;5;196m')
  expect(ansiEscape('tomato', { background: true, trueColor: true })).toBe('\u001B[48;2;255;99;71m')
})

test('bad input is refused', () => {
  expect(() => fromAnsi256(9)).toThrow("depend on the terminal's theme")
  expect(() => fromAnsi256(256)).toThrow('a whole number from 16 to 255, but got 256')
  expect(() => ansiEscape('red', { truecolor: true })).toThrow('but got "truecolor"')
  expect(() => ansiEscape('red', { background: 'blue' })).toThrow('background must be true or false')
})
