import { messageOf } from '../facts/format.ts'
import { createFieldInput } from '../inspector/field-input.ts'
import { dropdown, html, iconButton, setText } from '../panel/dom.ts'
import { focusIn } from '../panel/focus.ts'
import { createSwatch, paintSwatch } from '../panel/swatch.ts'
import type { Changes, Control, FormRow } from './controls.ts'

export interface Form {
  readonly element: HTMLElement
  /** Rows that it has already stay in the page, with their focus and what was typed. */
  setRows(groups: readonly FormRow[][]): void
  draw(): void
  /** Forgets what was typed, and its error. */
  reset(): void
}

interface ControlView {
  readonly element: HTMLElement
  readonly draw: (control: Control) => void
  readonly reset?: () => void
}

interface RowView {
  readonly element: HTMLElement
  readonly views: readonly ControlView[]
  controls: readonly Control[]
}

const FOCUSABLE = 'input, select, button:enabled'

function createView(control: Control, submit: (text: string) => boolean, cancel: () => void): ControlView {
  const { kind, label, hint = '', number, choices = [] } = control
  if (kind === 'field') {
    const input = createFieldInput({ label, hint, number }, 'layer-error', submit, cancel)
    const swatch = control.color && createSwatch()
    if (swatch) input.element.prepend(swatch)
    return {
      element: input.element,
      reset: () => input.reset(),
      draw({ value, color }) {
        input.draw(value, false)
        if (swatch) paintSwatch(swatch, color)
      },
    }
  }
  if (kind === 'choice') {
    const menu = dropdown(label, choices, (index) => submit(choices[index]))
    menu.title = label
    return { element: menu, draw: ({ value }) => menu.value === value || (menu.value = value) }
  }
  if (kind === 'check') {
    const box = html('input', { type: 'checkbox', 'aria-label': label })
    box.addEventListener('change', () => submit(String(box.checked)))
    return {
      element: html('label', { class: 'check' }, box, label),
      draw: ({ value }) => (box.checked = value === 'true'),
    }
  }
  const button =
    kind === 'add'
      ? html('button', { class: 'action', 'aria-label': label }, label)
      : iconButton('remove', label, () => {})
  button.disabled = control.isDisabled ?? false
  button.addEventListener('click', () => submit(''))
  return { element: button, draw() {} }
}

/** `apply` throws, and changes nothing, if the options are bad. */
export function createForm(apply: (changes: Changes) => void, redraw: () => void): Form {
  const element = html('div', { class: 'form' })
  const error = html('p', { id: 'layer-error', class: 'error', role: 'alert' })
  let rows = new Map<string, RowView>()
  /** Drawing hundreds of fields in every frame would be a waste: they change only with the rows or by the user. */
  let isStale = true

  function reset(): void {
    for (const { views } of rows.values()) for (const view of views) view.reset?.()
    error.remove()
    isStale = true
  }

  function cancel(): void {
    reset()
    redraw()
  }

  function submit(row: HTMLElement, control: Control, text: string): boolean {
    try {
      apply(control.change(text))
    } catch (thrown) {
      setText(error, messageOf(thrown))
      if (row.nextSibling !== error) row.after(error)
      error.scrollIntoView({ block: 'nearest' })
      // A menu or a box goes back to the value.
      isStale = true
      redraw()
      return false
    }
    cancel()
    return true
  }

  function createRow([title, ...controls]: FormRow): RowView {
    const views = controls.map((control, i) =>
      createView(control, (text) => submit(row.element, row.controls[i], text), cancel),
    )
    const parts = html('div', {}, ...views.map((view) => view.element))
    const row: RowView = {
      element: html('div', { class: 'option' }, html('span', {}, title), parts),
      controls,
      views,
    }
    return row
  }

  element.addEventListener('focusout', () => (isStale = true))

  return {
    element,
    reset,
    setRows(groups) {
      const focusable = (): HTMLElement[] => [...element.querySelectorAll<HTMLElement>(FOCUSABLE)]
      const focused = focusIn(element)
      const place = focusable().findIndex((each) => each === focused)
      const before = rows
      rows = new Map()
      const wanted = groups.map((group) =>
        group.map((described) => {
          const [title, ...controls] = described
          const shape = JSON.stringify([
            title,
            controls.map(({ label, number, choices, isDisabled }) => [label, number, choices, isDisabled]),
          ])
          const row = Object.assign(before.get(shape) ?? createRow(described), { controls })
          before.delete(shape)
          rows.set(shape, row)
          return row.element
        }),
      )
      for (const gone of before.values()) {
        // First, so that the blur which follows cannot apply a half-typed edit.
        for (const view of gone.views) view.reset?.()
        if (gone.element.nextSibling === error) error.remove()
        gone.element.remove()
      }
      wanted.forEach((elements, i) => {
        const group = element.children[i] ?? element.appendChild(html('div'))
        elements.forEach(
          (row, j) =>
            row.parentNode ?? group.insertBefore(row, j > 0 ? elements[j - 1].nextSibling : group.firstChild),
        )
      })
      isStale = true
      if (!focused || focused.isConnected) return
      const all = focusable()
      // Never another's ×, where the Enter that was meant for a field would remove something.
      const next = all.slice(Math.min(place, all.length - 1)).find((each) => !each.matches('.square'))
      const heir = all.find(({ ariaLabel }) => ariaLabel === focused.ariaLabel) ?? next
      heir?.focus()
    },
    draw() {
      if (!isStale) return
      isStale = false
      for (const { views, controls } of rows.values()) views.forEach((view, i) => view.draw(controls[i]))
    },
  }
}
