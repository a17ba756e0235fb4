import { type EffectOverlay, numberField } from '../../debug/facts/fields.ts'

export const overlay: EffectOverlay = {
  listFields: (colors) => [
    numberField('Hue shift', 'degrees', [5, '°'], (eid, degrees) => colors.shiftHue(eid, degrees)),
    numberField('Hue speed', 'speed', [5, '°/s'], (eid, speed) => colors.cycleHue(eid, speed)),
  ],
}
