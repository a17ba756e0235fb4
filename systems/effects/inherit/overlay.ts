import type { EffectOverlay } from '../../debug/fields.ts'

/** It has nothing to edit, so it shows in the tint's line. */
export const overlay: EffectOverlay = {}
