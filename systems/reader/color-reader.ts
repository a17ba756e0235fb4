import { lowestId, WHOLE_BLOCK } from '../../components/storage/bits.ts'
import { refuse } from '../../src/checks.ts'
import { throwCollected } from '../core.ts'
import { partsOf } from '../internals.ts'
import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { shareChanges } from '../resolve/share-changes.ts'
import type { Parts } from '../parts.ts'
import { prepareSrgbBytes, toSrgbByte } from './srgb-bytes.ts'

/** Tells a renderer other than three.js which colors changed. */
export interface ColorReader {
  /**
   * Calls `visit` for each entity whose shown color changed since the last read, and returns how many there were.
   * The first read reports every colored entity that has been through an update. `rgb` is `0xrrggbb` in sRGB, as
   * `packRgb` gives it, and `alpha` is straight, in 0..1. What `visit` throws is thrown again after the last entity.
   */
  read(visit: (eid: number, rgb: number, alpha: number) => void): number
  /** Stops collecting changes. Later reads throw. */
  dispose(): void
}

type Visit = Parameters<ColorReader['read']>[0]

/** The changes that one reader has yet to report. */
class Backlog {
  pending = new Int32Array(0)
  isDisposed = false
  readonly errors: unknown[] = []
  /** A list of its own, since a callback that adds or removes entities may change the plugin's. */
  #dueBlocks = new Int32Array(0)
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Returns how many entities it reported. */
  report(visit: Visit): number {
    const blockCount = this.#takeChanges()
    let count = 0
    for (let i = 0; i < blockCount; i++) count += this.#reportBlock(this.#dueBlocks[i], visit)
    return count
  }

  /** Returns how many blocks are due. */
  #takeChanges(): number {
    const { store, baseColors } = this.#parts
    const { changeTakers } = this.#parts.hooks
    if (!baseColors.members.prepare()) return 0
    const { changed } = store.flags
    if (this.pending.length < changed.length) this.#grow(changed.length)
    if (changeTakers.length > 1) shareChanges(this.#parts, changeTakers)
    const { blocks } = baseColors.members
    const { pending } = this
    let count = 0
    for (let i = 1, last = blocks[0]; i <= last; i++) {
      const block = blocks[i]
      const due = changed[block] | pending[block]
      if (due === 0) continue
      changed[block] = 0
      pending[block] = due
      this.#dueBlocks[count++] = block
    }
    return count
  }

  #reportBlock(block: number, visit: Visit): number {
    const { members, columns } = this.#parts.linearColors
    const { r, g, b, a } = columns
    let word = this.pending[block]
    let count = 0
    this.pending[block] = 0
    // Asked anew for each entity, since `visit` may remove the next one.
    for (; (word &= members.bits[block]) !== 0 && !this.isDisposed; word &= word - 1, count++) {
      const eid = lowestId(block, word)
      const rgb = (toSrgbByte(r, eid) << 16) | (toSrgbByte(g, eid) << 8) | toSrgbByte(b, eid)
      try {
        visit(eid, rgb, a[eid])
      } catch (error) {
        this.errors.push(error)
      }
    }
    return count
  }

  /** None of the new ids has been reported, and no word of their changes could be left: all are due. */
  #grow(blocks: number): void {
    const before = this.pending
    this.pending = new Int32Array(blocks).fill(WHOLE_BLOCK)
    this.pending.set(before)
    this.#dueBlocks = new Int32Array(blocks)
  }
}

/**
 * Follows a plugin's colors for PixiJS, Phaser, a canvas or the DOM. Readers and uploaders do not disturb each other.
 * @example
 * const reader = createColorReader(colors)
 * reader.read((eid, rgb) => (sprites[eid].tint = rgb)) // each frame, after colors.update
 */
export function createColorReader(colors: ColorPlugin): ColorReader {
  const parts = partsOf(colors)
  const { ecs } = parts
  const { changeTakers } = parts.hooks
  ecs.sync()
  prepareSrgbBytes()
  const backlog = new Backlog(parts)
  let isReading = false
  changeTakers.push(backlog)

  return {
    read(visit) {
      if (backlog.isDisposed) throw new Error('This reader was disposed: make another with createColorReader')
      if (typeof visit !== 'function') refuse('The argument of read', 'a function (eid, rgb, alpha)', visit)
      if (isReading) throw new Error("read was called from the same reader's callback: call it once a frame")
      ecs.sync()
      let count: number
      isReading = true
      try {
        count = backlog.report(visit)
      } finally {
        isReading = false
      }
      throwCollected(backlog.errors, 'The callback of read threw for several entities')
      return count
    },

    dispose() {
      if (backlog.isDisposed) return
      backlog.isDisposed = true
      changeTakers.splice(changeTakers.indexOf(backlog), 1)
    },
  }
}
