import { html, setAttribute, setText } from './dom.ts'
import { EFFECTS, hasEffect } from './effects.ts'
import type { Entities } from './entities.ts'
import { createSwatch, paintSwatch } from './swatch.ts'

/** A line of the list. Scrolling gives it another entity. */
export interface Row {
  readonly element: HTMLElement
  eid?: number
  draw(eid: number): void
}

export function createRow(entities: Entities): Row {
  const swatch = createSwatch()
  const name = html('span', { class: 'name' })
  const id = html('span', { class: 'id' })
  const effects = html('span', { class: 'effects' })
  const element = html('div', { class: 'row', role: 'option' }, swatch, name, id, effects)
  return {
    element,
    draw(eid) {
      this.eid = eid
      // A slow search may still list an entity that is gone.
      const isAlive = entities.has(eid)
      const active = EFFECTS.filter((effect) => hasEffect(entities.frame.store, effect, eid))
      paintSwatch(swatch, isAlive ? entities.colors.shown(eid) : undefined)
      setText(name, isAlive ? entities.nameOf(eid) : 'Removed')
      setText(id, `#${eid}`)
      setText(effects, active.map((effect) => effect.name).join(' · '))
      setAttribute(element, 'id', `entity-${eid}`)
      setAttribute(element, 'aria-selected', eid === entities.selected)
    },
  }
}
