import { checkFinite, checkInteger, refuse } from '../checks.ts'
import type { AnyColor, ColorModel } from '../color-types.ts'
import { wrapHue } from '../math.ts'
import { ALPHA, type Channels, NO_CHANNEL } from '../spaces/space.ts'
import type { MixSpace } from './mix.ts'

export const MAX_MODEL_CHANNELS = 7

/** A color model, seen as something to interpolate in. Alpha keeps its place; a fourth channel and more follow it. */
export interface ModelSpace extends MixSpace {
  read(color: AnyColor): Channels
  write(channels: Channels): AnyColor
}

/** A model whose later channels follow from its first three, as CAM16's six do. */
export interface RedundantModel {
  /** The model of those three alone. Mixing in it gives the same colors. */
  readonly essentials?: ColorModel
}

export function checkModel(model: ColorModel): void {
  if (typeof model?.fromColor !== 'function' || typeof model.toColor !== 'function') {
    refuse('space', 'the name of a color space, or a model with fromColor and toColor', model)
  }
}

export function modelSpaceOf(model: ColorModel & RedundantModel): ModelSpace {
  checkModel(model)
  if (model.essentials) return modelSpaceOf(model.essentials)
  const hue = model.hueIndex ?? NO_CHANNEL
  const placeOf = (index: number): number => (index < ALPHA ? index : index + 1)
  let length = 0
  const tupleOf = (channels: Channels): number[] => Array.from({ length }, (_, i) => channels[placeOf(i)])
  return {
    hue: placeOf(hue),
    isGray: (channels) => model.isGray?.(tupleOf(channels)) ?? false,
    read(color) {
      const tuple = model.fromColor(color)
      length = checkInteger("The length of a model's tuple", tuple?.length, 1, MAX_MODEL_CHANNELS)
      if (hue !== NO_CHANNEL) checkInteger('hueIndex', hue, 0, length - 1)
      const channels = new Float64Array(Math.max(length, ALPHA) + 1)
      for (let i = 0; i < length; i++)
        channels[placeOf(i)] = checkFinite("A channel of the model's tuple", tuple[i])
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
