import { expect, it, vi } from 'vitest'
import { createSimulation } from '../../examples/particles/simulation.ts'
import { seededRandom } from '../support/worlds.js'

it('takes each dead spark back once, keeps it transparent, and never runs out', () => {
  vi.spyOn(Math, 'random').mockImplementation(seededRandom(1))
  const { colors, sparks, idle, step } = createSimulation()
  const spare = Array.from({ length: 120 }, () => (step(0.1), idle.length))
  const { a: alphas } = colors.components.LinearColor
  expect(Math.min(...spare)).toBeGreaterThan(0)
  expect(new Set(idle).size).toBe(idle.length)
  expect(idle.filter((eid) => alphas[eid] !== 0)).toEqual([])
  expect(sparks.filter((eid) => alphas[eid] > 0).length).toBeGreaterThan(10_000)
})
