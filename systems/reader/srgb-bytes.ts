// Linear light to a byte of sRGB, rounded as `packRgb` does it, with neither a power nor a search.
import { toByte } from '../../src/css/hex.ts'
import { srgb } from '../../src/spaces/index.ts'
import { createChannels } from '../../src/spaces/space.ts'

/** Bytes lie at least 1 / (255 × 12.92) apart in linear light, so no bucket holds two steps. */
const BUCKETS = 4096

/** For each bucket, what to add to a value's place among the buckets so that the sum's whole part is its byte. */
const offsets = /* @__PURE__ */ new Float64Array(BUCKETS)

/** Call it before `toSrgbByte`. Only the first call does any work. */
export function prepareSrgbBytes(): void {
  if (offsets[0] !== 0) return
  const color = createChannels()
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    color[0] = bucket / BUCKETS
    srgb.fromParent(color)
    const byte = toByte(color[0])
    color[0] = (byte + 0.5) / 255
    srgb.toParent(color)
    const step = Math.min(color[0] * BUCKETS, bucket + 1)
    offsets[bucket] = byte + 1 - step
  }
}

/** A column's value, which must not be negative, as a byte. It takes the column so that no float is passed, and boxed. */
export function toSrgbByte(column: Float32Array, eid: number): number {
  const place = column[eid] * BUCKETS
  return place < BUCKETS ? (place + offsets[place | 0]) | 0 : 255
}
