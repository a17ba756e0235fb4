// The form as data: each control says what it shows, and which options a new value changes.
import { Color } from '../../../src/color.ts'
import type { ColorLayerOptions } from '../../../src/layer/layer-types.ts'
import { type Field, parseNumber } from '../facts/fields.ts'
import { formatInSpace } from '../facts/format.ts'
import { parseColor } from '../facts/parse-color.ts'

export type Changes = Partial<ColorLayerOptions>

export interface Control extends Partial<Pick<Field, 'hint' | 'number'>> {
  readonly kind: 'field' | 'choice' | 'check' | 'add' | 'remove'
  /** No two controls of a form have the same. */
  readonly label: string
  readonly value: string
  readonly choices?: readonly string[]
  /** Shown beside a field. */
  readonly color?: Color
  /** Only for a button. */
  readonly isDisabled?: boolean
  /** Throws if the text is bad. */
  readonly change: (text: string) => Changes
}

export type FormRow = readonly [title: string, ...controls: Control[]]

/** What an arrow key adds, and the unit. */
export type Scale = readonly [step: number, unit: string]

export const textControl = (
  label: string,
  value: string,
  hint: string,
  change: Control['change'],
): Control => ({ kind: 'field', label, value, hint, change })

export const numberControl = (
  label: string,
  value: number | undefined,
  [step, unit]: Scale,
  change: (value: number) => Changes,
): Control => ({
  ...textControl(label, String(value ?? ''), '', (text) => change(parseNumber(label, text))),
  number: { step, unit },
})

/** Lets a field be empty, which shows `hint` and gives `whenEmpty`. */
export const optional = (control: Control, hint: string, whenEmpty: Changes): Control => ({
  ...control,
  hint,
  change: (text) => (text === '' ? whenEmpty : control.change(text)),
})

export const colorControl = (
  label: string,
  color: Color | undefined,
  change: (color: Color) => Changes,
): Control => ({
  ...textControl(label, color ? formatInSpace(color) : '', 'color', (text) =>
    change(Color.from(parseColor(text))),
  ),
  color,
})

export const choiceControl = <Choice extends string>(
  label: string,
  value: Choice,
  choices: readonly Choice[],
  change: (choice: Choice) => Changes,
): Control => ({ kind: 'choice', label, value, choices, change: (text) => change(text as Choice) })

export const checkControl = (label: string, isOn: boolean, change: (isOn: boolean) => Changes): Control => ({
  kind: 'check',
  label,
  value: String(isOn),
  change: (text) => change(text === 'true'),
})

export const buttonControl = (kind: 'add' | 'remove', label: string, change: () => Changes): Control => ({
  kind,
  label,
  value: '',
  change,
})
