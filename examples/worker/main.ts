import { query } from 'bitecs'
import { addNavigation, createMeter, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createBoard } from './protocol.ts'
import { createReceiver } from './replication.ts'
import { createView } from './view.ts'

addNavigation()
const replica = createBoard()
const receive = createReceiver(replica)
const view = createView(element('scene'), replica)
const meterSize = createMeter('size', 1)
let packets = 0

const worker = new Worker(new URL('worker.ts', import.meta.url), { type: 'module' })
worker.addEventListener('message', ({ data }: MessageEvent<Uint8Array>) => {
  receive(data)
  show('entities', query(replica.world, [replica.Tile]).length)
  show('packets', ++packets)
  meterSize(data.length / 1000)
})

addEventListener('click', (event) => {
  const point = view.pointAt(event)
  if (point) worker.postMessage(point)
})

everyFrame((dt) => {
  // Tweens and flashes play on between packets.
  replica.colors.update(dt)
  view.render()
})
