import type { Vector4 } from 'three'
import { Group } from '../../../components/surface-groups.ts'
import { type Matrix, transform } from '../../../src/math.ts'
import { convert, linearRgb, oklab } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'

const color = /* @__PURE__ */ createChannels()

/**
 * Applies the matrix of the overlay's view to a screen's own colors. Its pixels do not get it, since the entities in the
 * picture have had it. The cover and the rim come with it applied.
 */
export function viewOwnColors(values: Vector4[], matrix: Matrix): void {
  for (const group of [Group.Base, Group.Factor, Group.FirstPull, Group.SecondPull]) {
    const isPull = group === Group.FirstPull || group === Group.SecondPull
    // A pull is premultiplied, and the way through RGB keeps that factor.
    values[group].toArray(color)
    if (isPull) convert(color, oklab, linearRgb)
    transform(matrix, color)
    for (let i = 0; i < 3; i++) color[i] = Math.max(color[i], 0)
    if (isPull) convert(color, linearRgb, oklab)
    values[group].fromArray(color)
  }
}
