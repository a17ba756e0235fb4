import { createColorPlugin } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { setUp } from '../support/worlds.js'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message))
})
afterEach(() => vi.restoreAllMocks())

test('growth names each column that the game has taken, once, with the cure', () => {
  const { spawn, BaseColor, Tint } = setUp('auto', { capacity: 0 })
  const fillTo = (last) => {
    while (spawn('red') < last);
  }
  fillTo(40)
  const { alpha } = BaseColor
  fillTo(63)
  expect(warnings).toEqual([])
  fillTo(300)
  expect(alpha).not.toBe(BaseColor.alpha)
  expect(warnings).toEqual([expect.stringMatching(/larger capacity.*: BaseColor\.alpha$/)])
  Tint.r[1] = 0
  fillTo(1100)
  expect(warnings.slice(1)).toEqual([expect.stringMatching(/: Tint\.r$/)])
  Object.values(BaseColor)
  fillTo(4200)
  expect(warnings.slice(2)).toEqual([expect.stringMatching(/: BaseColor\.\*$/)])
})

test('a second plugin on a world warns once, unless the first was disposed', () => {
  const { world, colors } = setUp('auto')
  setUp('auto')
  colors.dispose()
  createColorPlugin(world)
  expect(warnings).toEqual([])
  for (let i = 0; i < 2; i++) createColorPlugin(world)
  expect(warnings).toEqual([expect.stringContaining('has a color plugin already')])
})

test('an uploader ends with its plugin, and its cleanups may still be called', () => {
  const { colors, spawn } = setUp('auto')
  const [eid, uploader] = [spawn('red'), createUploader(colors)]
  colors.dispose()
  uploader.unbind(eid)
  uploader.dispose()
  expect(() => uploader.upload()).toThrow('This color plugin was disposed')
})
