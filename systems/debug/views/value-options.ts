import { checkFinite, checkFunction, checkOptions, classOf, refuse } from '../../../src/checks.ts'
import type { Entities } from '../facts/entities.ts'
import type { OverlayOptions, OverlayView } from '../overlay-types.ts'
import { type SceneView, VIEWS } from '../views.ts'
import { ValueView } from './value-view.ts'

/** Returns a copy, which the game cannot spoil later. */
function checkView(name: string, view: OverlayView | OverlayView['value']): OverlayView {
  if (typeof view === 'function') return { value: view }
  if (classOf(view) !== 'Object') refuse(name, 'a function or { value, range }', view)
  const { value, range } = checkOptions(name, view, ['value', 'range'])
  checkFunction(`${name}.value`, value)
  if (range === undefined) return { value }
  if (!Array.isArray(range) || range.length !== 2) refuse(`${name}.range`, 'two numbers, [from, to]', range)
  const from = checkFinite(`${name}.range[0]`, range[0])
  const to = checkFinite(`${name}.range[1]`, range[1])
  if (from === to) refuse(`${name}.range[1]`, 'different from range[0]', to)
  return { value, range: [from, to] }
}

/** The built-in views, and then the game's. Throws if one of those is bad. */
export function listViews(entities: Entities, views: OverlayOptions['views'] = {}): SceneView[] {
  if (classOf(views) !== 'Object') refuse('views', 'an object like { Health: (eid) => health[eid] }', views)
  const taken = VIEWS.map(({ name }) => name)
  const own = Object.entries(views).map(([name, view]) => {
    if (name.trim() === '' || taken.includes(name.trim()))
      refuse('The name of a view', `neither empty nor one of ${taken.join(', ')}`, name)
    const checked = checkView(`views[${JSON.stringify(name)}]`, view)
    return { name, create: () => new ValueView(entities, checked) }
  })
  return [...VIEWS, ...own]
}
