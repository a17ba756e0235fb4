import { SPACES } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import { colorField, colorOfRow, type EffectOverlay, numberField } from '../../debug/facts/fields.ts'
import { formatColor } from '../../debug/facts/format.ts'
import { readColor } from '../../base/read-color.ts'

/** Where a new mix starts, so that it shows. */
const NEW_FACTOR = 0.5

export const overlay: EffectOverlay = {
  listFields: (colors, setColumns) => [
    colorField(
      'Mix target',
      (row) => formatColor(colorOfRow(row)),
      // Keeps the mix's space, arc and factor, and a tween of that factor.
      (eid, color, row) => {
        if (!row || row.space >= SPACES.length) return colors.mix(eid, color, NEW_FACTOR)
        const target = createChannels()
        readColor(color, target, SPACES[row.space])
        const [c0, c1, c2, alpha] = target
        setColumns(eid, { c0, c1, c2, alpha })
      },
    ),
    numberField('Mix factor', 'factor', [0.05, ''], (eid, factor) => setColumns(eid, { factor })),
  ],
  tweenedField: 'factor',
}
