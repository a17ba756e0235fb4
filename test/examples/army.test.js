import { Vector3 } from 'three'
import { expect, it } from 'vitest'
import { createSimulation, SPELLS } from '../../examples/army/simulation.ts'
import { createCamera, moveCamera } from '../../examples/army/view.ts'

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

it("lands a button's spell in view, wherever the camera has swayed", () => {
  const { colors, soldiers, castInView } = createSimulation()
  const camera = createCamera()
  for (let time = 0; time < 44; time += 2) {
    colors.update(10)
    castInView(SPELLS.frost)
    moveCamera(camera, time)
    camera.updateMatrixWorld()
    const frozen = soldiers.filter(({ eid }) => colors.hasLayer(eid, SPELLS.frost[0]))
    const places = frozen.map(({ x, z }) => new Vector3(x, 0.5, z).project(camera))
    expect(frozen.length).toBeGreaterThan(5)
    expect(Math.max(...places.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))).toBeLessThan(0.9)
  }
})
