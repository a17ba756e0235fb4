import { Color, ColorSpace, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, seededRandom, setUp } from '../support/worlds.js'

const SPACES = Object.keys(ColorSpace)

describe('a color that a call has seen before', () => {
  it('is right in every space, also after many thousands of others', () => {
    const { colors, spawn, ColorMix } = setUp('scalar')
    const random = seededRandom()
    const pick = (list) => list[Math.floor(random() * list.length)]
    const numbers = Array.from({ length: 3000 }, () => Math.floor(random() * 2 ** 24))
    const inputs = numbers.flatMap((number, i) => [
      number,
      `#${number.toString(16).padStart(6, '0')}`,
      `hsl(${i} 50% 40% / 0.5)`,
    ])
    const eid = spawn()
    for (let call = 0; call < 20_000; call++) {
      const [input, space] = [pick(call % 2 ? inputs : inputs.slice(0, 9)), pick(SPACES)]
      const color = Color.from(input)
      colors.mix(eid, input, 1, { space })
      colors.set(eid, input)
      const target = ['c0', 'c1', 'c2', 'alpha'].map((column) => ColorMix[column][eid])
      expectColor(Color.fromArray(space, target), color, 1e-5)
      expectColor(colors.get(eid), color, 1e-5)
      expect(colors.get(eid).space).toBe(color.space)
    }
  })

  it('is refused again if it was bad', () => {
    const { colors, spawn } = setUp('scalar')
    const eid = spawn('red')
    for (const input of ['tomatoe', -1])
      for (let i = 0; i < 2; i++) expect(() => colors.set(eid, input)).toThrow(/tomatoe|0xrrggbb/)
    expectColor(colors.get(eid), 'red')
  })
})

describe.each(BACKENDS)('on the %s backend', (backend) => {
  it('a gradient that is played again starts and ends on its own colors, in the space of each base', () => {
    const { colors, spawn } = setUp(backend)
    const gradient = new Gradient(['gold', 'teal', '#80004080'])
    for (const space of [...SPACES, ...SPACES]) {
      const eid = spawn(Color.WHITE.to(space))
      colors.playGradient(eid, gradient, { duration: 1 })
      expectColor(colors.get(eid), 'gold', 1e-5)
      colors.update(1)
      expectColor(colors.get(eid), '#80004080', 1e-5)
      colors.followGradient(eid, gradient, 0.5)
      expectColor(colors.get(eid), 'teal', 1e-5)
    }
  })
})
