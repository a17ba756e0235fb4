import { GOLDEN_STEP } from '../../src/color.ts'
import { createOperand, type Matrix } from '../../src/math.ts'
import { isInsideGamut } from '../../src/operations/gamut.ts'
import { readLuminance } from '../../src/operations/luminance.ts'
import { convert, linearRgb, oklch } from '../../src/spaces/index.ts'
import type { Channels } from '../../src/spaces/space.ts'
import { XYZ_FROM_LINEAR } from '../../src/spaces/xyz.ts'
import { cvdMatrix } from '../../src/toolkit/cvd.ts'
import type { DebugView } from '../core.ts'
import type { Parts } from '../parts.ts'

/** A way to show the whole scene. */
export interface SceneView {
  readonly name: string
  readonly create?: () => DebugView
}

/** Those of `Color.dispersed`. */
const DISTINCT_LIGHTNESS = 0.75
const DISTINCT_CHROMA = 0.1

/** Colors outside the gamut show in magenta, and the rest as grays dimmed by this factor. */
const IN_GAMUT_DIMMING = 0.25

const luminance = /* @__PURE__ */ createOperand()

function luminanceMatrix(): Matrix {
  const weights = XYZ_FROM_LINEAR.slice(3, 6)
  return [...weights, ...weights, ...weights]
}

function showDistinct(color: Channels, eid: number): void {
  color[0] = DISTINCT_LIGHTNESS
  color[1] = DISTINCT_CHROMA
  color[2] = (Math.imul(eid, GOLDEN_STEP) / 2 ** 32) * 360
  convert(color, oklch, linearRgb)
}

function showOutOfGamut(color: Channels): void {
  const isInside = isInsideGamut(color)
  readLuminance(color, linearRgb, luminance)
  color[0] = color[2] = isInside ? luminance.value * IN_GAMUT_DIMMING : 1
  color[1] = isInside ? color[0] : 0
}

export const NORMAL_VIEW: SceneView = { name: 'Normal view' }

export const VIEWS: readonly SceneView[] = [
  NORMAL_VIEW,
  { name: 'Protanopia', create: () => ({ matrix: cvdMatrix('protan', 1) }) },
  { name: 'Deuteranopia', create: () => ({ matrix: cvdMatrix('deutan', 1) }) },
  { name: 'Tritanopia', create: () => ({ matrix: cvdMatrix('tritan', 1) }) },
  { name: 'Luminance', create: () => ({ matrix: luminanceMatrix() }) },
  { name: 'Distinct colors', create: () => ({ replace: showDistinct }) },
  { name: 'Out of gamut', create: () => ({ replace: showOutOfGamut }) },
]

/** Shows from the next update on. */
export function showView(parts: Parts, { create }: SceneView): void {
  if (!create && !parts.view) return
  parts.view = create?.()
  parts.baseColors.members.addTo(parts.store.flags.dirty)
}
