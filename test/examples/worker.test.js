import { query } from 'bitecs'
import { expect, it } from 'vitest'
import { createBoard } from '../../examples/worker/protocol.ts'
import { createReceiver, createSender } from '../../examples/worker/replication.ts'
import { createSimulation } from '../../examples/worker/simulation.ts'

const TICK = 1 / 15

/** Runs both sides, with the page's clock at `pace` times the worker's. Gives each tile's base color on both. */
function replicate(pace) {
  const [source, replica] = [createBoard(), createBoard()]
  const pack = createSender(source)
  const receive = createReceiver(replica)
  const simulation = createSimulation(source)
  for (let tick = 0; tick < 60; tick++) {
    replica.colors.update(TICK * pace)
    receive(pack(simulation.step(TICK)))
  }
  const tweening = new Set(query(source.world, [source.colors.components.ColorTween]))
  // Both worlds number their tiles in the same order.
  return Array.from(query(source.world, [source.Tile]), (eid) => ({
    isTweening: tweening.has(eid),
    isSame: replica.colors.get(eid).equals(source.colors.get(eid), 1e-4),
  }))
}

it("plays the worker's tweens on the page, between packets", () => {
  const tiles = replicate(1)
  expect(tiles.filter(({ isTweening }) => isTweening).length).toBeGreaterThan(50)
  expect(tiles.filter(({ isSame }) => isSame)).toHaveLength(631)
})

it.each([0, 0.5, 3])('ends each tween on the same color when the page runs at %d times the pace', (pace) => {
  const settled = replicate(pace).filter(({ isTweening }) => !isTweening)
  expect(settled.length).toBeGreaterThan(200)
  expect(settled.filter(({ isSame }) => !isSame)).toEqual([])
})
