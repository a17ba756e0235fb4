import { refuse } from '../checks.ts'
import type { AnyColor, ColorModel } from '../color-types.ts'
import { wrapHue } from '../math.ts'
import { ALPHA, type Channels, createChannels, NO_CHANNEL } from '../spaces/space.ts'
import type { MixSpace } from './mix.ts'

/** A color model, seen as something to interpolate in. */
export interface ModelSpace extends MixSpace {
  read(color: AnyColor): Channels
  write(channels: Channels): AnyColor
}

export function modelSpaceOf(model: ColorModel): ModelSpace {
  if (typeof model?.fromColor !== 'function' || typeof model.toColor !== 'function') {
    refuse('space', 'the name of a color space, or a model with fromColor and toColor', model)
  }
  const hue = model.hueIndex ?? NO_CHANNEL
  let length = ALPHA
  const tupleOf = (channels: Channels): number[] => Array.from(channels.subarray(0, length))
  return {
    hue,
    isGray: (channels) => model.isGray?.(tupleOf(channels)) ?? false,
    read(color) {
      const tuple = model.fromColor(color)
      if (!(tuple.length <= ALPHA)) refuse('A model to mix in', 'one with at most three channels', tuple)
      length = tuple.length
      const channels = createChannels()
      channels.set(tuple)
      channels[ALPHA] = color.alpha
      return channels
    },
    write(channels) {
      const tuple = tupleOf(channels)
      if (hue !== NO_CHANNEL) tuple[hue] = wrapHue(tuple[hue])
      return model.toColor(tuple, channels[ALPHA])
    },
  }
}
