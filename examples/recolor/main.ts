import { addNavigation, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { addControls } from './controls.ts'
import { showOriginal } from './original.ts'
import { createSimulation } from './simulation.ts'
import { createView } from './view.ts'

addNavigation()
showOriginal()
const simulation = createSimulation()
const { uploader, fit, render } = createView(element('crowd'), simulation)

addControls(simulation)
uploader.upload()

let count = 0
new ResizeObserver(() => show('heroes', (count = fit()))).observe(element('focus'))

everyFrame((dt) => {
  simulation.dress(dt)
  simulation.fight(dt, count)
  simulation.colors.update(dt)
  uploader.upload()
  show('calls', render(dt))
})
