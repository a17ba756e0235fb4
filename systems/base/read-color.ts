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

const rows = /* @__PURE__ */ new Map<string | number, number>()
/** By row: the color's own space, and a bit for each space that it is known in. */
const ownTags = /* @__PURE__ */ new Uint8Array(REMEMBERED_COLORS)
const knownTags = /* @__PURE__ */ new Uint16Array(REMEMBERED_COLORS)
/** By space: the channels of each row. */
const channelsByTag: (Float64Array | undefined)[] = []

function remember(row: number, { tag }: Space, color: Channels): void {
  const channels = (channelsByTag[tag] ??= new Float64Array(REMEMBERED_COLORS * CHANNELS))
  for (let i = 0; i < CHANNELS; i++) channels[row * CHANNELS + i] = color[i]
  knownTags[row] |= 1 << tag
}

function recall(row: number, { tag }: Space, out: Channels): void {
  const channels = channelsByTag[tag]!
  const at = row * CHANNELS
  out[0] = channels[at]
  out[1] = channels[at + 1]
  out[2] = channels[at + 2]
  out[3] = channels[at + 3]
}

function parse(input: string | number, scratch: Channels): number {
  const own = loadChannels(toColor(input), scratch)
  if (rows.size === REMEMBERED_COLORS) rows.clear()
  const row = rows.size
  rows.set(input, row)
  ownTags[row] = own.tag
  knownTags[row] = 0
  remember(row, own, scratch)
  return row
}

function readRemembered(input: string | number, out: Channels, space?: Space): Space {
  const row = rows.get(input) ?? parse(input, out)
  const own = SPACES[ownTags[row]]
  const wanted = space ?? own
  if (knownTags[row] & (1 << wanted.tag)) {
    recall(row, wanted, out)
  } else {
    recall(row, own, out)
    convert(out, own, wanted)
    remember(row, wanted, out)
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
