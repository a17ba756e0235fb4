// The debug overlay, and what it does to the fight.
import { hasComponent } from 'bitecs'
import { createOverlay, type Overlay, type OverlayPicker } from 'bitecs-color/debug'
import { element, show } from '../common/page.ts'
import { type Arena, Body, Bolt, Fighter, Nova, TEAMS } from './world.ts'

/** `scenery` names the entities that take no part in the fight. */
export function createInspection(arena: Arena, scenery: Record<string, number>, pick: OverlayPicker) {
  const has = (eid: number, component: object) => hasComponent(arena.world, eid, component)

  function label(eid: number): string {
    if (eid === arena.player) return 'player'
    if (has(eid, Fighter)) return `${TEAMS[Body.team[eid]]} robot`
    if (has(eid, Bolt)) return 'bolt'
    if (has(eid, Nova)) return 'frost'
    return Object.keys(scenery).find((name) => scenery[name] === eid) ?? 'health bar'
  }

  const views = {
    Health: {
      value: (eid: number) => (has(eid, Fighter) ? 100 * Fighter.health[eid] : undefined),
      range: [0, 100] as const,
    },
    Team: (eid: number) => (has(eid, Body) ? TEAMS[Body.team[eid]] : undefined),
  }

  let overlay: Overlay | undefined

  const followSelection = () => overlay?.select(arena.selected)

  /** Escape only folds the panel, which keeps its pause and its view. This ends them. */
  function toggle(): void {
    if (overlay?.open) {
      overlay.dispose()
      overlay = undefined
    } else {
      overlay ??= createOverlay(arena.colors, { label, pick, views })
      overlay.open = true
      followSelection()
    }
    drawState()
  }

  /** The fight waits while the panel is open, so that what you inspect stays alive. Else it keeps the colors' pace. */
  const pace = () => (overlay?.open ? 0 : (overlay?.timeScale ?? 1))

  function drawState(): void {
    const reason = overlay?.open ? 'you inspect' : 'the overlay is paused'
    show('waiting', pace() === 0 ? `The fight waits while ${reason}` : '')
    element('inspect').ariaPressed = String(overlay?.open ?? false)
  }

  function update(): void {
    overlay?.update()
    drawState()
  }

  return { toggle, followSelection, pace, update }
}
