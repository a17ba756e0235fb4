import type { Row } from '../../components/definition.ts'
import { Color } from '../../src/color.ts'
import { html, iconButton, setShown, setText } from './dom.ts'
import { colorOfRow, listStages, type Stage } from './edits.ts'
import { colorAfter, type Entities } from './entities.ts'
import { createFieldInput, type FieldInput } from './field.ts'
import { messageOf } from './format.ts'
import { createSwatch, paintSwatch } from './swatch.ts'

export interface Steps {
  readonly element: HTMLElement
  draw(eid: number): void
  /** Forgets what was typed, and its error. */
  reset(): void
}

/** The frame formula for one entity, a line for each step: the color after it, and its values to edit. */
export function createSteps(entities: Entities, redraw: () => void): Steps {
  const { colors, frame } = entities
  const { tables } = frame.store
  const error = html('p', { id: 'error', class: 'error', role: 'alert' })
  const inputs: FieldInput[] = []

  function reset(): void {
    for (const input of inputs) input.reset()
    setText(error, '')
  }

  function cancel(): void {
    reset()
    redraw()
  }

  function edit(change: (eid: number) => void): boolean {
    const eid = entities.selected
    try {
      if (eid !== undefined) change(eid)
    } catch (thrown) {
      setText(error, messageOf(thrown))
      error.scrollIntoView({ block: 'nearest' })
      return false
    }
    cancel()
    return true
  }

  /** The browser's color picker. It knows only opaque sRGB, so the base keeps its space and alpha. */
  const picker = html('input', {
    type: 'color',
    'aria-label': 'Pick the base color',
    title: 'Pick the base color',
  })
  picker.addEventListener('input', () =>
    edit((eid) => {
      const { space, alpha } = colorOfRow(tables.BaseColor.read(eid)) ?? Color.WHITE
      colors.set(eid, Color.from(picker.value).withAlpha(alpha).to(space))
    }),
  )

  function createLine({ name, step, component, fields }: Stage): Pick<Steps, 'element' | 'draw'> {
    const table = tables[component]
    const rowOf = (eid: number): Row | undefined => (table.members.has(eid) ? table.read(eid) : undefined)
    const swatch = createSwatch()
    const own = fields.map((field) =>
      createFieldInput(field, (text) => edit((eid) => field.write(eid, text, rowOf(eid))), cancel),
    )
    inputs.push(...own)
    const remove = iconButton('remove', `Remove ${name.toLowerCase()}`, () => {
      // The button is about to vanish, and the focus would go with it.
      if (remove.matches(':focus-visible')) own[0].element.focus()
      edit((eid) => colors.stop(eid, table.component))
    })
    const last = component === 'BaseColor' ? picker : remove
    const element = line(
      name,
      swatch,
      ...own.map((input) => input.element),
      html('span', { class: 'end' }, last),
    )
    return {
      element,
      draw(eid) {
        const row = rowOf(eid)
        paintSwatch(swatch, colorAfter(frame.store, eid, step))
        const inherits = component === 'Tint' && tables.TintParent.members.has(eid)
        element.classList.toggle('idle', !row && !inherits)
        setShown(remove, row !== undefined)
        for (const input of own) input.draw(row)
      },
    }
  }

  const lines = listStages(entities).map(createLine)
  const shown = createSwatch()
  const result = html('code', { class: 'result' })

  return {
    element: html(
      'div',
      { class: 'steps' },
      ...lines.map(({ element }) => element),
      line('Shown', shown, result),
      error,
    ),
    reset,
    draw(eid) {
      for (const each of lines) each.draw(eid)
      const color = colors.shown(eid)
      paintSwatch(shown, color)
      setText(result, `${color.toHex()}${frame.view ? ', through the view' : ''}`)
      const opaque = colorOfRow(tables.BaseColor.read(eid))?.withAlpha(1).toHex()
      if (opaque && picker.value !== opaque && !picker.matches(':focus')) picker.value = opaque
    },
  }
}

const line = (name: string, swatch: HTMLElement, ...rest: HTMLElement[]): HTMLElement =>
  html(
    'div',
    { class: 'step', role: 'group', 'aria-label': name },
    swatch,
    html('span', { class: 'stage' }, name),
    ...rest,
  )
