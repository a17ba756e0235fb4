// The spaces in which CSS interpolates. Several are not among our ten.
import type { AnyColor } from '../../color-types.ts'
import { colorFromChannels, loadChannels } from '../../color-value.ts'
import { adaptLab, PREDEFINED_SPACES } from '../../css/predefined.ts'
import { transform } from '../../math.ts'
import { invert } from '../../models/vectors.ts'
import { hsl, hwb, lab, lch, linearRgb, oklab, oklch, srgb, xyz } from '../../spaces/index.ts'
import { type Channels, createChannels, type Space } from '../../spaces/space.ts'

export interface CssSpace {
  /** The one of ours that is the same, or has channels of the same meaning. */
  readonly nearest: Space
  read(color: AnyColor): Channels
  /** Overwrites `channels`. */
  write(channels: Channels): AnyColor
}

function channelsOf(color: AnyColor, space: Space): Channels {
  const channels = createChannels()
  loadChannels(color, channels, space)
  return channels
}

/** One of ours. For Lab and LCh, CSS has another white. */
function like(space: Space): CssSpace {
  return {
    nearest: space,
    read(color) {
      const channels = channelsOf(color, space)
      adaptLab(channels, space, 'D50')
      return channels
    },
    write(channels) {
      adaptLab(channels, space, 'D65')
      return colorFromChannels(channels, space)
    },
  }
}

/** A wide-gamut space of `color()`, where `encode` applies its curve. */
function wideRgb(name: string, encode: (channels: Channels) => void): CssSpace {
  const decode = PREDEFINED_SPACES[name]
  // Every curve leaves 0 and 1 alone, so the decoded primaries are the columns of the matrix.
  const primaries = [0, 1, 2].map((channel) => {
    const primary = createChannels()
    primary[channel] = 1
    decode(primary)
    return primary
  })
  const toLinear = [0, 1, 2].flatMap((row) => primaries.map((primary) => primary[row]))
  const fromLinear = invert(toLinear)
  return {
    nearest: srgb,
    read(color) {
      const channels = channelsOf(color, linearRgb)
      transform(fromLinear, channels)
      encode(channels)
      return channels
    },
    write: (channels) => colorFromChannels(channels, decode(channels), srgb),
  }
}

/** A gamma curve, mirrored for negative values, whose slope near 0 is at most `maxSlope`. */
const gammaCurve =
  (gamma: number, maxSlope = Number.MAX_VALUE) =>
  (channels: Channels): void => {
    for (let i = 0; i < 3; i++) channels[i] *= Math.min(Math.abs(channels[i]) ** (1 / gamma - 1), maxSlope)
  }

const createSpaces = (): Readonly<Record<string, CssSpace>> => ({
  srgb: like(srgb),
  hsl: like(hsl),
  hwb: like(hwb),
  lab: like(lab),
  lch: like(lch),
  oklab: like(oklab),
  oklch: like(oklch),
  // A straight line in one linear space is straight in all.
  'srgb-linear': like(linearRgb),
  'display-p3-linear': like(linearRgb),
  xyz: like(xyz),
  'xyz-d50': like(xyz),
  'xyz-d65': like(xyz),
  'display-p3': wideRgb('display-p3', srgb.fromParent),
  'a98-rgb': wideRgb('a98-rgb', gammaCurve(563 / 256)),
  'prophoto-rgb': wideRgb('prophoto-rgb', gammaCurve(1.8, 16)),
  rec2020: wideRgb('rec2020', gammaCurve(2.4)),
})

export const CSS_SPACES = /* @__PURE__ */ createSpaces()
