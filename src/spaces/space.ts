/** The tag that `BaseColor.space` stores for each space. Saved games hold these numbers: they never change. */
export const ColorSpace = {
  Srgba: 0,
  LinearRgba: 1,
  Hsla: 2,
  Hsva: 3,
  Hwba: 4,
  Laba: 5,
  Lcha: 6,
  Oklaba: 7,
  Oklcha: 8,
  Xyza: 9,
} as const

/** The tag of a space, 0 to 9. */
export type ColorSpace = (typeof ColorSpace)[ColorSpaceName]

/** The name of one of the ten spaces. */
export type ColorSpaceName = keyof typeof ColorSpace

/** Three channels and alpha. The math works on these in place, so that a frame allocates nothing. */
export type Channels = Float64Array

export const ALPHA = 3
export const NO_CHANNEL = -1

/** A chroma or saturation below this has no meaningful hue. */
export const GRAY_THRESHOLD = 1e-5

export const createChannels = (): Channels => new Float64Array(4)

/** What conversions and operations need to know of a space. The spaces form a tree with linear RGB at its root. */
export interface Space {
  readonly name: ColorSpaceName
  readonly tag: ColorSpace
  readonly channels: readonly [string, string, string]
  /** Where each notion is among the channels, or `NO_CHANNEL`. */
  readonly hue: number
  readonly saturation: number
  readonly lightness: number
  readonly parent: Space | undefined
  readonly depth: number
  readonly toParent: (color: Channels) => void
  readonly fromParent: (color: Channels) => void
  /** Whether the hue channel has no effect on this color. */
  readonly isGray: (color: Channels) => boolean
}

type Definition = Pick<Space, 'name' | 'channels' | 'parent' | 'toParent' | 'fromParent'> &
  Partial<Pick<Space, 'isGray'>>

export function defineSpace({ name, channels, parent, toParent, fromParent, isGray }: Definition): Space {
  return {
    name,
    tag: ColorSpace[name],
    channels,
    hue: channels.indexOf('hue'),
    saturation: channels.indexOf('saturation'),
    lightness: channels.indexOf('lightness'),
    parent,
    depth: parent ? parent.depth + 1 : 0,
    toParent,
    fromParent,
    isGray: isGray ?? ((color) => Math.abs(color[1]) < GRAY_THRESHOLD),
  }
}
