import { type Bits, hasBit } from '../../components/storage/bits.ts'
import { ALPHA, type Channels } from '../../src/spaces/space.ts'
import { EFFECTS } from '../effects/index.ts'
import type { Parts } from '../parts.ts'
import { finishColor } from '../resolve/finish-color.ts'
import type { Output } from './output.ts'

/** Makes the function that readies an entity's premultiplied cover for three.js, in place. False if nothing covers. */
export function createCoverFinisher(parts: Parts, output: Output): (eid: number, cover: Channels) => boolean {
  const lights = EFFECTS.filter(({ addsLight }) => addsLight).map(({ components, stepSets }) => ({
    table: parts.store.tableOf(components[0]),
    set: stepSets?.cover,
  }))

  function mayHaveLight(eid: number): boolean {
    for (let i = 0; i < lights.length; i++) {
      const { table, set } = lights[i]
      if (hasBit(set ? (table.hidden as unknown as Record<string, Bits>)[set] : table.members.bits, eid))
        return true
    }
    return false
  }

  return (eid, cover) => {
    const share = cover[ALPHA]
    // The gamut holds for a flash's color, whatever its strength. Added light may have no share to divide by.
    const light = mayHaveLight(eid) ? Math.min(Math.max(cover[0], cover[1], cover[2]), 1) : 0
    const scale = Math.max(share, light)
    if (!(scale > 0)) {
      cover.fill(0)
      return false
    }
    for (let i = 0; i < ALPHA; i++) cover[i] /= scale
    finishColor(parts, eid, cover)
    output.convert(cover)
    for (let i = 0; i < ALPHA; i++) cover[i] *= scale
    cover[ALPHA] = share
    return true
  }
}
