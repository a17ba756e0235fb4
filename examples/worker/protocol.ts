import { createWorld } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'

export const MAX_TILES = 1024

/** What the worker posts: who gained and lost which components, then the values of the tiles that changed. */
export interface Packet {
  members: ArrayBuffer
  values: ArrayBuffer
}

/** What the page posts: where to start a ripple. */
export interface Point {
  x: number
  z: number
}

export type Board = ReturnType<typeof createBoard>

/** An empty world. Both threads make theirs here, because packets depend on the order of `components`. */
export function createBoard() {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const Tile = { x: new Float32Array(MAX_TILES), z: new Float32Array(MAX_TILES) }
  return { world, colors, Tile, Networked: {}, components: [Tile, ...colors.saved(1)] }
}
