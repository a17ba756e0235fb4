import { colorField, type EffectOverlay, readLinear } from '../../debug/facts/fields.ts'

export const overlay: EffectOverlay = {
  listFields: (colors) => [colorField('Tint color', readLinear, (eid, color) => colors.tint(eid, color))],
}
