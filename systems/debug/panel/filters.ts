import { SPACES } from '../../../src/spaces/index.ts'
import type { Parts } from '../../parts.ts'
import { dropdown, html } from './dom.ts'
import { type Trait, TRAITS } from '../facts/traits.ts'
import type { Entities } from '../facts/entities.ts'
import { OVERLAYS } from '../generated/overlays.ts'
import { type Filter, filterByText } from '../search.ts'
import { findBadColumns, isOutOfGamut } from '../facts/warnings.ts'

interface Kind {
  /** Of those that come and go. */
  readonly id?: string
  readonly name: string
  readonly trait?: Trait
  readonly test?: (parts: Parts, eid: number) => boolean
}

/** The controls above the list. */
export function createFilters(entities: Entities, onChange: (filter: Filter) => void): HTMLElement {
  const kinds: Kind[] = [
    { name: 'Any effect' },
    ...TRAITS.map((trait) => ({ name: trait.name, trait })),
    { name: 'out of gamut', test: isOutOfGamut },
    { name: 'NaN', test: ({ store }, eid) => findBadColumns(store, eid).length > 0 },
  ]
  const text = html('input', {
    type: 'search',
    placeholder: 'Label or #id',
    'aria-label': 'Filter by text',
    spellcheck: 'false',
  })
  const space = dropdown('Filter by space', ['Any space', ...SPACES.map(({ name }) => name)], change)
  const kind = dropdown(
    'Filter by effect',
    kinds.map(({ name }) => name),
    change,
  )
  const fixedCount = kinds.length
  text.addEventListener('input', change)
  for (const type of ['focus', 'pointerdown', 'keydown']) kind.addEventListener(type, listPresentKinds)

  /** Such as the layers in use. The chosen one stays, whether or not it still is. */
  function listPresentKinds(): void {
    const chosen = kinds[kind.selectedIndex]
    const present: Kind[] = OVERLAYS.flatMap(({ listFilters }) => listFilters?.(entities.parts) ?? []).map(
      ({ id, name, test }) => ({ id, name, test: (_: Parts, eid: number) => test(eid) }),
    )
    if (chosen.id && !present.some(({ id }) => id === chosen.id)) present.push(chosen)
    // New options would disturb a menu that is open.
    const listed = kinds.slice(fixedCount)
    if (listed.length === present.length && listed.every(({ id }, i) => id === present[i].id)) return
    kinds.length = kind.length = fixedCount
    kinds.push(...present)
    kind.append(...present.map(({ name }) => html('option', {}, name)))
    kind.selectedIndex = kinds.findIndex(({ id, name }) => id === chosen.id && name === chosen.name)
  }

  function change(): void {
    const { trait, test } = kinds[kind.selectedIndex]
    const { test: matches, first } = filterByText(text.value, (eid) => entities.nameOf(eid))
    const passes = (eid: number): boolean =>
      entities.has(eid) && (!matches || matches(eid)) && (!test || test(entities.parts, eid))
    onChange({
      space: space.selectedIndex > 0 ? SPACES[space.selectedIndex - 1].tag : undefined,
      trait,
      test: matches || test ? passes : undefined,
      first,
    })
  }

  return html('div', { class: 'filters' }, text, space, kind)
}
