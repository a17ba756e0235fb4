import type { AnyColor, ColorIn, ColorInput } from '../color-types.ts'
import { colorFromChannels, loadChannels, toColor } from '../color-value.ts'
import { spaceOf } from '../spaces/index.ts'
import { type Channels, type ColorSpaceName, createChannels, type Space } from '../spaces/space.ts'

/** A color in the same space as the input `C`, as far as its type tells. */
export type SameSpace<C extends ColorInput> = C extends { readonly space: infer S extends ColorSpaceName }
  ? ColorIn<S>
  : AnyColor

/** A fresh copy of a color's channels in `space`. Not a shared one, since callbacks may call the toolkit again. */
export function channelsIn(color: ColorInput, space: Space): Channels {
  const channels = createChannels()
  loadChannels(toColor(color), channels, space)
  return channels
}

/**
 * Lets `change` edit a color's channels in a working space, which may depend on the color's own, and converts back.
 * If nothing changed, the color is spared the round trip.
 */
export function edit<C extends ColorInput>(
  input: C,
  where: Space | ((own: Space) => Space),
  change: (channels: Channels, working: Space, own: Space) => void,
): SameSpace<C> {
  const color = toColor(input)
  const own = spaceOf(color.space)
  const working = typeof where === 'function' ? where(own) : where
  const channels = channelsIn(color, working)
  const before = channels.slice()
  change(channels, working, own)
  const isSame = channels.every((value, i) => value === before[i])
  return (isSame ? color : colorFromChannels(channels, working, own)) as SameSpace<C>
}
