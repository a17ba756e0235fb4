// The spaces of CSS `color()`, and the D50 white of `lab()`. All figures are those of CSS Color 4's sample code.
import { type Matrix, transform } from '../math.ts'
import { lab, linearRgb, srgb, xyz } from '../spaces/index.ts'
import type { Channels, Space } from '../spaces/space.ts'
import { D65 } from '../spaces/xyz.ts'

/** The D50 white, from its chromaticity (0.3457, 0.3585). */
export const D50: readonly [number, number, number] = [0.9642956764295677, 1, 0.8251046025104602]

// Bradford adaptation of XYZ between the two whites.
// prettier-ignore
const D65_FROM_D50: Matrix = [
  0.955473421488075, -0.02309845494876471, 0.06325924320057072,
  -0.0283697093338637, 1.0099953980813041, 0.021041441191917323,
  0.012314014864481998, -0.020507649298898964, 1.330365926242124,
]

// prettier-ignore
const D50_FROM_D65: Matrix = [
  1.0479297925449969, 0.022946870601609652, -0.05019226628920524,
  0.02962780877005599, 0.9904344267538799, -0.017073799063418826,
  -0.009243040646204504, 0.015055191490298152, 0.7518742814281371,
]

// prettier-ignore
export const XYZ_FROM_LINEAR_P3: Matrix = [
  0.4865709486482162, 0.26566769316909306, 0.1982172852343625,
  0.2289745640697488, 0.6917385218365064, 0.079286914093745,
  0, 0.04511338185890264, 1.043944368900976,
]

// These three are only ever read, never inverted, so ten decimals are plenty.
// prettier-ignore
const XYZ_FROM_LINEAR_A98: Matrix = [
  0.5766690429, 0.1855582379, 0.1882286462,
  0.2973449753, 0.6273635663, 0.0752914585,
  0.0270313614, 0.0706888525, 0.9913375368,
]

// prettier-ignore
const XYZ_FROM_LINEAR_REC2020: Matrix = [
  0.6369580483, 0.1446169036, 0.1688809752,
  0.262700212, 0.6779980715, 0.0593017165,
  0, 0.028072693, 1.0609850577,
]

// prettier-ignore
const D50_FROM_LINEAR_PROPHOTO: Matrix = [
  0.7977666449, 0.1351812974, 0.0313477341,
  0.2880748288, 0.7118352342, 0.0000899369,
  0, 0, 0.8251046025,
]

/** Undoes a gamma curve, mirrored for negative values, that is straight below `knee`. */
function decode(color: Channels, gamma: number, knee = 0): void {
  for (let i = 0; i < 3; i++) color[i] *= Math.max(Math.abs(color[i]), knee) ** (gamma - 1)
}

function toLinear(color: Channels, toXyz: Matrix): Space {
  transform(toXyz, color)
  xyz.toParent(color)
  return linearRgb
}

/** For each space of `color()`, what brings its channels, in place, into the one of ours that it returns. */
export const PREDEFINED_SPACES: Record<string, (color: Channels) => Space> = {
  srgb: () => srgb,
  'srgb-linear': () => linearRgb,
  'display-p3'(color) {
    srgb.toParent(color)
    return toLinear(color, XYZ_FROM_LINEAR_P3)
  },
  'display-p3-linear': (color) => toLinear(color, XYZ_FROM_LINEAR_P3),
  'a98-rgb'(color) {
    decode(color, 563 / 256)
    return toLinear(color, XYZ_FROM_LINEAR_A98)
  },
  'prophoto-rgb'(color) {
    decode(color, 1.8, 1 / 32)
    transform(D50_FROM_LINEAR_PROPHOTO, color)
    return toLinear(color, D65_FROM_D50)
  },
  rec2020(color) {
    decode(color, 2.4)
    return toLinear(color, XYZ_FROM_LINEAR_REC2020)
  },
  xyz: () => xyz,
  'xyz-d65': () => xyz,
  'xyz-d50'(color) {
    transform(D65_FROM_D50, color)
    return xyz
  },
}

/** Adapts `Laba` or `Lcha` channels in place from the D50 of CSS to our D65, or back. Other spaces need nothing. */
export function adaptLab(color: Channels, space: Space, to: 'D50' | 'D65'): void {
  if (space !== lab && space.parent !== lab) return
  if (space !== lab) space.toParent(color)
  // Our Lab multiplies and divides by D65, so the D50 side trades one white for the other.
  lab.toParent(color)
  if (to === 'D65') {
    for (let i = 0; i < 3; i++) color[i] *= D50[i] / D65[i]
    transform(D65_FROM_D50, color)
  } else {
    transform(D50_FROM_D65, color)
    for (let i = 0; i < 3; i++) color[i] *= D65[i] / D50[i]
  }
  lab.fromParent(color)
  if (space !== lab) space.fromParent(color)
}
