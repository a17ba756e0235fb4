import { flash } from './flash/index.ts'
import { hue } from './hue/index.ts'
import { inherit } from './inherit/index.ts'
import { layers } from './layers/index.ts'
import { luminance } from './luminance/index.ts'
import { mix } from './mix/index.ts'
import { tint } from './tint/index.ts'

/** The order of the formula's steps within each phase, of the systems, and of the components in a save. */
export const EFFECTS = [mix, hue, luminance, tint, inherit, layers, flash] as const
