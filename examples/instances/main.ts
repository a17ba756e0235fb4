import { ColorSpace, type ColorSpaceName } from 'bitecs-color'
import { addNavigation, createMeter, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createSimulation } from './simulation.ts'
import { createView } from './view.ts'

addNavigation()
const count = element<HTMLSelectElement>('count')
const space = element<HTMLSelectElement>('space')
space.append(...Object.keys(ColorSpace).map((name) => new Option(name)))
space.value = 'Oklcha'

const view = createView(element('scene'))

const chosenSpace = () => space.value as ColorSpaceName

function start() {
  const simulation = createSimulation(Number(count.value))
  if (chosenSpace() !== 'Oklcha') simulation.storeIn(chosenSpace())
  show('headline', simulation.tiles.length)
  show('backend', simulation.colors.backend === 'simd' ? 'SIMD' : 'Scalar')
  return simulation
}

let simulation = start()
let uploader = view.attach(simulation)

space.addEventListener('change', () => simulation.storeIn(chosenSpace()))
count.addEventListener('change', () => {
  uploader.dispose()
  simulation.colors.dispose()
  simulation = start()
  uploader = view.attach(simulation)
})

const meterUpdate = createMeter('update', 2)
const meterUpload = createMeter('upload', 2)

everyFrame((dt) => {
  const began = performance.now()
  simulation.colors.update(dt)
  const updated = performance.now()
  const written = uploader.upload()
  meterUpload(performance.now() - updated)
  meterUpdate(updated - began)
  show('written', written)
  view.render(dt)
})
