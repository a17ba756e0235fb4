import { WHOLE_BLOCK } from '../../../components/storage/bits.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import type { Links } from './links.ts'
import type { Output } from '../output.ts'
import type { Target } from './target.ts'
import { finishWhole } from './update-ranges.ts'

/** Runs the hooks of one uploader's targets. One that throws does not stop the others. */
export interface TargetWriter {
  /** What the targets threw, for `upload` to throw again. */
  readonly errors: unknown[]
  /** Follows three's working color space. It comes before any write. */
  readonly refresh: () => void
  /** For a target that has the hook. */
  readonly prepare: (target: Target, isUpload: boolean) => void
  /** Hands the entity's `LinearColor` to the target. */
  readonly write: (target: Target, seat: number, eid: number) => void
  readonly finish: (target: Target) => void
}

export function createTargetWriter(
  { linearColors }: Parts,
  links: Links,
  output: Output,
  usesRanges: boolean,
): TargetWriter {
  const color = createChannels()
  const errors: unknown[] = []

  return {
    errors,

    refresh() {
      if (output.refresh()) links.pending.fill(WHOLE_BLOCK)
    },

    prepare(target, isUpload) {
      try {
        target.prepare!(isUpload)
        if (!output.isPlain) target.direct = undefined
      } catch (error) {
        target.direct = undefined
        errors.push(error)
      }
    },

    write(target, seat, eid) {
      const { r, g, b, a } = linearColors.columns
      color[0] = r[eid]
      color[1] = g[eid]
      color[2] = b[eid]
      color[ALPHA] = a[eid]
      if (!output.isPlain) output.convert(color)
      try {
        target.write(color, seat, eid)
      } catch (error) {
        errors.push(error)
      }
    },

    finish(target) {
      try {
        if (usesRanges) target.finish?.()
        else finishWhole(target)
      } catch (error) {
        errors.push(error)
      }
    },
  }
}
