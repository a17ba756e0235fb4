import type { TypedArray } from 'three'
import { ALPHA } from '../../../src/spaces/space.ts'
import { RGBA } from './attribute-writer.ts'
import { isPartial } from '../material/blending.ts'
import type { UpdateRanges } from './update-ranges.ts'

/** An array, and the way to have its changes sent. */
interface Floats {
  readonly array: TypedArray
  readonly ranges: Pick<UpdateRanges, 'coveredStart' | 'coveredEnd' | 'touch'>
}

/** The arrays of a target whose writes are no more than storing floats by seat. They have room for every seat. */
export interface Direct {
  /** RGB, `stride` floats apart. */
  colors: Floats | undefined
  stride: number
  /** Packed RGBA floats, if the target shows alpha. Their RGB is the game's, unless they are `colors` too. */
  alphas: Floats | undefined
  /** The entity in each seat, or `NOBODY`. It is negated where the seat's alpha is always 1. */
  owners: Int32Array
  /** False until an owner is first negated. */
  hasOpaque: boolean
  /** A seat that was given a partial alpha, or `NO_SEAT`. The target takes it when it finishes. */
  fading: number
  /** How many ids this upload has stored one by one. */
  scattered: number
}

export const NO_SEAT = -1

/** Notes that alphas have changed among the seats from `start` up to `end`. */
export function touchAlphas(direct: Direct, start: number, end: number): void {
  const { array, ranges } = direct.alphas!
  ranges.touch(start * RGBA, end * RGBA)
  for (let seat = start; seat < end && direct.fading === NO_SEAT; seat++)
    if (isPartial(array[seat * RGBA + ALPHA])) direct.fading = seat
}
