import { classOf, describe, refuse } from '../../../src/checks.ts'
import { naming } from '../../../src/layer/pairs.ts'
import { optionsFromJson } from '../../../src/layer/read-layer.ts'
import { partsOf } from '../../internals.ts'
import type { ColorPlugin } from '../../plugin/plugin-types.ts'
import { ColorLayer } from './color-layer.ts'
import { libraryFor } from './library.ts'

/** A list, a `Map`, a promise or a single layer has no keys of the kind that are meant. */
const isRecord = (value: unknown): boolean => classOf(value) === 'Object' && !(value instanceof ColorLayer)

function withKey(key: string, definition: unknown): ColorLayer {
  if (key === '') refuse('A key', 'some text', key)
  if (!(definition instanceof ColorLayer))
    return new ColorLayer({ ...optionsFromJson(definition, 'a definition'), key })
  if (definition.key === key) return definition
  const { tolerance, ...settings } = definition.settings()
  return new ColorLayer({ ...settings, ...(settings.from && { tolerance }), key })
}

/**
 * Gives each layer, or its JSON, its key. From then on every layer with that key stands for this definition in the
 * world: in calls, in running uses, and in those of older saves. So calling it again is a hot reload. If one is bad,
 * none changes.
 * @example
 * const looks = defineLayers(colors, { hit: ColorLayer.flash(), poison: { blend: 'mix', color: 'limegreen', strength: 0.4 } })
 * colors.playLayer(orc, looks.poison)
 */
export function defineLayers<Definitions extends { [Key in keyof Definitions]: object }>(
  colors: ColorPlugin,
  definitions: Definitions,
): Record<keyof Definitions, ColorLayer> {
  const parts = partsOf(colors)
  parts.ecs.sync()
  if (!isRecord(definitions))
    refuse('The definitions', 'an object with a layer or its JSON for each key', definitions)
  const layers = Object.entries(definitions).map(
    ([key, definition]) =>
      [key, naming(`The layer ${describe(key)}`, () => withKey(key, definition))] as const,
  )
  for (const [, layer] of layers) {
    const library = libraryFor(parts, layer)
    const entry = library.add(layer)
    if (entry.layer !== layer) library.replace(entry, layer)
    entry.isKept = true
    library.defined.add(entry)
  }
  return Object.fromEntries(layers) as Record<keyof Definitions, ColorLayer>
}
