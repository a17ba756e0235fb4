import type { BufferAttribute, InterleavedBuffer } from 'three'

export type GpuBuffer = BufferAttribute | InterleavedBuffer

interface Range {
  start: number
  count: number
}

/** Each range costs a call to the driver. More edits than this go as one range that spans them all. */
const MAX_RANGES = 8
/** That range grows by 1,024 RGB items at a time, so that most edits find themselves covered. */
const MARGIN = 3 * 1024

let wantsWhole = false

/** Finishes a target so that the buffers it flags are sent whole, now and from then on, whoever else writes to them. */
export function finishWhole(target: { finish?: () => void }): void {
  wantsWhole = true
  try {
    target.finish?.()
  } finally {
    wantsWhole = false
  }
}

/**
 * Tells the renderer which parts of a buffer to send. Ranges restrict an upload, so they must cover every edit
 * since the last one, the game's too, however long the mesh is hidden.
 */
export class UpdateRanges {
  /** An edit that starts from here up to `coveredEnd` needs no `touch`. */
  coveredStart = 0
  coveredEnd = 0
  readonly #buffer: GpuBuffer
  /** The first edits that the renderer has not yet taken. */
  readonly #edits: Range[] = Array.from({ length: MAX_RANGES }, () => ({ start: 0, count: 0 }))
  /** What the renderer is handed: `edits`, with a stand-in for the first. */
  readonly #offered: Range[]
  #editCount = 0
  #flaggedCount = 0
  #low = 0
  #high = 0
  /** The buffer's version after our last flag. Any other means that the game has flagged it. */
  #version = -1
  /** Whether the renderer may not have seen our last write. */
  #isInDoubt = false
  /** Whether several renderers draw the buffer. Each has missed other edits, and none says who it is. */
  #isShared = false

  constructor(buffer: GpuBuffer) {
    const [first, ...others] = this.#edits
    // The game may flag the buffer between upload and render. Read that late, this range then covers everything.
    const isEdited = (): boolean => buffer.version !== this.#version
    const standIn = {
      get start() {
        return isEdited() ? 0 : first.start
      },
      get count() {
        return isEdited() ? buffer.array.length : first.count
      },
      // WebGLRenderer merges ranges in place.
      set count(count) {
        first.count = count
      },
    }
    this.#buffer = buffer
    this.#offered = [standIn, ...others]

    // Creating the GPU buffer sends everything, but leaves the ranges to be sent again.
    const { onUploadCallback } = buffer
    buffer.onUpload(() => {
      buffer.clearUpdateRanges()
      onUploadCallback.call(buffer)
    })
  }

  /** Forgets the edits that the renderer has taken. Call it before each upload's edits. */
  prepare(): void {
    this.coveredEnd = 0
    if (this.#buffer.updateRanges.includes(this.#offered[0])) return
    this.#editCount = this.#flaggedCount = 0
  }

  /** Notes an edit of the array elements from `start` up to `end`. */
  touch(start: number, end: number): void {
    const count = this.#editCount++
    if (count === 0 || start < this.#low) this.#low = start
    if (count === 0 || end > this.#high) this.#high = end
    if (count < MAX_RANGES) {
      this.#edits[count].start = start
      this.#edits[count].count = end - start
    } else {
      this.coveredStart = this.#low = Math.max(Math.min(this.#low, start - MARGIN), 0)
      this.coveredEnd = this.#high = Math.min(Math.max(this.#high, end + MARGIN), this.#buffer.array.length)
    }
  }

  /** Flags the buffer, if there is anything new to send. */
  finish(): void {
    const buffer = this.#buffer
    const first = this.#edits[0]
    this.#isShared ||= wantsWhole
    const hasNews = this.#editCount !== this.#flaggedCount
    const listed = this.#flaggedCount > MAX_RANGES ? 1 : this.#flaggedCount
    const isEdited = buffer.version !== this.#version || buffer.updateRanges.length !== listed
    // A game that flags the buffer may also have cleared our ranges before the renderer saw them.
    const mustFlag = hasNews || (isEdited && (this.#isInDoubt || this.#isShared))
    this.#isInDoubt = hasNews || (!mustFlag && listed > 0)
    if (!mustFlag) return
    const isWhole = isEdited || this.#isShared
    if (isWhole) this.touch(0, buffer.array.length)
    if (isWhole || this.#editCount > MAX_RANGES) {
      this.#editCount = MAX_RANGES + 1
      first.start = this.#low
      first.count = this.#high - this.#low
    }
    this.#flaggedCount = this.#editCount
    const length = this.#editCount > MAX_RANGES ? 1 : this.#editCount
    // The renderer frees the list by emptying it. One with room for all edits then serves until the next render.
    if (isEdited || listed === 0) buffer.updateRanges = this.#offered.slice()
    const ranges = buffer.updateRanges
    while (ranges.length > length) ranges.pop()
    while (ranges.length < length) ranges.push(this.#offered[ranges.length])
    buffer.needsUpdate = true
    this.#version = buffer.version
  }
}
