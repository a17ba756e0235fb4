// Reads the colors that calls take. Games name the same few again and again, so text and numbers are remembered.
import type { ColorInput } from '../../src/color-types.ts'
import { isColor, loadChannels, toColor } from '../../src/color-value.ts'
import { wrapHue } from '../../src/math.ts'
import { readInput } from '../../src/read-input.ts'
import { convert, SPACES } from '../../src/spaces/index.ts'
import { type Channels, NO_CHANNEL, type Space } from '../../src/spaces/space.ts'
import { checkFloats } from '../ecs/check-columns.ts'

/** With one more, all are forgotten. */
export const REMEMBERED_COLORS = 4096

const CHANNELS = 4

const slots = /* @__PURE__ */ new Map<string | number, number>()
/** By slot: the color's own space, and a bit for each space that it is known in. */
const ownTags = /* @__PURE__ */ new Uint8Array(REMEMBERED_COLORS)
const knownTags = /* @__PURE__ */ new Uint16Array(REMEMBERED_COLORS)
/** By space: the channels of each slot. */
const channelsByTag: (Float64Array | undefined)[] = []

function remember(slot: number, { tag }: Space, color: Channels): void {
  const channels = (channelsByTag[tag] ??= new Float64Array(REMEMBERED_COLORS * CHANNELS))
  for (let i = 0; i < CHANNELS; i++) channels[slot * CHANNELS + i] = color[i]
  knownTags[slot] |= 1 << tag
}

function recall(slot: number, { tag }: Space, out: Channels): void {
  const channels = channelsByTag[tag]!
  const at = slot * CHANNELS
  out[0] = channels[at]
  out[1] = channels[at + 1]
  out[2] = channels[at + 2]
  out[3] = channels[at + 3]
}

function parse(input: string | number, scratch: Channels): number {
  const own = loadChannels(toColor(input), scratch)
  if (slots.size === REMEMBERED_COLORS) slots.clear()
  const slot = slots.size
  slots.set(input, slot)
  ownTags[slot] = own.tag
  knownTags[slot] = 0
  remember(slot, own, scratch)
  return slot
}

function readRemembered(input: string | number, out: Channels, space?: Space): Space {
  const slot = slots.get(input) ?? parse(input, out)
  const own = SPACES[ownTags[slot]]
  const wanted = space ?? own
  if (knownTags[slot] & (1 << wanted.tag)) {
    recall(slot, wanted, out)
  } else {
    recall(slot, own, out)
    convert(out, own, wanted)
    remember(slot, wanted, out)
  }
  return own
}

/** A three.js color or JSON, which `toColor` would make a `Color` of. */
function readObject(input: ColorInput, out: Channels, space?: Space): Space {
  if (isColor(input)) return loadChannels(input, out, space)
  const own = readInput(input, out)
  if (own.hue !== NO_CHANNEL) out[own.hue] = wrapHue(out[own.hue])
  convert(out, own, space ?? own)
  return own
}

export const checkChannels = (color: Channels): Channels => checkFloats('A color channel', color)

/** Writes a color to `out`, in `space` if one is given, checked to fit float32 columns. Returns its own space. */
export function readColor(input: ColorInput, out: Channels, space?: Space): Space {
  const own =
    typeof input === 'string' || typeof input === 'number'
      ? readRemembered(input, out, space)
      : readObject(input, out, space)
  checkChannels(out)
  return own
}
