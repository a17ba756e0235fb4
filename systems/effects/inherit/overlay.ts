import type { EffectOverlay } from '../../debug/facts/fields.ts'

/** It has nothing to edit, so it shows in the tint's line. */
export const overlay: EffectOverlay = {}
