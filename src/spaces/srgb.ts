import { linearRgb } from './linear-rgb.ts'
import { defineSpace } from './space.ts'

// The transfer curve of IEC 61966-2-1, mirrored for negative values as in CSS Color 4.
export const SRGB_SLOPE = 12.92
export const SRGB_OFFSET = 0.055
export const SRGB_ENCODED_KNEE = 0.04045
// The standard's own rounded 0.0031308 would leave a sliver of values that do not round-trip.
export const SRGB_LINEAR_KNEE = SRGB_ENCODED_KNEE / SRGB_SLOPE
// Applied with `exp` and `log`, which engines run twice as fast as `**`.
export const SRGB_GAMMA = 2.4

export const srgb = defineSpace({
  name: 'Srgba',
  channels: ['red', 'green', 'blue'],
  parent: linearRgb,

  toParent(color) {
    for (let i = 0; i < 3; i++) {
      const size = Math.abs(color[i])
      color[i] =
        size <= SRGB_ENCODED_KNEE
          ? color[i] / SRGB_SLOPE
          : Math.sign(color[i]) * Math.exp(Math.log((size + SRGB_OFFSET) / (1 + SRGB_OFFSET)) * SRGB_GAMMA)
    }
  },

  fromParent(color) {
    for (let i = 0; i < 3; i++) {
      const size = Math.abs(color[i])
      if (size <= SRGB_LINEAR_KNEE) {
        color[i] *= SRGB_SLOPE
      } else {
        // Arranged so that 1 gives exactly 1.
        const root = Math.exp(Math.log(size) / SRGB_GAMMA)
        color[i] = Math.sign(color[i]) * (root + SRGB_OFFSET * (root - 1))
      }
    }
  },
})
