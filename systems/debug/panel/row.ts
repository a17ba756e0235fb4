import { html, setAttribute, setText } from './dom.ts'
import { TRAITS, hasTrait } from '../facts/traits.ts'
import type { Entities } from '../facts/entities.ts'
import { createSwatch, paintSwatch } from './swatch.ts'

/** A line of the list. Scrolling gives it another entity. */
export interface ListRow {
  readonly element: HTMLElement
  eid?: number
  draw(eid: number): void
}

export function createRow(entities: Entities): ListRow {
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
      const active = TRAITS.filter((trait) => hasTrait(entities.parts.store, trait, eid))
      paintSwatch(swatch, isAlive ? entities.colors.shown(eid) : undefined)
      setText(name, isAlive ? entities.nameOf(eid) : 'Removed')
      setText(id, `#${eid}`)
      setText(effects, active.map((trait) => trait.name).join(' · '))
      setAttribute(element, 'id', `entity-${eid}`)
      setAttribute(element, 'aria-selected', eid === entities.selected)
    },
  }
}
