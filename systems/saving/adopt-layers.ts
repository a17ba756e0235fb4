// Saves from before a game gave its layers keys move over to the definitions.
import { ColorLayers, FROM_LAYER } from '../../components/color-layers.ts'
import type { ColorLayer } from '../effects/layers/color-layer.ts'
import { type Entry, libraries } from '../effects/layers/library.ts'
import type { Parts } from '../parts.ts'
import type { Contents } from './contents.ts'
import { countLayers, slotsIn } from './layer-slots.ts'

/**
 * Turns each keyless use into one of the definition with the same content, unless its layer is `kept`. `saved` has the
 * layers in the bytes, by id.
 */
export function adoptLayers(
  parts: Parts,
  { sections }: Contents,
  saved: ReadonlyMap<number, object> | undefined,
  kept: readonly ColorLayer[],
): void {
  const library = libraries.get(parts)
  const section = sections.get(ColorLayers)
  if (!section || !library?.defined.size) return
  const heirs = new Map<number, Entry | undefined>()

  function findHeir(id: number): Entry | undefined {
    const layer = (saved?.get(id) as ColorLayer | undefined) ?? library!.get(id | 0)?.layer
    // Without its definition, a keyless layer's id still tells its content.
    const { hash, check } = layer?.baked() ?? { hash: id }
    if (layer?.key || kept.some((each) => each.baked().hash === hash)) return undefined
    return [...library!.defined].find(
      ({ baked: { content } }) => content.hash === hash && content.check === (check ?? content.check),
    )
  }

  const { members, columns } = section
  const slots = slotsIn(section)
  function follow(name: string, row: number, value: number): void {
    const column = (columns[name] ??= new Float32Array(members.length))
    if (column[row] === Math.fround(value)) column[row] = FROM_LAYER
  }

  for (let row = 0; row < members.length; row++) {
    for (let slot = countLayers(slots, row); slot-- > 0;) {
      const ids = slots[slot][0]!
      if (!heirs.has(ids[row])) heirs.set(ids[row], findHeir(ids[row]))
      const heir = heirs.get(ids[row])
      // An entity holds a layer once.
      if (!heir || slots.some(([others]) => others?.[row] === heir.id >>> 0)) continue
      ids[row] = heir.id
      follow(`strength${slot}`, row, heir.baked.strength)
      follow(`duration${slot}`, row, heir.baked.duration)
    }
  }
}
