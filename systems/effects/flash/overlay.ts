import {
  colorField,
  type EffectOverlay,
  NEW_SECONDS,
  numberField,
  readLinear,
} from '../../debug/facts/fields.ts'
import { formatNumber } from '../../debug/facts/format.ts'

export const overlay: EffectOverlay = {
  listFields: (colors, setColumns) => [
    colorField('Flash color', readLinear, (eid, color, row) =>
      colors.flash(eid, color, { duration: row?.duration || NEW_SECONDS }),
    ),
    numberField('Flash duration', 'duration', [0.1, 's'], (eid, duration) =>
      setColumns(eid, { duration, strength: 1 }),
    ),
  ],
  readProgress: ({ strength, duration }) => ({
    name: 'Flash',
    share: 1 - strength,
    detail: `of ${formatNumber(duration)} s`,
  }),
}
