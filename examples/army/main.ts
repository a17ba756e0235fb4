import { addNavigation, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createSimulation, SPELLS } from './simulation.ts'
import { createView } from './view.ts'

addNavigation()
const simulation = createSimulation()
const { uploader, render } = createView(element('scene'), simulation)

show('soldiers', simulation.soldiers.length)
for (const [name, layers] of Object.entries(SPELLS))
  element(name).addEventListener('click', () => simulation.castInView(layers))
element('ripple').addEventListener('click', () => simulation.ripple())

everyFrame((dt) => {
  simulation.fight(dt)
  simulation.colors.update(dt)
  show('written', uploader.upload())
  render(dt)
})
