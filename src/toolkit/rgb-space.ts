import { checkChoice, checkOptions } from '../checks.ts'
import { linearRgb, spaceOf } from '../spaces/index.ts'
import type { Space } from '../spaces/space.ts'

/** Which RGB numbers an operation works on. */
export interface RgbOptions {
  /** `'LinearRgba'` (default) is how light behaves; `'Srgba'` matches CSS, the 2D canvas and most image editors. */
  space?: 'LinearRgba' | 'Srgba'
}

export function rgbSpaceOf(options: RgbOptions = {}): Space {
  const { space } = checkOptions('the options', options, ['space'])
  if (space === undefined) return linearRgb
  checkChoice('space', space, ['LinearRgba', 'Srgba'])
  return spaceOf(space)
}
