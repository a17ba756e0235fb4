import { checkChoice, checkFinite, refuse } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { type Matrix, transform } from '../math.ts'
import { linearRgb } from '../spaces/index.ts'
import { CVD_MATRICES, type ColorDeficiency } from './cvd-matrices.ts'
import { edit, type SameSpace } from './edit.ts'

/** The matrix on linear RGB for any severity, by a straight line between the two nearest published ones. */
export function cvdMatrix(deficiency: ColorDeficiency, severity: number): Matrix {
  checkChoice('deficiency', deficiency, Object.keys(CVD_MATRICES))
  if (checkFinite('severity', severity) < 0 || severity > 1) refuse('severity', 'from 0 to 1', severity)
  const matrices = CVD_MATRICES[deficiency]
  const place = severity * (matrices.length - 1)
  const above = matrices[Math.ceil(place)]
  return matrices[Math.floor(place)].map((below, i) => below + (above[i] - below) * (place % 1))
}

/**
 * How a color looks with a color vision deficiency (Machado et al. 2009), from severity 0, normal vision, to 1.
 * Vivid colors can land a little outside the gamut.
 * @example deltaE2000(simulateCvd(ally, 'deutan'), simulateCvd(enemy, 'deutan'))
 */
export function simulateCvd<C extends ColorInput>(
  color: C,
  deficiency: ColorDeficiency,
  severity = 1,
): SameSpace<C> {
  const matrix = cvdMatrix(deficiency, severity)
  return edit(color, linearRgb, (linear) => transform(matrix, linear))
}
