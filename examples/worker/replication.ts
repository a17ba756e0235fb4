import { query } from 'bitecs'
import { decodeColors, encodeColors } from 'bitecs-color'
import type { Board } from './protocol.ts'

export function createSender({ colors }: Board) {
  return (changed: number[]) => encodeColors(colors, changed)
}

export function createReceiver({ world, colors, Tile }: Board) {
  const idMap = new Map(Array.from(query(world, [Tile]), (eid) => [eid, eid]))
  return (packet: Uint8Array) => decodeColors(colors, packet, { idMap })
}
