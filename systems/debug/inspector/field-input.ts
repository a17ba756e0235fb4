import type { Row } from '../../../components/storage/definition.ts'
import { html, setAttribute } from '../panel/dom.ts'
import type { Field } from '../facts/fields.ts'

export interface FieldInput {
  readonly element: HTMLElement
  /** Shows the row's value, unless the user is at work in the field. */
  draw(row: Row | undefined): void
  /** Drops what was typed, so that the next `draw` shows the value. */
  reset(): void
}

/** `submit` applies a text and tells whether it was good. `cancel` follows Escape. */
export function createFieldInput(
  { label, hint, number, read }: Field,
  submit: (text: string) => boolean,
  cancel: () => void,
): FieldInput {
  const input = html('input', {
    'aria-label': label,
    'aria-describedby': 'error',
    placeholder: hint,
    ...(number
      ? { type: 'number', step: String(number.step) }
      : { spellcheck: 'false', autocapitalize: 'off' }),
  })
  const element = html('label', { class: number ? 'field number' : 'field', title: label }, input)
  if (number) element.append(html('span', { 'aria-hidden': 'true' }, number.unit))
  let isEdited = false
  let isStale = true

  function reset(): void {
    isEdited = false
    isStale = true
    setAttribute(input, 'aria-invalid')
  }

  function commit(): void {
    if (isEdited && !submit(input.value)) setAttribute(input, 'aria-invalid', true)
  }

  input.addEventListener('input', () => (isEdited = true))
  input.addEventListener('change', commit)
  // No change is reported for a text that was typed and then put back as it was.
  input.addEventListener('blur', () => {
    if (!input.hasAttribute('aria-invalid')) reset()
  })
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') commit()
    if (event.key !== 'Escape' || !isEdited) return
    event.stopPropagation()
    cancel()
  })

  return {
    element,
    reset,
    draw(row) {
      if (!isStale && (isEdited || input.matches(':focus'))) return
      isStale = false
      const text = row ? read(row) : ''
      if (input.value !== text) input.value = text
      setAttribute(input, 'placeholder', number && /NaN|Infinity/.test(text) ? text : hint)
    },
  }
}
