import { checkBoolean, checkFinite, checkNonNegative, checkOptions } from './checks.ts'
import { ColorChannels } from './color-channels.ts'
import type { AnyColor, ColorIn, ColorInput, ColorJson, MixOptions } from './color-types.ts'
import { formatCss } from './css/format.ts'
import { formatHex } from './css/hex.ts'
import { createOperand, type Operand, wrapHue } from './math.ts'
import { hueSpaceOf, rotateHue } from './operations/hue.ts'
import { readLuminance, setLuminance, shiftLuminance } from './operations/luminance.ts'
import { modelSpaceOf } from './operations/mix-in-model.ts'
import { alignHues, Arc, arcOf, interpolate } from './operations/mix.ts'
import { readInput } from './read-input.ts'
import { convert, hsl, linearRgb, oklab, spaceOf, SPACES, srgb } from './spaces/index.ts'
import {
  ALPHA,
  type Channels,
  type ColorSpaceName,
  createChannels,
  NO_CHANNEL,
  type Space,
} from './spaces/space.ts'

const MIX_OPTIONS = ['space', 'hue', 'premultiplied']

const own = createChannels()
const theirs = createChannels()
const parsed = createChannels()
const operand = createOperand()

/** Makes a color, refusing channels that are not finite and wrapping the hue. */
export function createColor<S extends ColorSpaceName = ColorSpaceName>(
  space: Space,
  c0: number,
  c1: number,
  c2: number,
  alpha: number,
): ColorIn<S> {
  if (!(Number.isFinite(c0) && Number.isFinite(c1) && Number.isFinite(c2) && Number.isFinite(alpha))) {
    ;[c0, c1, c2, alpha].forEach((value, i) =>
      checkFinite(`${space.name} ${space.channels[i] ?? 'alpha'}`, value),
    )
  }
  if (space.hue === 0) c0 = wrapHue(c0)
  else if (space.hue === 2) c2 = wrapHue(c2)
  // Adding 0 turns -0 into 0, which JSON could not tell apart.
  return new Color(space.tag, c0 + 0, c1 + 0, c2 + 0, alpha + 0) as unknown as ColorIn<S>
}

/** Makes a color in `space` from channels that are in `current`. Overwrites `channels`. */
export function colorFromChannels<S extends ColorSpaceName = ColorSpaceName>(
  channels: Channels,
  current: Space,
  space: Space = current,
): ColorIn<S> {
  convert(channels, current, space)
  return createColor<S>(space, channels[0], channels[1], channels[2], channels[ALPHA])
}

export const isColor = (value: unknown): value is AnyColor => value instanceof Color

export function toColor(input: ColorInput): AnyColor {
  return isColor(input) ? input : colorFromChannels(parsed, readInput(input, parsed))
}

/** Copies a color to `out`, converted to `space` if one is given. Returns the color's own space. */
export function loadChannels(color: AnyColor | ColorChannels, out: Channels, space?: Space): Space {
  const { tag, c0, c1, c2, c3 } = color as ColorChannels
  out[0] = c0
  out[1] = c1
  out[2] = c2
  out[ALPHA] = c3
  if (space) convert(out, SPACES[tag], space)
  return SPACES[tag]
}

type Operation = (color: Channels, space: Space, operand: Operand) => Space

function apply(color: Color, operation: Operation, value: number): AnyColor {
  operand.value = value
  const space = loadChannels(color, own)
  return colorFromChannels(own, operation(own, space, operand), space)
}

function withChannel(color: Color, working: Space, index: number, value: number): AnyColor {
  const space = loadChannels(color, own, working)
  own[index] = value
  return colorFromChannels(own, working, space)
}

function inSpace(color: AnyColor | Color, space: Space): AnyColor {
  if ((color as Color).tag === space.tag) return color as AnyColor
  return colorFromChannels(own, loadChannels(color, own), space)
}

const saturationSpaceOf = (space: Space): Space => (space.saturation === NO_CHANNEL ? hsl : space)

/** The behavior behind `ColorMethods`, which documents it. */
class Color extends ColorChannels {
  get hue(): number {
    const space = hueSpaceOf(SPACES[this.tag])
    loadChannels(this, own, space)
    return wrapHue(own[space.hue])
  }

  get saturation(): number {
    const space = saturationSpaceOf(SPACES[this.tag])
    loadChannels(this, own, space)
    return own[space.saturation]
  }

  get luminance(): number {
    readLuminance(own, loadChannels(this, own), operand)
    return operand.value
  }

