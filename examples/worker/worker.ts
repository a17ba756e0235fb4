import { createBoard, type Point } from './protocol.ts'
import { createSender } from './replication.ts'
import { createSimulation } from './simulation.ts'

const TICK = 1 / 15

const board = createBoard()
const pack = createSender(board)
const simulation = createSimulation(board)

addEventListener('message', ({ data }: MessageEvent<Point>) => simulation.startRipple(data))

setInterval(() => {
  const packet = pack(simulation.step(TICK))
  postMessage(packet, { transfer: [packet.buffer] })
}, TICK * 1000)
