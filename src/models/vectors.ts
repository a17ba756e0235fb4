import { type Matrix, transform } from '../math.ts'
import { createChannels } from '../spaces/space.ts'
import type { Triple } from './model.ts'

const scratch = /* @__PURE__ */ createChannels()

/** The result of a step that works on channels in place, as a new triple. */
export function through(step: (channels: Float64Array) => void, triple: Readonly<Triple>): Triple {
  scratch.set(triple)
  step(scratch)
  return [scratch[0], scratch[1], scratch[2]]
}

export const multiply = (matrix: Matrix, triple: Readonly<Triple>): Triple =>
  through((channels) => transform(matrix, channels), triple)

export const mapTriple = (
  triple: Readonly<Triple>,
  map: (value: number, index: number) => number,
): Triple => [map(triple[0], 0), map(triple[1], 1), map(triple[2], 2)]

/** The inverse by cofactors. Published inverses are rounded, and would not round-trip. */
export function invert(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[(row % 3) * 3 + (column % 3)]
  const cofactor = (row: number, column: number): number =>
    at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1)
  const determinant = matrix[0] * cofactor(0, 0) + matrix[1] * cofactor(0, 1) + matrix[2] * cofactor(0, 2)
  return matrix.map((_, i) => cofactor(i % 3, Math.floor(i / 3)) / determinant)
}
