import { addNavigation, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createInput, onTap } from './input.ts'
import { createInspection } from './inspection.ts'
import { createDaylight, createScreen, showPlayerOnScreen } from './looks.ts'
import { defineLooks, watchLooks } from './looks-file.ts'
import { recycle, select, selectNext, spawnTeams, step } from './simulation.ts'
import { createView } from './view.ts'
import { type Arena, createArena, Fighter, TEAMS } from './world.ts'

addNavigation()
const canvas = element<HTMLCanvasElement>('scene')
const arena = openArena()
const scenery = { ...createDaylight(arena), screen: createScreen(arena) }
const view = createView(canvas, arena, scenery)
const readIntent = createInput(canvas)
const inspection = createInspection(arena, scenery, { element: canvas, entityAt: view.entityAt })
spawnTeams(arena)
select(arena, arena.player)

function showProblem(error: unknown): void {
  show('problem', `looks.json was not loaded. ${(error as Error).message}`)
}

function openArena(): Arena {
  try {
    return createArena()
  } catch (error) {
    showProblem(error)
    throw error
  }
}

watchLooks((text) => {
  try {
    defineLooks(arena.colors, text)
    show('problem', '')
  } catch (error) {
    showProblem(error)
  }
})

function next(): void {
  selectNext(arena)
  inspection.followSelection()
}

onTap(canvas, ({ x, y }) => {
  select(arena, view.robotNear((2 * x) / innerWidth - 1, 1 - (2 * y) / innerHeight) ?? arena.selected)
})
element('next').addEventListener('click', next)
element('inspect').addEventListener('click', inspection.toggle)
addEventListener('keydown', ({ code, repeat }) => {
  if (code === 'KeyN' && !repeat) next()
  if (code === 'KeyI' && !repeat) inspection.toggle()
})

everyFrame((dt) => {
  const intent = readIntent()
  const pace = inspection.pace()
  if (pace > 0) step(arena, intent, dt * pace)
  showPlayerOnScreen(arena, scenery.screen)
  arena.colors.update(dt)
  recycle(arena)
  view.render()
  inspection.update()

  show('health', Math.round(Fighter.health[arena.player] * 100))
  TEAMS.forEach((team, i) => show(team, arena.score[i]))
  element('frost').style.setProperty('--charge', String(arena.charge))
})
