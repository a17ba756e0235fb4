// What the bytes hold, and its way into them and back. docs/formats.md gives the layout.
import { type Column, COLUMN_ARRAYS, type Definition } from '../../components/storage/definition.ts'
import { refuseDamaged, seal, unseal } from './envelope.ts'
import { componentsIn } from './versions.ts'

/** One component's values, for the entities that have it. */
export interface Section {
  /** Those entities, as ascending places in `ids`. */
  readonly members: readonly number[]
  /** By name, with a value for each member. A column that is all 0 is left out. */
  readonly columns: Record<string, Column | undefined>
}

export interface Contents {
  readonly ids: Uint32Array
  /** Only of the components that some entity has. */
  readonly sections: Map<Definition, Section>
  /** The gradients and layers as JSON, or nothing. */
  readonly definitions: string
}

/** A bit for each of `count` things, set at `places`. */
function toBitmap(count: number, places: readonly number[]): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(count / 8))
  for (let i = 0; i < places.length; i++) bitmap[places[i] >> 3] |= 1 << (places[i] & 7)
  return bitmap
}

const bitmapOf = <Item>(items: readonly Item[], isThere: (item: Item) => unknown): Uint8Array =>
  toBitmap(
    items.length,
    [...items.keys()].filter((place) => isThere(items[place])),
  )

export function writeContents(
  version: number,
  { ids, sections, definitions }: Contents,
): Uint8Array<ArrayBuffer> {
  const components = componentsIn(version)
  const pieces: ArrayBufferView[] = [Uint32Array.of(ids.length), ids]
  pieces.push(bitmapOf(components, (component) => sections.has(component)))
  for (const component of components) {
    const section = sections.get(component)
    if (!section) continue
    const columns = Object.keys(component.columns).map((name) => section.columns[name])
    pieces.push(toBitmap(ids.length, section.members), bitmapOf(columns, Boolean))
    for (const column of columns) if (column) pieces.push(column)
  }
  if (definitions) pieces.push(new TextEncoder().encode(definitions))
  return seal(version, pieces)
}

/** Walks through a body. It sees that the bytes are there before it makes anything of their size. */
class Reader {
  readonly #body: Uint8Array
  #at = 0

  constructor(body: Uint8Array) {
    this.#body = body
  }

  /** A copy, since the values in the body are not aligned. */
  array<Values>(
    Kind: { new (buffer: ArrayBuffer): Values; BYTES_PER_ELEMENT: number },
    count: number,
    name: string,
  ): Values {
    return new Kind(this.#take(count * Kind.BYTES_PER_ELEMENT, name).slice().buffer)
  }

  /** The places of the set bits in a bitmap of `count` things. */
  places(count: number, name: string): number[] {
    const bitmap = this.#take(Math.ceil(count / 8), name)
    const places: number[] = []
    for (let i = 0; i < 8 * bitmap.length; i++) if (bitmap[i >> 3] & (1 << (i & 7))) places.push(i)
    if (places.at(-1)! >= count) refuseDamaged(`it marks more ${name} than there are`)
    return places
  }

  restAsText(): string {
    const rest = this.#body.subarray(this.#at)
    // Browsers decode no view on shared memory.
    return rest.length === 0 ? '' : new TextDecoder().decode(rest.slice())
  }

  #take(length: number, name: string): Uint8Array {
    if (length > this.#body.length - this.#at) refuseDamaged(`it is too short for its ${name}`)
    return this.#body.subarray(this.#at, (this.#at += length))
  }
}

function readSection(reader: Reader, component: Definition, entityCount: number): Section {
  const names = Object.keys(component.columns)
  const members = reader.places(entityCount, 'entities')
  const columns: Section['columns'] = {}
  for (const place of reader.places(names.length, 'columns')) {
    const Kind = COLUMN_ARRAYS[component.columns[names[place]]]
    columns[names[place]] = reader.array<Column>(Kind, members.length, component.name)
  }
  return { members, columns }
}

export function readContents(bytes: unknown): Contents {
  const { version, body } = unseal(bytes)
  const reader = new Reader(body)
  const components = componentsIn(version)
  const [count] = reader.array(Uint32Array, 1, 'count of entities')
  const ids = reader.array(Uint32Array, count, `${count} entities`)
  for (let i = 0; i < count; i++)
    if (ids[i] <= (i > 0 ? ids[i - 1] : 0)) refuseDamaged('its entity ids do not ascend')
  const sections = new Map<Definition, Section>()
  for (const place of reader.places(components.length, 'components'))
    sections.set(components[place], readSection(reader, components[place], count))
  return { ids, sections, definitions: reader.restAsText() }
}
