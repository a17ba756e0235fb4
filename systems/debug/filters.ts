import type { Store } from '../../components/store.ts'
import { SPACES } from '../../src/spaces/index.ts'
import { dropdown, html } from './dom.ts'
import { type Effect, EFFECTS } from './effects.ts'
import type { Entities } from './entities.ts'
import type { Filter } from './search.ts'
import { findBadColumns, isOutOfGamut } from './warnings.ts'

interface Kind {
  readonly name: string
  readonly effect?: Effect
  readonly test?: (store: Store, eid: number) => boolean
}

/** The controls above the list. */
export function createFilters(entities: Entities, onChange: (filter: Filter) => void): HTMLElement {
  const kinds: Kind[] = [
    { name: 'Any effect' },
    ...EFFECTS.map((effect) => ({ name: effect.name, effect })),
    { name: 'out of gamut', test: isOutOfGamut },
    { name: 'NaN', test: (store, eid) => findBadColumns(store, eid).length > 0 },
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
  text.addEventListener('input', change)

  function change(): void {
    const { effect, test } = kinds[kind.selectedIndex]
    const wanted = text.value.trim().toLowerCase()
    const passes = (eid: number): boolean =>
      entities.has(eid) &&
      (!wanted || `${entities.nameOf(eid).toLowerCase()} #${eid}`.includes(wanted)) &&
      (!test || test(entities.frame.store, eid))
    onChange({
      space: space.selectedIndex > 0 ? SPACES[space.selectedIndex - 1].tag : undefined,
      effect,
      test: wanted || test ? passes : undefined,
    })
  }

  return html('div', { class: 'filters' }, text, space, kind)
}
