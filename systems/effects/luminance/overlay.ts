import { type EffectOverlay, NEW_SECONDS, numberField } from '../../debug/facts/fields.ts'

export const overlay: EffectOverlay = {
  listFields: (colors, setColumns) => [
    numberField('Luminance shift', 'amount', [0.02, '+'], (eid, amount) =>
      colors.shiftLuminance(eid, amount),
    ),
    numberField('Pulse amount', 'pulse', [0.02, '~'], (eid, pulse, row) =>
      setColumns(eid, { pulse, period: row?.period || NEW_SECONDS }),
    ),
    numberField('Pulse period', 'period', [0.1, 's'], (eid, period) => setColumns(eid, { period })),
  ],
  tweenedField: 'amount',
}
