import { setBit } from '../../../components/storage/bits.ts'
import { checkInteger, refuse } from '../../../src/checks.ts'
import { type Attribute, AttributeWriter } from '../write/attribute-writer.ts'
import { grown, type Links } from '../write/links.ts'
import { obtain } from '../obtain.ts'
import { createTarget, NOBODY } from '../write/target.ts'
import type { Uploader } from '../uploader-types.ts'

type BindRange = (eid: number, start: number, count: number) => void

/** Keeps track of who holds which vertices of one attribute. */
function manage(links: Links, attribute: Attribute): BindRange {
  let writer = new AttributeWriter(attribute, 'attribute')
  let owners: Int32Array = new Int32Array(0)
  /** For each entity: the span that its vertices lie in, and how many they are. Others may hold some between. */
  const shares = new Map<number, { start: number; end: number; size: number }>()

  const target = createTarget({
    prepare() {
      if (attribute.array !== writer.array) {
        writer = new AttributeWriter(attribute, 'attribute')
        for (const eid of shares.keys()) setBit(links.pending, eid)
      }
      writer.ranges.prepare()
    },
    write(color, _seat, eid) {
      const { start, end } = shares.get(eid)!
      for (let from = start, to = start; from < end; from = ++to) {
        while (to < end && owners[to] === eid) to++
        if (to > from) writer.write(color, from, to)
      }
    },
    finish: () => writer.ranges.finish(),
    release(_seat, eid) {
      const { start, end } = shares.get(eid)!
      for (let i = start; i < end; i++) if (owners[i] === eid) owners[i] = NOBODY
      shares.delete(eid)
    },
  })

  return (eid, start, count) => {
    checkInteger('start', start, 0, attribute.count - 1)
    const end = start + checkInteger('count', count, 1, attribute.count - start)
    if (end > owners.length) owners = grown(owners, attribute.count)
    if (!shares.has(eid)) {
      shares.set(eid, { start, end, size: 0 })
      links.add(eid, target)
    }
    const share = shares.get(eid)!
    share.start = Math.min(share.start, start)
    share.end = Math.max(share.end, end)
    share.size += count
    for (let i = start; i < end; i++) {
      const owner = owners[i]
      owners[i] = eid
      if (owner !== NOBODY && --shares.get(owner)!.size === 0) links.remove(owner, target)
    }
    setBit(links.pending, eid)
  }
}

/** `bindVertices`: a range of a color attribute. */
export function createVertexBinder(links: Links): Uploader['bindVertices'] {
  const managed = new WeakMap<Attribute, BindRange>()

  return (eid, attribute, start, count) => {
    if (!attribute?.itemSize)
      refuse('attribute', 'a BufferAttribute, such as geometry.attributes.color', attribute)
    obtain(managed, attribute, () => manage(links, attribute))(eid, start, count)
  }
}
