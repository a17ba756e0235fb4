import { html, setAttribute } from '../panel/dom.ts'
import type { Field } from '../facts/fields.ts'

export interface FieldInput {
  readonly element: HTMLElement
  /** Shows the value, unless the user is typing. One that `isMoving` also waits while the field has the focus. */
  draw(text: string, isMoving: boolean): void
  /** Drops what was typed, so that the next `draw` shows the value. */
  reset(): void
}

/** `submit` applies a text and tells whether it was good. `cancel` follows Escape. `describedBy` lists ids. */
export function createFieldInput(
  { label, hint, number }: Pick<Field, 'label' | 'hint' | 'number'>,
  describedBy: string,
  submit: (text: string) => boolean,
  cancel: () => void,
): FieldInput {
  const input = html('input', {
    'aria-label': label,
    'aria-describedby': describedBy,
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
    // A number field gives no text for what is no number, and no text may mean "none".
    const text = input.validity.badInput ? 'NaN' : input.value
    if (isEdited && !submit(text)) setAttribute(input, 'aria-invalid', true)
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
    draw(text, isMoving) {
      if (!isStale && (isEdited || (isMoving && input.matches(':focus')))) return
      isStale = false
      if (input.value !== text) input.value = text
      setAttribute(input, 'placeholder', number && /NaN|Infinity/.test(text) ? text : hint)
    },
  }
}
