import { ColorClock } from '../../../components/color-clock.ts'
import { IgnoreTimeScale } from '../../../components/ignore-time-scale.ts'
import type { Store } from '../../../components/storage/store.ts'
import { TintParent } from '../../../components/tint-parent.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import { html, type Section, setShown, setText } from '../panel/dom.ts'
import type { Entities } from '../facts/entities.ts'
import { formatNumber } from '../facts/format.ts'
import { OVERLAYS } from '../generated/overlays.ts'
import { createProgress } from './progress.ts'
import { createFormulaLines } from './formula-lines.ts'
import { createValues } from './values.ts'
import { warningsOf } from '../facts/warnings.ts'

export interface Inspector extends Section {
  /** Forgets what was typed for the entity before. */
  reset(): void
}

/** What bears on the color and has no line among the steps. */
function notesOf(store: Store, eid: number): string[] {
  const clocks = store.tableOf(ColorClock)
  const notes: string[] = []
  if (clocks.members.has(eid)) {
    const { paused, speed } = clocks.read(eid)
    if (paused !== 0) notes.push('Its clock is paused.')
    else if (speed !== 1) notes.push(`Its clock runs at ${formatNumber(speed)}×.`)
  }
  if (store.tableOf(IgnoreTimeScale).members.has(eid)) notes.push('It ignores the time scale.')
  return notes
}

/** Everything about the selected entity. `hint` shows while there is none. */
export function createInspector(
  entities: Entities,
  select: (eid: number) => void,
  redraw: () => void,
  hint: string,
): Inspector {
  const { store, baseColors } = entities.parts
  const parents = store.tableOf(TintParent)
  const name = html('h2', { class: 'name' })
  const id = html('span', { class: 'id' })
  const space = html('span', { class: 'badge', title: 'The space of the base color' })
  const warnings = html('p', { class: 'warning' })
  const notes = html('p', { class: 'note' })
  const parent = html('button', { class: 'link' })
  const editors = new Map(OVERLAYS.map((overlay) => [overlay, overlay.createEditor?.(entities, redraw)]))
  const steps = createFormulaLines(entities, editors, redraw)
  const progress = createProgress(store)
  const values = createValues(entities, redraw)
  const empty = html('p', { class: 'hint' }, hint)
  const details = html(
    'div',
    {},
    html('div', { class: 'heading' }, name, id, space),
    steps.element,
    warnings,
    progress.element,
    notes,
    parent,
    values.element,
  )

  function parentOf(eid: number | undefined): number | undefined {
    if (eid === undefined || !parents.members.has(eid)) return undefined
    return entities.has(parents.columns.parent[eid]) ? parents.columns.parent[eid] : undefined
  }

  parent.addEventListener('click', () => {
    const ancestor = parentOf(entities.selected)
    if (ancestor !== undefined) select(ancestor)
  })

  function draw(): void {
    for (const editor of editors.values()) editor?.draw()
    const eid = entities.selected
    setShown(empty, eid === undefined)
    setShown(details, eid !== undefined)
    if (eid === undefined) return
    setText(name, entities.nameOf(eid))
    setText(id, `#${eid}`)
    setText(space, SPACES.at(baseColors.columns.space[eid])?.name ?? 'No space')
    setText(warnings, warningsOf(entities.parts, eid).join('\n'))
    setText(notes, notesOf(store, eid).join(' '))
    const ancestor = parentOf(eid)
    setShown(parent, ancestor !== undefined)
    if (ancestor !== undefined)
      setText(parent, `Inherits tint and alpha from ${entities.nameOf(ancestor)} #${ancestor}`)
    steps.draw(eid)
    progress.draw(eid)
    values.draw(eid)
  }

  // Above the lines, whose coming and going would move an editor under the pointer.
  const above = [...editors.values()].flatMap((editor) => editor?.element ?? [])
  return {
    element: html(
      'section',
      { class: 'inspector', 'aria-label': 'Selected entity' },
      ...above,
      empty,
      details,
    ),
    draw,
    reset: () => steps.reset(),
  }
}
