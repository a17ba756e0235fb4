// The colors of a decoded picture.
import { checkInteger, classOf, describe, refuse } from '../../checks.ts'
import { GOLDEN_STEP } from '../../color.ts'
import { addSwatch, checkColorCount, createPalette, fromBytes, type Palette, type Place } from './palette.ts'

/** A decoded picture, such as an `ImageData`: sRGB bytes of red, green, blue and alpha, row by row. */
export interface Pixels {
  readonly data: Uint8Array | Uint8ClampedArray
  readonly width: number
  readonly height: number
}

const BYTES_PER_PIXEL = 4
const ALPHA = 0xff
const CACHE_BITS = 16

/** Also a picture that does not show its pixels, so that the error is about that. */
export const isPicture = (value: unknown): value is Pixels =>
  typeof value === 'object' && value !== null && ('data' in value || 'width' in value || 'isTexture' in value)

export function readPixels(pixels: Pixels): Palette {
  checkPixels(pixels)
  const { data, width, height } = pixels
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  const place: Place = { describe: () => `a picture of ${width} × ${height} pixels` }
  const packed = width === 1 || height === 1 ? everyPixel(view, place) : distinctPixels(view, place)
  if (!packed.some((rgba) => rgba & ALPHA)) {
    throw new RangeError(
      `A palette needs a color, but ${place.describe()} is fully transparent. Was it drawn before the image had loaded?`,
    )
  }
  const palette = createPalette()
  for (const rgba of packed) {
    // A canvas drops the color under a fully transparent pixel, and other decoders keep it.
    const bytes = [24, 16, 8, 0].map((shift) => (rgba & ALPHA ? (rgba >>> shift) & 0xff : 0))
    addSwatch(palette, place, fromBytes(bytes))
  }
  return palette
}

function checkPixels(pixels: Pixels & { readonly colorSpace?: unknown }): void {
  const { data, width, height, colorSpace = 'srgb' } = pixels
  if (data === undefined) {
    const [found, drawn] = 'isTexture' in pixels ? ['a texture', 'its image'] : [describe(pixels), 'it']
    throw new TypeError(
      `Pixels must be { data, width, height }, but got ${found}, which has no data. Draw ${drawn} on a 2D canvas, ` +
        "and pass the context's getImageData(). Of a DataTexture, pass its image",
    )
  }
  if (!/^Uint8(Clamped)?Array$/.test(classOf(data))) {
    throw new TypeError(
      `The pixels' data must be a Uint8Array or a Uint8ClampedArray, but its type is ${classOf(data)}: convert it to sRGB bytes, 0 to 255`,
    )
  }
  if (colorSpace !== 'srgb') {
    refuse("The pixels' colorSpace", `"srgb", as from getImageData(…, { colorSpace: 'srgb' })`, colorSpace)
  }
  checkInteger("The pixels' width", width, 1, 2 ** 32)
  checkInteger("The pixels' height", height, 1, 2 ** 32)
  const length = width * height * BYTES_PER_PIXEL
  if (data.length !== length) {
    const cure =
      data.length === width * height * 3 ? 'add an alpha of 255 to each' : 'decode them as 8-bit RGBA'
    throw new RangeError(
      `${width} × ${height} pixels of red, green, blue and alpha have ${length} bytes, but the data has ${data.length}: ${cure}`,
    )
  }
}

/** In a strip, a color's position has a meaning, so no pixel is left out. */
function everyPixel(view: DataView, place: Place): number[] {
  const length = view.byteLength / BYTES_PER_PIXEL
  checkColorCount(length, place)
  return Array.from({ length }, (_, i) => view.getInt32(i * BYTES_PER_PIXEL))
}

function distinctPixels(view: DataView, place: Place): number[] {
  const found = new Set<number>()
  // Most pixels repeat an earlier one, and this knows them several times faster than the set does.
  const cache = new Int32Array(2 ** CACHE_BITS)
  for (let offset = 0, end = view.byteLength; offset < end; offset += BYTES_PER_PIXEL) {
    const rgba = view.getInt32(offset)
    const slot = Math.imul(rgba, GOLDEN_STEP) >>> (32 - CACHE_BITS)
    if (cache[slot] === rgba || (rgba & ALPHA) === 0) continue
    cache[slot] = rgba
    checkColorCount(found.add(rgba).size, place)
  }
  return [...found]
}
