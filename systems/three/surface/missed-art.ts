// A swap on a target that is no surface acts on the base alone, which is seldom what was meant if the target has art.
import type { Color, Material, Texture } from 'three'
import { hasBit, lowestId } from '../../../components/storage/bits.ts'
import type { Parts } from '../../parts.ts'
import type { Links } from '../write/links.ts'
import { hasPairs } from './pair-texture.ts'

/** Whether the material has a texture or, with `countsColors`, any other color that an entity's would multiply. */
export function hasArt(material: Material | undefined, countsColors: boolean): boolean {
  const { map, color, vertexColors } = (material ?? {}) as {
    map?: Texture
    color?: Color
    vertexColors?: boolean
  }
  return !!map || (countsColors && (vertexColors || (color?.getHex?.() ?? 0xffffff) !== 0xffffff))
}

/** Makes the function that looks at the targets of a block's ids, and warns once. */
export function createArtCheck(
  { hooks, linearColors }: Parts,
  links: Links,
): (block: number, ids: number) => void {
  let hasWarned = false
  return (block, ids) => {
    for (; ids !== 0 && !hasWarned; ids &= ids - 1) {
      const eid = lowestId(block, ids)
      if (!hasPairs(hooks.pairLists, eid)) continue
      const missesBase = !hasBit(linearColors.hidden.replaced, eid)
      hasWarned = links.listOf(eid).some(({ target, seat }) => target.hidesArt?.(seat, missesBase))
      if (hasWarned)
        console.warn(
          `bitecs-color: A swap layer cannot reach the texture or colors of what entity ${eid} is bound to. Bind it with bindObject or bindInstance, and pass { surface: true }`,
        )
    }
  }
}
