import type { Matrix } from '../../src/math.ts'
import { XYZ_FROM_LINEAR } from '../../src/spaces/xyz.ts'
import { cvdMatrix } from '../../src/toolkit/cvd.ts'
import type { Frame } from '../frame.ts'
import { View } from '../modes.ts'

/** A way to show the whole scene. */
export interface SceneView {
  readonly name: string
  readonly mode: number
  readonly matrix?: () => Matrix
}

function luminanceMatrix(): Matrix {
  const weights = XYZ_FROM_LINEAR.slice(3, 6)
  return [...weights, ...weights, ...weights]
}

export const NORMAL_VIEW: SceneView = { name: 'Normal view', mode: View.None }

export const VIEWS: readonly SceneView[] = [
  NORMAL_VIEW,
  { name: 'Protanopia', mode: View.Matrix, matrix: () => cvdMatrix('protan', 1) },
  { name: 'Deuteranopia', mode: View.Matrix, matrix: () => cvdMatrix('deutan', 1) },
  { name: 'Tritanopia', mode: View.Matrix, matrix: () => cvdMatrix('tritan', 1) },
  { name: 'Luminance', mode: View.Matrix, matrix: luminanceMatrix },
  { name: 'Distinct colors', mode: View.Distinct },
  { name: 'Out of gamut', mode: View.OutOfGamut },
]

/** Shows from the next update on. */
export function showView(frame: Frame, { mode, matrix }: SceneView): void {
  if (mode === View.None && frame.view === View.None) return
  frame.view = mode
  if (matrix) frame.viewMatrix = matrix()
  frame.store.tables.BaseColor.members.addTo(frame.store.flags.dirty)
}
