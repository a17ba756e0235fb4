import type { EffectOverlay, Item } from '../../debug/facts/fields.ts'
import type { ColorLayer } from './color-layer.ts'
import { type Entry, libraries } from './library.ts'
import { NO_SLOT, Slots } from './slots.ts'
import { weightOf } from './sum-layers.ts'
import { isOver } from './timing.ts'

const blendOf = ({ layer }: Entry): string => (layer as ColorLayer).settings().blend
const nameOf = (entry: Entry): string => entry.layer.key || entry.layer.name || `Unnamed ${blendOf(entry)}`

export const overlay: EffectOverlay = {
  listFields: () => [],

  listItems(parts, eid) {
    const library = libraries.get(parts)
    // A loaded save may hold layers before the world knows any.
    const slots = library?.slots ?? new Slots(parts.store)
    const items: Item[] = []
    for (const slot of slots.all) {
      const id = slot.layer[eid] | 0
      const entry = library?.get(id)
      if (id === 0) break
      if (isOver(slot, eid)) continue
      items.push({
        name: entry ? nameOf(entry) : `Unknown layer ${id >>> 0}`,
        detail: entry ? `${blendOf(entry)}${slot.elapsed[eid] < 0 ? ', waiting' : ''}` : '',
        share: entry ? weightOf(slot, eid, entry.baked) : 0,
        pairs: (entry?.layer as ColorLayer | undefined)?.settings(),
        // At once, since a paused world would never fade it out.
        remove() {
          const place = slots.find(eid, id)
          if (place === NO_SLOT) return
          slots.free(eid, place)
          slots.noteEdit(eid)
        },
      })
    }
    return items
  },

  listFilters(parts) {
    const library = libraries.get(parts)
    if (!library) return []
    const { slots } = library
    return library.list().map((entry) => ({
      id: `layer ${entry.id}`,
      name: `layer: ${nameOf(entry)}`,
      test: (eid) => slots.table.members.has(eid) && slots.find(eid, entry.id) !== NO_SLOT,
    }))
  },
}
