import { SwapField } from '../../../../components/color-layers.ts'
import { clearBit, hasBit, setBit } from '../../../../components/storage/bits.ts'
import { GOLDEN_STEP } from '../../../../src/color.ts'
import { Matcher } from '../../../../src/layer/match.ts'
import { MAX_LISTS } from '../../../../src/layer/pairs.ts'
import { createOperand } from '../../../../src/math.ts'
import { convert, linearRgb } from '../../../../src/spaces/index.ts'
import { ALPHA, createChannels } from '../../../../src/spaces/space.ts'
import type { Parts } from '../../../parts.ts'
import type { Slots } from '../slots.ts'
import { floatsOf } from '../step.ts'
import type { ReadSwap } from './swap-table.ts'

const CACHE_BITS = 10

const color = /* @__PURE__ */ createChannels()
const weight = /* @__PURE__ */ createOperand()

/**
 * Makes the function that gives an entity with swaps the stand-in for its base, from which both backends resolve.
 * Matching is dear, and a crowd has few team colors, so results are remembered by the records that they came from.
 */
export function createBaseSwap(
  { base, linearColors }: Parts,
  { table }: Slots,
  read: ReadSwap,
): (eid: number) => void {
  const matcher = new Matcher()
  const records = new Int32Array(SwapField.Size << CACHE_BITS)
  /** Three channels for each, and then 1 if any swap reaches the base. */
  const results = new Float32Array(4 << CACHE_BITS)

  function match(eid: number, at: number): void {
    const space = base.peek(eid, color)
    results[at + ALPHA] = 0
    if (!space) return
    for (let i = 0; i < ALPHA; i++) results[at + i] = color[i]
    convert(color, space, linearRgb)
    matcher.begin(color)
    for (let place = 0, pairs; place < MAX_LISTS && (pairs = read(eid, place, weight)); place++)
      matcher.add(pairs, weight)
    results[at + ALPHA] = +matcher.isReached
    if (!matcher.finish(color)) return
    convert(color, linearRgb, space)
    for (let i = 0; i < ALPHA; i++) results[at + i] = color[i]
  }

  /** Brings the base in the entity's record up to date, and tells whether that was needed. */
  function noteBase(eid: number, floats: Float32Array): boolean {
    let isNew = false
    color[ALPHA] = base.peek(eid, color)?.tag ?? -1
    for (let i = 0, at = SwapField.Size * eid + SwapField.Base; i <= ALPHA; i++, at++) {
      isNew ||= floats[at] !== color[i]
      floats[at] = color[i]
    }
    return isNew
  }

  /** The place of the entity's result. */
  function findResult(eid: number, swaps: Int32Array): number {
    let hash = 0
    for (let i = 0; i < SwapField.Size; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ swaps[SwapField.Size * eid + i], GOLDEN_STEP)
    const place = hash >>> (32 - CACHE_BITS)
    let flips = 0
    for (let i = 0; i < SwapField.Size; i++) {
      flips |= records[SwapField.Size * place + i] ^ swaps[SwapField.Size * eid + i]
      records[SwapField.Size * place + i] = swaps[SwapField.Size * eid + i]
    }
    if (flips !== 0) match(eid, 4 * place)
    return 4 * place
  }

  return (eid) => {
    const { swaps, unannounced } = table.hidden
    const { hidden } = linearColors
    // A hit or a status makes an entity dirty too.
    if (!noteBase(eid, floatsOf(swaps)) && !hasBit(unannounced, eid)) return
    const at = findResult(eid, swaps)
    // A change of the weights makes the entity dirty only while this is set.
    if (results[at + ALPHA] === 0) return clearBit(hidden.replaced, eid)
    setBit(hidden.replaced, eid)
    hidden.replaced0[eid] = results[at]
    hidden.replaced1[eid] = results[at + 1]
    hidden.replaced2[eid] = results[at + 2]
  }
}
