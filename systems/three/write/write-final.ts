import { hasBit } from '../../../components/storage/bits.ts'
import type { Parts } from '../../parts.ts'
import type { Links } from './links.ts'
import type { Surfaces } from '../surface/surfaces.ts'
import type { Target } from './target.ts'
import type { TargetWriter } from './target-writer.ts'

/**
 * Makes the function that gives an entity's targets what no upload has yet, just before it lets go of them.
 * It cannot wait for the upload: by then the id, the seat or the target may be another's, or the game's.
 */
export function createFinalWriter(
  parts: Parts,
  links: Links,
  writer: TargetWriter,
  surfaces: Surfaces,
): (eid: number) => void {
  const { store, linearColors, resolver } = parts

  /** A whole round of hooks, since no upload looks at a target that has lost its last user. */
  function write(target: Target, seat: number, eid: number): void {
    if (target.prepare) writer.prepare(target, false)
    writer.write(target, seat, eid)
    writer.finish(target)
  }

  return (eid) => {
    if (!links.has(eid)) return
    resolver.early.catchUp(eid)
    writer.refresh()
    // `changed` stays set, for the plugin's other uploaders.
    const isDue =
      hasBit(store.flags.changed, eid) ||
      hasBit(links.pending, eid) ||
      surfaces.changes.isBehind(eid) ||
      parts.view?.replace
    if (!linearColors.members.has(eid) || !isDue) return
    if (hasBit(links.withExtras, eid)) {
      const extras = links.extras.get(eid)!
      // Backward, since a target that finds its seat gone removes its link.
      for (let i = extras.length - 1; i >= 0; i--) write(extras[i].target, extras[i].seat, eid)
    }
    if (hasBit(links.linked, eid)) write(links.targets[links.targetIds[eid]]!, links.seats[eid], eid)
  }
}
