// The gradients and layers that columns name by id, as JSON beside the columns.
import { ColorGradient } from '../../components/color-gradient.ts'
import { ColorLayers, MAX_LAYERS } from '../../components/color-layers.ts'
import type { Column, Definition } from '../../components/storage/definition.ts'
import { checkInteger, checkOptions } from '../../src/checks.ts'
import { Gradient } from '../../src/gradient/gradient.ts'
import { createOperand } from '../../src/math.ts'
import { createChannels } from '../../src/spaces/space.ts'
import { ColorLayer } from '../effects/layers/color-layer.ts'
import { libraries, libraryFor } from '../effects/layers/library.ts'
import type { Parts } from '../parts.ts'
import type { Contents } from './contents.ts'
import { refuseDamaged } from './envelope.ts'

/** One kind of definition, as one world knows it. */
interface Catalog<Item extends object = object> {
  readonly key: string
  readonly component: Definition
  /** The columns that hold ids. */
  readonly columns: readonly string[]
  get(id: number): Item | undefined
  /** Does all that may throw, so that adding the result cannot. */
  parse(json: unknown): Item
  add(item: Item): { id: number; entry: { isKept: boolean } }
}

function gradientsOf({ gradients: { library } }: Parts): Catalog<Gradient> {
  return {
    key: 'gradients',
    component: ColorGradient,
    columns: ['gradient'],
    get: (id) => library.get(id)?.gradient,
    parse(json) {
      const gradient = Gradient.fromJSON(json)
      // The first sample builds its table, which may throw.
      gradient.baked().sample(createOperand(), createChannels())
      return gradient
    },
    add(gradient) {
      const id = library.add(gradient)
      return { id, entry: library.get(id)! }
    },
  }
}

function layersOf(parts: Parts): Catalog<ColorLayer> {
  return {
    key: 'layers',
    component: ColorLayers,
    columns: Array.from({ length: MAX_LAYERS }, (_, slot) => `layer${slot}`),
    get: (id) => libraries.get(parts)?.get(id | 0)?.layer as ColorLayer | undefined,
    parse: (json) => ColorLayer.fromJSON(json),
    add(layer) {
      const entry = libraryFor(parts, layer).add(layer)
      return { id: entry.id, entry }
    },
  }
}

const catalogsOf = (parts: Parts): Catalog[] => [gradientsOf(parts), layersOf(parts)]

/** Making one anew costs far more than seeing that the world has it. */
function knownOrParsed(catalog: Catalog, id: number, json: unknown): object {
  const known = catalog.get(id)
  try {
    if (known && JSON.stringify(known) === JSON.stringify(json)) return known
  } catch {
    // It holds code, so it is another.
  }
  return catalog.parse(json)
}

const idColumnsOf = ({ component, columns }: Catalog, sections: Contents['sections']): Column[] =>
  columns.flatMap((name) => sections.get(component)?.columns[name] ?? [])

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** An id that this world does not know travels without a definition. */
export function writeDefinitions(parts: Parts, sections: Contents['sections']): string {
  const lists: Record<string, [number, object][]> = {}
  for (const catalog of catalogsOf(parts)) {
    const ids = new Set<number>()
    for (const column of idColumnsOf(catalog, sections)) for (const id of column) ids.add(id)
    for (const id of ids) {
      const item = catalog.get(id)
      if (item) (lists[catalog.key] ??= []).push([id, item])
    }
  }
  try {
    return Object.keys(lists).length === 0 ? '' : JSON.stringify(lists)
  } catch (cause) {
    throw new TypeError(
      'A gradient or layer in use holds code, which bytes cannot: pass { definitions: false }, and give it to ' +
        `the receiver with addGradient or addLayer. ${messageOf(cause)}`,
      { cause },
    )
  }
}

/** The definitions in some bytes, checked and not yet given to the world. */
export class Definitions {
  readonly #lists: [Catalog, Map<number, object>][] = []
  readonly #lent: { isKept: boolean }[] = []

  constructor(parts: Parts, text: string) {
    if (!text) return
    const catalogs = catalogsOf(parts)
    const keys = catalogs.map(({ key }) => key)
    try {
      const json = checkOptions('the JSON', JSON.parse(text) as Record<string, [number, unknown][]>, keys)
      for (const catalog of catalogs) {
        const items = new Map<number, object>()
        for (const [id, item] of json[catalog.key] ?? [])
          items.set(checkInteger('An id', id, 1, 2 ** 32 - 1), knownOrParsed(catalog, id, item))
        this.#lists.push([catalog, items])
      }
    } catch (cause) {
      refuseDamaged(`its definitions cannot be read. ${messageOf(cause)}`, cause)
    }
  }

  /** By saved id. */
  itemsOf(key: string): ReadonlyMap<number, object> | undefined {
    return this.#lists.find(([catalog]) => catalog.key === key)?.[1]
  }

  /** Makes them known, and kept until `release`. Where two hashes collide, an id differs here: `sections` get that. */
  add(sections: Contents['sections']): void {
    for (const [catalog, items] of this.#lists) {
      const moved = new Map<number, number>()
      for (const [savedId, item] of items) {
        const { id, entry } = catalog.add(item)
        if (!entry.isKept) this.#lent.push(entry)
        entry.isKept = true
        if (id >>> 0 !== savedId) moved.set(savedId, id)
      }
      if (moved.size === 0) continue
      for (const column of idColumnsOf(catalog, sections)) column.set(column.map((id) => moved.get(id) ?? id))
    }
  }

  /** From here on they last as long as an entity uses them. */
  release(): void {
    for (const entry of this.#lent) entry.isKept = false
  }
}
