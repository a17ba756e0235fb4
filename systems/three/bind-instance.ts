import type { BatchedMesh, InstancedMesh } from 'three'
import { BLOCK_SIZE, clearBit, hasBit, setBit } from '../../components/bits.ts'
import { checkBoolean, checkOptions, refuse } from '../../src/checks.ts'
import { ALPHA } from '../../src/spaces/space.ts'
import { createBatchedMesh } from './batched-mesh.ts'
import { createInstancedMesh } from './instanced-mesh.ts'
import type { Instances } from './instances.ts'
import { grown, type Links } from './links.ts'
import { createTarget, NOBODY, obtain } from './target.ts'
import type { Uploader } from './uploader-types.ts'

type BindIndex = (eid: number, index: number, alpha: boolean | undefined) => void

const OPTION_KEYS = ['alpha']

/** Keeps track of who holds which instance of one mesh. */
function manage(links: Links, instances: Instances): BindIndex {
  let owners: Int32Array = new Int32Array(0)
  /** The indices that were bound with `alpha: false`, as bits. */
  let opaque = owners
  let hasAlpha = false

  function rewriteAll(): void {
    for (const eid of owners) if (eid !== NOBODY) setBit(links.pending, eid)
  }

  const target = createTarget({
    prepare() {
      if (instances.refresh(hasAlpha)) rewriteAll()
      target.direct = hasAlpha ? undefined : instances.direct?.(owners.length)
    },
    write(color, index, eid) {
      if (!hasAlpha || hasBit(opaque, index)) color[ALPHA] = 1
      if (!instances.write(color, index)) links.remove(eid, target)
    },
    finish: instances.finish,
    release(index) {
      owners[index] = NOBODY
    },
  })

  return (eid, index, alpha) => {
    const capacity = instances.check(index, alpha === true)
    if (capacity > owners.length) {
      owners = grown(owners, capacity)
      opaque = grown(opaque, Math.ceil(capacity / BLOCK_SIZE))
    }
    hasAlpha ||= alpha === true
    if (instances.refresh(hasAlpha)) rewriteAll()
    links.remove(eid, target)
    if (owners[index] !== NOBODY) links.remove(owners[index], target)
    owners[index] = eid
    if (alpha === false) setBit(opaque, index)
    else clearBit(opaque, index)
    links.add(eid, target, index)
  }
}

/** `bindInstance`: one instance of an `InstancedMesh` or `BatchedMesh`. */
export function createInstanceBinder(links: Links): Uploader['bindInstance'] {
  const managed = new WeakMap<InstancedMesh | BatchedMesh, BindIndex>()

  function create(mesh: InstancedMesh | BatchedMesh): BindIndex {
    if ((mesh as InstancedMesh)?.isInstancedMesh)
      return manage(links, createInstancedMesh(mesh as InstancedMesh))
    if ((mesh as BatchedMesh)?.isBatchedMesh) return manage(links, createBatchedMesh(mesh as BatchedMesh))
    return refuse('mesh', 'an InstancedMesh or BatchedMesh (for another mesh, use bindObject)', mesh)
  }

  return (eid, mesh, index, options) => {
    const alpha =
      options === undefined ? undefined : checkOptions('the instance options', options, OPTION_KEYS).alpha
    if (alpha !== undefined) checkBoolean('alpha', alpha)
    obtain(managed, mesh, create)(eid, index, alpha)
  }
}
