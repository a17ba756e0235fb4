import { LayerState } from '../../../components/color-layers.ts'
import type { Entities } from '../../debug/facts/entities.ts'
import type { EffectOverlay, Item } from '../../debug/facts/fields.ts'
import { createLayerEditor, type Definitions } from '../../debug/layer-editor/editor.ts'
import { stripOf } from '../../debug/layer-editor/layer-strip.ts'
import { ColorLayer } from './color-layer.ts'
import { defineLayers } from './define-layers.ts'
import { type Entry, libraries } from './library.ts'
import { NO_SLOT, Slots } from './slots.ts'
import { weightOf } from './sum-layers.ts'
import { isOver } from './timing.ts'

const layerOf = ({ layer }: Entry): ColorLayer => layer as ColorLayer
const blendOf = (entry: Entry): string => layerOf(entry).settings().blend
const nameOf = (entry: Entry): string => entry.layer.key || entry.layer.name || `Unnamed ${blendOf(entry)}`

/** With no fade, which a paused world would never finish. `finished` lists it, since a respawn may wait for that. */
function endUse(slots: Slots, eid: number, id: number, isKnown: boolean): void {
  const place = slots.table.members.has(eid) ? slots.find(eid, id) : NO_SLOT
  if (place === NO_SLOT) return
  const { state, fade } = slots.open(place)
  state[eid] = LayerState.Stopping
  fade[eid] = 0
  // No update frees the slot of a layer that the world does not know.
  if (!isKnown) slots.free(eid, place)
  slots.noteEdit(eid)
}

function definitionsOf({ colors, parts }: Entities): Definitions {
  const list = (): ColorLayer[] => Array.from(libraries.get(parts)?.defined ?? [], layerOf)
  const find = (key: string): ColorLayer => list().find((layer) => layer.key === key)!
  return {
    list,
    define: (key, options) => defineLayers(colors, { [key]: new ColorLayer(options) }),
    replay(eid, key) {
      const library = libraries.get(parts)!
      // A layer without a duration does not restart by itself.
      endUse(library.slots, eid, library.idOf(find(key)), true)
      colors.playLayer(eid, find(key))
    },
    stop: (eid, key) => colors.stopLayer(eid, find(key)),
  }
}

export const overlay: EffectOverlay = {
  listFields: () => [],

  createEditor: (entities, redraw) => createLayerEditor(entities, definitionsOf(entities), redraw),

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
      const isDefined = entry && library?.defined.has(entry)
      items.push({
        id,
        name: entry ? nameOf(entry) : `Unknown layer ${id >>> 0}`,
        detail: entry ? `${blendOf(entry)}${slot.elapsed[eid] < 0 ? ', waiting' : ''}` : '',
        share: entry ? weightOf(slot, eid, entry.baked) : 0,
        pairs: entry && layerOf(entry).settings(),
        strip: entry && stripOf(entry.baked, layerOf(entry).settings()),
        ...(isDefined
          ? { key: entry.layer.key }
          : { advice: 'To edit a layer here, pass it to defineLayers and play what that gives back.' }),
        remove: () => endUse(slots, eid, id, entry !== undefined),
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
