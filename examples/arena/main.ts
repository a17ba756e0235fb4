import { hasComponent } from 'bitecs'
import { createOverlay, type Overlay } from 'bitecs-color/debug'
import { addNavigation, element, show } from '../common/page.ts'
import { everyFrame } from '../common/stage.ts'
import { createInput, onTap } from './input.ts'
import { createDaylight } from './looks.ts'
import { defineLooks, watchLooks } from './looks-file.ts'
import { recycle, select, selectNext, spawnTeams, step } from './simulation.ts'
import { createView } from './view.ts'
import { type Arena, Body, Bolt, createArena, Fighter, Nova, TEAMS } from './world.ts'

addNavigation()
const canvas = element<HTMLCanvasElement>('scene')
const arena = openArena()
const daylight = createDaylight(arena)
const view = createView(canvas, arena, daylight)
const readIntent = createInput(canvas)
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

function label(eid: number): string {
  if (eid === arena.player) return 'player'
  if (hasComponent(arena.world, eid, Fighter)) return `${TEAMS[Body.team[eid]]} robot`
  if (hasComponent(arena.world, eid, Bolt)) return 'bolt'
  if (hasComponent(arena.world, eid, Nova)) return 'frost'
  return Object.entries(daylight).find(([, light]) => light === eid)?.[0] ?? 'health bar'
}

let overlay: Overlay | undefined

function toggleOverlay(): void {
  overlay?.dispose()
  overlay = overlay
    ? undefined
    : createOverlay(arena.colors, { label, pick: { element: canvas, entityAt: view.entityAt } })
  overlay?.select(arena.selected)
  element('inspect').ariaPressed = String(overlay !== undefined)
}

function next(): void {
  selectNext(arena)
  overlay?.select(arena.selected)
}

onTap(canvas, (event) => select(arena, view.robotNear(event) ?? arena.selected))
element('next').addEventListener('click', next)
element('inspect').addEventListener('click', toggleOverlay)
addEventListener('keydown', ({ code, repeat }) => {
  if (code === 'KeyN' && !repeat) next()
  if (code === 'KeyI' && !repeat) toggleOverlay()
})

everyFrame((dt) => {
  const intent = readIntent()
  // The fight waits while the overlay is open, so that what you inspect stays alive.
  if (!overlay?.open) step(arena, intent, dt)
  arena.colors.update(dt)
  recycle(arena)
  view.render()
  overlay?.update()

  show('health', Math.round(Fighter.health[arena.player] * 100))
  TEAMS.forEach((team, i) => show(team, arena.score[i]))
  element('frost').style.setProperty('--charge', String(arena.charge))
})
