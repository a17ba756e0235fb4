import { colorField, type EffectOverlay, readLinear } from '../../debug/fields.ts'

export const overlay: EffectOverlay = {
  listFields: (colors) => [colorField('Tint color', readLinear, (eid, text) => colors.tint(eid, text))],
}
