import type { BatchedMesh, InstancedMesh } from 'three'
import { setBit } from '../../../components/storage/bits.ts'
import { checkBoolean, checkOptions, refuse } from '../../../src/checks.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import { createBatchedMesh } from '../instances/batched-mesh.ts'
import { type Direct, NO_SEAT } from '../write/direct.ts'
import { createInstancedMesh } from '../instances/instanced-mesh.ts'
import { createInstancedMesh2, type InstancedMesh2 } from '../instances/instanced-mesh2.ts'
import { InstanceFade } from '../instances/instance-fade.ts'
import { InstanceMaterials } from '../instances/instance-materials.ts'
import type { InstanceMesh, Instances } from '../instances/instances.ts'
import { RGB } from '../write/attribute-writer.ts'
import { grown, type Links } from '../write/links.ts'
import { isPartial } from '../material/blending.ts'
import { hasArt, materialsOf, refuseOldWebGpu } from '../material/materials.ts'
import { WHITE } from '../material/model-copy.ts'
import { patchOf } from '../material/patch.ts'
import { obtain } from '../obtain.ts'
import { InstanceSurfaces, Kind } from '../surface/instance-surfaces.ts'
import { checkSurfaceOptions } from '../surface/mask.ts'
import { readPaint } from '../surface/paint.ts'
import type { Surfaces } from '../surface/surfaces.ts'
import { createTarget, NOBODY } from '../write/target.ts'
import type { InstanceOptions, Uploader } from '../uploader-types.ts'
import { wrapMethod } from '../compat/wrap-method.ts'

type BindIndex = (eid: number, index: number, options: InstanceOptions) => void

const OPTION_KEYS = ['alpha', 'surface', 'paint', 'mask']
const NO_OPTIONS: InstanceOptions = {}

