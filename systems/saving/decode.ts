import { checkOptions, refuse } from '../../src/checks.ts'
import { throwCollected } from '../core.ts'
import type { ColorLayer } from '../effects/layers/color-layer.ts'
import { partsOf } from '../internals.ts'
import type { ColorComponent, ColorPlugin } from '../plugin/plugin-types.ts'
import { adoptLayers } from './adopt-layers.ts'
import { readContents } from './contents.ts'
import { Definitions } from './definitions.ts'
import { addEntities, findEntities, mapReferences } from './entities.ts'
import { readKeep } from './keep.ts'
import { KeptLayers } from './layer-slots.ts'
import { Loader } from './loader.ts'

/** The options of `decodeColors`. */
export interface DecodeColorsOptions {
  /** From saved ids to live ones. An id that it lacks gets a new entity, which is entered here. */
  idMap?: Map<number, number>
  /** The components and layers that are the receiver's own: they are neither added, changed nor removed. */
  keep?: readonly (ColorComponent | ColorLayer)[]
}

/**
 * Gives entities exactly the color components that `encodeColors` saved, and returns the map from saved ids to live
 * ones. Bytes that are damaged, foreign or of a newer version throw, and change nothing.
 * @example const idMap = decodeColors(colors, bytes)
 */
export function decodeColors(
  colors: ColorPlugin,
  bytes: Uint8Array | ArrayBuffer,
  options: DecodeColorsOptions = {},
): Map<number, number> {
  const parts = partsOf(colors)
  const { idMap = new Map<number, number>(), keep = [] } = checkOptions('the decoding options', options, [
    'idMap',
    'keep',
  ])
  // bitECS's deserializers take the map in this place. Ignoring it would double every entity.
  if (options instanceof Map)
    throw new TypeError('The decoding options must be { idMap }, not the Map itself')
  if (!(idMap instanceof Map)) refuse('idMap', 'a Map from saved ids to live ones', idMap)
  parts.ecs.sync()
  const kept = readKeep(parts, keep)
  const contents = readContents(bytes)
  const definitions = new Definitions(parts, contents.definitions)
  adoptLayers(parts, contents, definitions.itemsOf('layers'), kept.layers)
  const live = findEntities(parts, contents.ids, idMap)
  const keptLayers =
    kept.layers.length > 0
      ? new KeptLayers(parts, kept.layers, contents, definitions.itemsOf('layers'), live)
      : undefined
  const added = addEntities(parts, live)

  // Nothing is refused from here on.
  for (const place of added) idMap.set(contents.ids[place], live[place])
  mapReferences(parts, contents, idMap, added)
  definitions.add(contents.sections)
  const loader = new Loader(parts, live, kept, keptLayers)
  loader.load(contents.sections)
  definitions.release()
  throwCollected(loader.errors, 'Several observers threw while colors were decoded')
  return idMap
}
