import { ColorLayers, MAX_LAYERS } from '../../components/color-layers.ts'
import type { Column, Definition } from '../../components/storage/definition.ts'
import type { ColorLayer } from '../effects/layers/color-layer.ts'
import { libraries } from '../effects/layers/library.ts'
import type { Parts } from '../parts.ts'
import { SAVE_VERSIONS, savedIn } from '../schema.ts'

/** Version 1 of the bytes holds the components of this `saved(n)`. Each later `n` makes the next version. */
const FIRST_SAVE_VERSION = 2

export const newestVersion = (): number => SAVE_VERSIONS.at(-1)! - FIRST_SAVE_VERSION + 1

export const componentsIn = (version: number): Definition[] => savedIn(version - 1 + FIRST_SAVE_VERSION)

const FIRST_BLENDS = ['mix', 'gray', 'multiply', 'add', 'fill']

/** Whether a reader of version 1 would refuse some of the layers, or show them wrongly. */
function hasNewerLayers(parts: Parts, columns: Readonly<Record<string, Column | undefined>>): boolean {
  const ids = new Set<number>()
  for (let slot = 0; slot < MAX_LAYERS; slot++) {
    // A wait, or a duration that is the layer's.
    for (const name of ['elapsed', 'duration'])
      if (columns[name + slot]?.some((value) => value < 0)) return true
    columns[`layer${slot}`]?.forEach((id) => ids.add(id))
  }
  return [...ids].some((id) => {
    const settings = (libraries.get(parts)?.get(id | 0)?.layer as ColorLayer | undefined)?.settings()
    return settings && (settings.key || settings.holdStart || !FIRST_BLENDS.includes(settings.blend))
  })
}

/** The lowest version that holds the sections, so that an older release reads all that it can. */
export function versionFor(
  parts: Parts,
  sections: ReadonlyMap<Definition, { columns: Record<string, Column | undefined> }>,
): number {
  const layers = sections.get(ColorLayers)
  let version = layers && hasNewerLayers(parts, layers.columns) ? 2 : 1
  for (const component of sections.keys()) while (!componentsIn(version).includes(component)) version++
  return version
}
