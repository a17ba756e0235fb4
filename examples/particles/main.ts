import { addNavigation, createMeter, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createSimulation } from './simulation.ts'
import { createView } from './view.ts'

addNavigation()
const simulation = createSimulation()
const { sparks, idle } = simulation
const render = createView(element('scene'), simulation)
const meterStep = createMeter('step', 2)
show('pool', sparks.length)

// Open in the middle of the show.
for (let i = 0; i < 27; i++) simulation.step(0.1)

everyFrame((dt) => {
  const began = performance.now()
  simulation.step(dt)
  meterStep(performance.now() - began)
  show('alight', sparks.length - idle.length)
  render()
})
