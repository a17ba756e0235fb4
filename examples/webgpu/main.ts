import { addNavigation, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createSimulation } from './simulation.ts'
import { createView } from './view.ts'

addNavigation()
const simulation = createSimulation()
const view = await createView(element('scene'), simulation)
show('entities', simulation.plates.length + 1)
show('renderer', view.isWebGpu ? 'WebGPU' : 'WebGL 2 fallback')

everyFrame((dt) => {
  simulation.colors.update(dt)
  view.render(dt)
})
