export const RADIANS_PER_DEGREE = Math.PI / 180

/** A 3×3 matrix, row by row. */
export type Matrix = readonly number[]

/**
 * A number handed to a hot function. Engines allocate a box for each fraction that crosses a call they did
 * not inline; a reused operand keeps the frame free of that garbage.
 */
export interface Operand {
  value: number
}

/**
 * Starts as a fraction, so that engines store the field as a float. A literal would share its shape with every other
 * `{ value }` in the program, and the first of those to hold an object would put each number written here on the heap.
 */
class FloatField implements Operand {
  value = 0.5
}

export const createOperand = (): Operand => new FloatField()

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max)

/** The same angle in 0 ≤ hue < 360. */
export function wrapHue(degrees: number): number {
  return degrees > 0 && degrees < 360 ? degrees : ((degrees % 360) + 360) % 360
}

/** Multiplies the first three numbers of `vector` by `matrix`, in place. */
export function transform(matrix: Matrix, vector: Float64Array): void {
  const x = vector[0]
  const y = vector[1]
  const z = vector[2]
  vector[0] = matrix[0] * x + matrix[1] * y + matrix[2] * z
  vector[1] = matrix[3] * x + matrix[4] * y + matrix[5] * z
  vector[2] = matrix[6] * x + matrix[7] * y + matrix[8] * z
}