/** Keeps track of who holds which instance of one mesh. */
function manage(links: Links, shared: Surfaces, mesh: InstanceMesh, instances: Instances): BindIndex {
  const direct: Direct = {
    colors: undefined,
    stride: RGB,
    alphas: undefined,
    owners: new Int32Array(0),
    hasOpaque: false,
    fading: NO_SEAT,
    scattered: 0,
  }
  /** Each is set once the mesh shows alpha, surfaces, or either. */
  let fade: InstanceFade | undefined
  let surfaces: InstanceSurfaces | undefined
  let materials: InstanceMaterials | undefined
  /** A clone, a larger successor or an earlier uploader's mesh comes set up, with values that are not its entities'. */
  const worn = patchOf(materialsOf(mesh)[0])
  const hadAlpha = worn?.instances?.showsAlpha === true
  const hadSurfaces = worn?.instanceSurface !== undefined
  /** The seat that was last let go of, or `NO_SEAT`. */
  let released = NO_SEAT
  const isBatch = 'isBatchedMesh' in mesh

  function refresh(followsMaterials: boolean): void {
    if (followsMaterials) materials?.follow()
    if (instances.refresh(fade !== undefined)) rewriteAll()
  }

  function rewriteAll(): void {
    surfaces?.invalidate()
    for (const owner of direct.owners) if (owner !== NOBODY) setBit(links.pending, Math.abs(owner))
  }

  const target = createTarget({
    prepare(isUpload) {
      // The materials can wait for the next upload, unless the last entity is leaving.
      refresh(isUpload || target.users === 1)
      fade?.prepare()
      target.values = surfaces?.prepare()
      direct.scattered = 0
      target.direct = instances.prepare?.(direct) && !surfaces ? direct : undefined
    },
    write(color, index, eid) {
      if (!fade || direct.owners[index] < 0) color[ALPHA] = 1
      const isNew = !surfaces || surfaces.write(color, index, eid)
      if (isNew ? !instances.write(color, index) : isBatch && !instances.exists(index))
        links.remove(eid, target)
      else if (isPartial(color[ALPHA])) direct.fading = index
    },
    finish() {
      // By now `bind` has written to the originals.
      if (materials?.isDriven) materials.follow()
      instances.finish()
      fade?.finish(direct.fading)
      surfaces?.finish()
      direct.fading = NO_SEAT
    },
    release(index, eid) {
      shared.changes.relink(eid)
      direct.owners[index] = NOBODY
      released = index
      dropIfDeleted(index)
    },
    hidesArt: (index) =>
      !surfaces?.kindOf(index) &&
      materialsOf(mesh).some((material) => hasArt(material, fade && 'vertexColors')),
  })

  /** A seat that was let go of keeps its look, and so its pairs, for as long as it can be drawn. */
  function dropIfDeleted(index: number): void {
    if (surfaces?.hasPairs && direct.owners[index] === NOBODY && !instances.exists(index))
      surfaces.dropPairs(index)
  }

  function deleteClean(_: object, remove: (index: number) => unknown, index: number): unknown {
    const result = remove(index)
    dropIfDeleted(index)
    return result
  }

  /** Of the last instance with this id, three resets the RGB alone. */
  function addClean(_: object, add: (geometryId: number) => number, geometryId: number): number {
    const index = add(geometryId)
    if (direct.owners[index] === NOBODY) recycle(index)
    return index
  }

  function vacate(index: number): void {
    if (direct.owners[index]) links.remove(Math.abs(direct.owners[index]), target)
  }

  /** Makes a seat look as if it had never been bound. */
  function recycle(index: number): void {
    vacate(index)
    surfaces?.assign(index, Kind.Plain)
    target.write(WHITE, index, NOBODY)
    surfaces?.finish()
  }

  const events = { recycle, addLevel: () => materials?.adaptMaterials() }

  return (eid, index, options) => {
    const paint = readPaint(options.paint)
    const { alpha, surface = paint && true, mask } = options
    const hasAlpha = alpha || hadAlpha
    const hasSurfaces = surface || hadSurfaces
    const capacity = instances.check(index, hasAlpha, hasSurfaces || surfaces !== undefined)
    if (hasAlpha || hasSurfaces) {
      const checked = materials ?? new InstanceMaterials(mesh, instances)
      if (surface) checked.checkSurfaces(mask)
      if (!materials && isBatch) wrapMethod(mesh, 'addInstance', addClean)
      if (!materials && 'deleteInstance' in mesh) wrapMethod(mesh, 'deleteInstance', deleteClean)
      materials = checked
    }
    if (hasAlpha && !fade) {
      instances.refresh(true)
      fade = new InstanceFade(mesh, instances, materials!)
      rewriteAll()
    }
    if (hasSurfaces) surfaces ??= new InstanceSurfaces(shared, mesh, materials!)
    surfaces?.show(capacity, mask, paint)
    if (capacity > direct.owners.length) {
      materialsOf(mesh).forEach(refuseOldWebGpu)
      direct.owners = grown(direct.owners, capacity)
    }
    refresh(target.users === 0)
    instances.watch?.(index, events)
    released = NO_SEAT
    links.remove(eid, target)
    // An entity that moves keeps its kind.
    const kept = surface === undefined && released !== NO_SEAT && surfaces?.kindOf(released)
    const kind = paint ? Kind.Painted : surface ? Kind.Surface : kept || Kind.Plain
    vacate(index)
    direct.owners[index] = alpha === false ? -eid : eid
    direct.hasOpaque ||= alpha === false
    links.add(eid, target, index)
    surfaces?.assign(index, kind)
    if (kind !== Kind.Plain) shared.changes.watch(eid)
  }
}

/** `bindInstance`: one instance of an `InstancedMesh`, `BatchedMesh` or `InstancedMesh2`. */
export function createInstanceBinder(links: Links, surfaces: Surfaces): Uploader['bindInstance'] {
  const managed = new WeakMap<InstanceMesh, BindIndex>()

  function create(mesh: InstanceMesh): BindIndex {
    // It claims to be an `InstancedMesh` too.
    if ((mesh as InstancedMesh2)?.isInstancedMesh2)
      return manage(links, surfaces, mesh, createInstancedMesh2(mesh as InstancedMesh2))
    if ((mesh as InstancedMesh)?.isInstancedMesh)
      return manage(links, surfaces, mesh, createInstancedMesh(mesh as InstancedMesh))
    if ((mesh as BatchedMesh)?.isBatchedMesh)
      return manage(links, surfaces, mesh, createBatchedMesh(mesh as BatchedMesh))
    return refuse(
      'mesh',
      'an InstancedMesh or BatchedMesh, or an InstancedMesh2 (for another mesh, use bindObject)',
      mesh,
    )
  }

  return (eid, mesh, index, options = NO_OPTIONS) => {
    if (options !== NO_OPTIONS) {
      checkSurfaceOptions(checkOptions('the instance options', options, OPTION_KEYS))
      if (options.alpha !== undefined) checkBoolean('alpha', options.alpha)
    }
    obtain(managed, mesh as InstanceMesh, create)(eid, index, options)
  }
}
