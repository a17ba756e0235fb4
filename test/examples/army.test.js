import { expect, it } from 'vitest'
import { createSimulation } from '../../examples/army/simulation.ts'

it('sends a ring of light through the army, and leaves each soldier as he was', () => {
  const { colors, soldiers, ripple } = createSimulation()
  // The opening spells wear off.
  colors.update(10)
  const readReds = () => soldiers.map(({ eid }) => colors.shown(eid).red)
  const before = readReds()

  ripple(-20, -30)
  for (const front of [9, 18]) {
    colors.update(1)
    const reds = readReds()
    const lit = soldiers.filter((_, i) => reds[i] > before[i] + 0.01)
    const distances = lit.map(({ x, z }) => Math.hypot(x + 20, z + 30))
    expect(lit.length).toBeGreaterThan(100)
    expect(Math.max(...distances)).toBeCloseTo(front, 0)
    expect(Math.min(...distances)).toBeGreaterThan(front - 5)
  }
  colors.update(10)
  expect(readReds()).toEqual(before.map((red) => expect.closeTo(red, 4)))
})
