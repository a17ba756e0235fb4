import { checkFinite, checkInteger, refuse } from '../checks.ts'
import type { AnyColor, ColorModel } from '../color-types.ts'
import { wrapHue } from '../math.ts'
import { ALPHA, type Channels, createChannels, NO_CHANNEL } from '../spaces/space.ts'
import type { MixSpace } from './mix.ts'

/** A color model, seen as something to interpolate in. */
export interface ModelSpace extends MixSpace {
  read(color: AnyColor): Channels
  write(channels: Channels): AnyColor
}

/** A model whose later channels follow from its first three, as CAM16's six do. */
export interface RedundantModel {
  /** The model of those three alone. Mixing in it gives the same colors. */
  readonly essentials?: ColorModel
}

export function modelSpaceOf(model: ColorModel & RedundantModel): ModelSpace {
  if (typeof model?.fromColor !== 'function' || typeof model.toColor !== 'function') {
    refuse('space', 'the name of a color space, or a model with fromColor and toColor', model)
  }
  if (model.essentials) return modelSpaceOf(model.essentials)
  const hue = model.hueIndex ?? NO_CHANNEL
  let length = ALPHA
  const tupleOf = (channels: Channels): number[] => Array.from(channels.subarray(0, length))
  return {
    hue,
    isGray: (channels) => model.isGray?.(tupleOf(channels)) ?? false,
    read(color) {
      const tuple = model.fromColor(color)
      if (!(tuple?.length >= 1 && tuple.length <= ALPHA)) {
        refuse('The tuple of a model to mix in', 'an array of one to three numbers', tuple)
      }
      length = tuple.length
      if (hue !== NO_CHANNEL) checkInteger('hueIndex', hue, 0, length - 1)
      const channels = createChannels()
      for (let i = 0; i < length; i++) channels[i] = checkFinite("A channel of the model's tuple", tuple[i])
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