  get isFullyTransparent(): boolean {
    return this.alpha <= 0
  }

  get isFullyOpaque(): boolean {
    return this.alpha >= 1
  }

  to(space: ColorSpaceName): AnyColor {
    return inSpace(this, spaceOf(space))
  }

  toLinear(): AnyColor {
    return inSpace(this, linearRgb)
  }

  toSrgba(): AnyColor {
    return inSpace(this, srgb)
  }

  toArray(): number[] {
    return [this.c0, this.c1, this.c2, this.alpha]
  }

  toHex(): string {
    loadChannels(this, own, srgb)
    return formatHex(own)
  }

  toCss(): string {
    return formatCss(own, loadChannels(this, own))
  }

  toJSON(): ColorJson {
    const { name, channels } = SPACES[this.tag]
    // Engines make literals with computed keys much more slowly, which shows when a long gradient is hashed.
    const fields: Record<string, number> = {}
    fields[channels[0]] = this.c0
    fields[channels[1]] = this.c1
    fields[channels[2]] = this.c2
    fields.alpha = this.alpha
    const json: Record<string, unknown> = {}
    json[name] = fields
    return json as unknown as ColorJson
  }

  override toString(): string {
    return this.toCss()
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `${this.space}(${this.toArray().join(', ')})`
  }

  equals(other: ColorInput, epsilon = 1e-6): boolean {
    checkNonNegative('epsilon', epsilon)
    const space = SPACES[this.tag]
    loadChannels(toColor(other), theirs, space)
    loadChannels(this, own)
    alignHues(own, theirs, space, Arc.Shorter)
    return own.every((value, i) =>
      i === space.hue
        ? space.isGray(own) || Math.abs(value - theirs[i]) <= epsilon * 360
        : Math.abs(value - theirs[i]) <= epsilon,
    )
  }

  withAlpha(alpha: number): AnyColor {
    return createColor(SPACES[this.tag], this.c0, this.c1, this.c2, alpha)
  }

  withHue(degrees: number): AnyColor {
    const space = hueSpaceOf(SPACES[this.tag])
    return withChannel(this, space, space.hue, wrapHue(checkFinite('hue', degrees)))
  }

  rotateHue(degrees: number): AnyColor {
    return apply(this, rotateHue, checkFinite('degrees', degrees))
  }

  withSaturation(saturation: number): AnyColor {
    const space = saturationSpaceOf(SPACES[this.tag])
    return withChannel(this, space, space.saturation, checkFinite('saturation', saturation))
  }

  withLuminance(luminance: number): AnyColor {
    return apply(this, setLuminance, checkFinite('luminance', luminance))
  }

  lighter(amount: number): AnyColor {
    return apply(this, shiftLuminance, checkFinite('amount', amount))
  }

  darker(amount: number): AnyColor {
    return apply(this, shiftLuminance, -checkFinite('amount', amount))
  }

  mix(other: ColorInput, factor: number, options?: MixOptions): AnyColor {
    const target = toColor(other)
    const space = SPACES[this.tag]
    checkFinite('factor', factor)
    if (options !== undefined) checkOptions('the mix options', options, MIX_OPTIONS)
    const arc = arcOf(options?.hue)
    const premultiplied = checkBoolean('premultiplied', options?.premultiplied ?? false)
    const where = options?.space
    const working =
      where === undefined ? space : typeof where === 'object' ? modelSpaceOf(where) : spaceOf(where)
    if (factor === 0 || factor === 1) return inSpace(factor === 0 ? this : target, space)

    if ('read' in working) {
      const from = working.read(this as unknown as AnyColor)
      const to = working.read(target)
      alignHues(from, to, working, arc)
      operand.value = factor
      interpolate(from, to, operand, working.hue, premultiplied)
      return inSpace(working.write(from), space)
    }
    loadChannels(this, own, working)
    loadChannels(target, theirs, working)
    alignHues(own, theirs, working, arc)
    operand.value = factor
    interpolate(own, theirs, operand, working.hue, premultiplied)
    return colorFromChannels(own, working, space)
  }

  distance(other: ColorInput): number {
    return Math.sqrt(this.distanceSquared(other))
  }

  distanceSquared(other: ColorInput): number {
    const space = SPACES[this.tag]
    const working = space === srgb || space === linearRgb ? space : oklab
    loadChannels(toColor(other), theirs, working)
    loadChannels(this, own, working)
    return (own[0] - theirs[0]) ** 2 + (own[1] - theirs[1]) ** 2 + (own[2] - theirs[2]) ** 2
  }
}
