import { addEntity, createWorld } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'

export const MAX_TILES = 1024
/** In tiles, from the center to a corner. */
const BOARD_RADIUS = 14

/** What the page posts: where to start a ripple. */
export interface Point {
  x: number
  z: number
}

export type Board = ReturnType<typeof createBoard>

/** Hexagons without colors. Both threads make theirs here, so a tile has the same id on each. */
export function createBoard() {
  const world = createWorld()
  const Tile = { x: new Float32Array(MAX_TILES), z: new Float32Array(MAX_TILES) }
  for (let row = -BOARD_RADIUS; row <= BOARD_RADIUS; row++) {
    for (let column = -BOARD_RADIUS; column <= BOARD_RADIUS; column++) {
      if (Math.abs(row + column) > BOARD_RADIUS) continue
      const eid = addEntity(world, Tile)
      Tile.x[eid] = column + row / 2
      Tile.z[eid] = (row * Math.sqrt(3)) / 2
    }
  }
  return { world, colors: createColorPlugin(world), Tile }
}
