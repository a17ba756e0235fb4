// Compiled, never run. An expected error that does not come fails the compilation too.
import { Color, type ColorIn, type ColorInput, type ColorLayerJson, easing, Gradient } from 'bitecs-color'
import { Color as ThreeColor } from 'three'

export function namedChannels(color: Color): number[] {
  switch (color.space) {
    case 'Srgba':
    case 'LinearRgba':
      return [color.red, color.green, color.blue]
    case 'Hsla':
      return [color.hue, color.saturation, color.lightness]
    case 'Hsva':
      return [color.hue, color.saturation, color.value]
    case 'Hwba':
      return [color.hue, color.whiteness, color.blackness]
    case 'Laba':
    case 'Oklaba':
      return [color.lightness, color.a, color.b]
    case 'Lcha':
    case 'Oklcha':
      return [color.lightness, color.chroma, color.hue]
    case 'Xyza':
      return [color.x, color.y, color.z]
  }
}

const unknownSpace = Color.from('tomato')
const gradient = new Gradient([[0, 'red'], { position: 2, color: unknownSpace, ease: 'quadIn' }])

export const numbers: number[] = [
  unknownSpace.hue + unknownSpace.saturation + unknownSpace.luminance + unknownSpace.alpha,
  unknownSpace.lighter(0.1).to('Oklcha').chroma,
  unknownSpace.toLinear().red,
  Color.WHITE.red,
  Color.fromArray('Hwba', [0, 0, 0]).whiteness,
  Color.dispersed(1).chroma,
  Color.xyz(0, 0, 0).toJSON().Xyza.y,
  gradient.at(1).toSrgba().red,
  easing({ bezier: [0.4, 0, 0.2, 1] })(0.5),
]
export const keepsSpace: ColorIn<'Hsva'> = Color.hsv(0, 1, 1)
  .rotateHue(9)
  .mix('red', 0.5, { space: 'Oklaba' })
export const inputs: ColorInput[] = [unknownSpace, 'red', 0xff0000, new ThreeColor(), unknownSpace.toJSON()]
export const narrowed = (value: unknown): string => (value instanceof Color ? value.toHex() : '')

// @ts-expect-error The space is not known yet.
export const red: number = unknownSpace.red
// @ts-expect-error Hsla has no chroma.
export const chroma: number = Color.hsl(0, 0, 0).chroma
// @ts-expect-error It may be undefined.
export const tried: Color = Color.tryFrom('red')
// @ts-expect-error Channels are read-only.
Color.srgb(0, 0, 0).red = 1
// @ts-expect-error No such space.
unknownSpace.to('oklch')
// @ts-expect-error An array is not a color.
Color.from([1, 0, 0])
// @ts-expect-error Not one of the three spaces.
Color.dispersed(0, 'Srgba')
// @ts-expect-error No such easing.
easing('easeInQuad')
// @ts-expect-error The domain is read-only.
gradient.domain[0] = 1

export const burning: ColorLayerJson = { blend: 'add', color: ['red', 'gold'], duration: 1 }
