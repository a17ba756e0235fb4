import { type ColorInput, type ColorSpaceName, Gradient, type HueArc } from 'bitecs-color'

const WITHOUT_HUE: ColorSpaceName[] = ['Oklaba', 'Laba', 'Srgba', 'LinearRgba', 'Xyza']
const WITH_HUE: ColorSpaceName[] = ['Oklcha', 'Lcha', 'Hsla', 'Hsva', 'Hwba']
const ARCS: HueArc[] = ['shorter', 'longer', 'increasing', 'decreasing']

export interface Row {
  title: string
  mixes: { space: ColorSpaceName; gradient: Gradient }[]
}

/** Every way from one color to another. `Color.mix`, `colors.mix` and tweens take the same two options. */
export function mixEveryWay(from: ColorInput, to: ColorInput): Row[] {
  const row = (title: string, spaces: ColorSpaceName[], hue: HueArc = 'shorter'): Row => ({
    title,
    mixes: spaces.map((space) => ({ space, gradient: new Gradient([from, to], { space, hue }) })),
  })
  return [row('Straight line', WITHOUT_HUE), ...ARCS.map((arc) => row(`Hue ${arc}`, WITH_HUE, arc))]
}
