import { BufferGeometry, InstancedBufferAttribute, type InstancedMesh } from 'three'
import { checkInteger, refuse } from '../../../src/checks.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import { AttributeWriter, RGB, RGBA } from '../write/attribute-writer.ts'
import { afterDispose, type Instances } from './instances.ts'
import { alphaAttributeOf, flagMaterials, materialsOf, SPARE_ALPHA } from '../material/materials.ts'
import { disposeSharing, shareGeometry } from '../compat/shared-geometry.ts'
import { forceRebuild } from '../compat/three-internals.ts'

/** The mesh that each of our geometries was made for. A clone of that mesh shares it, and needs its own. */
const alphaGeometries = /* @__PURE__ */ new WeakMap<BufferGeometry, InstancedMesh>()

const createWhite = (count: number, width: number): InstancedBufferAttribute =>
  new InstancedBufferAttribute(new Float32Array(count * width).fill(1), width)

/**
 * Shaders ignore the alpha of `instanceColor`, but both renderers read that of an instanced `color` attribute.
 * It goes on a geometry of the mesh's own, which shares all other data with the game's.
 */
function addAlphaAttribute(mesh: InstancedMesh, name: string): void {
  const shared = mesh.geometry
  const own = new BufferGeometry()
  const color = createWhite(mesh.instanceMatrix.count, RGBA)
  shareGeometry(own, shared)
  mesh.geometry = Object.assign(own, {
    attributes: { ...shared.attributes, [name]: color },
    // That frees the game's buffers too, which the other meshes that draw them must hear of.
    dispose() {
      own.dispatchEvent({ type: 'dispose' })
      shared.dispose()
    },
  })
  alphaGeometries.set(own, mesh)
  afterDispose(mesh, () => disposeSharing(own, { [name]: color }))
}

/** The instances of an `InstancedMesh`. */
export function createInstancedMesh(mesh: InstancedMesh): Instances {
  let colors: AttributeWriter | undefined
  let alphas: AttributeWriter | undefined
  let alphaName = 'color'

  function refreshColors(): boolean {
    const attribute = (mesh.instanceColor ??= createWhite(mesh.instanceMatrix.count, RGB))
    if (attribute === colors?.attribute && attribute.array === colors.array) return false
    colors = new AttributeWriter(attribute, 'instanceColor')
    for (const material of materialsOf(mesh)) forceRebuild(mesh, material)
    flagMaterials(mesh)
    return true
  }

  function refreshAlphas(): boolean {
    const { geometry, instanceMatrix } = mesh
    if (alphaGeometries.get(geometry) !== mesh || geometry.attributes[alphaName].count < instanceMatrix.count)
      addAlphaAttribute(mesh, alphaName)
    if (mesh.geometry.attributes[alphaName] === alphas?.attribute) return false
    alphas = new AttributeWriter(mesh.geometry.attributes[alphaName], alphaName)
    flagMaterials(mesh)
    return true
  }

  return {
    check(index, wantsAlpha, hasSurfaces) {
      const capacity = Math.min(mesh.instanceMatrix.count, (mesh.instanceColor ?? mesh.instanceMatrix).count)
      checkInteger('index', index, 0, capacity - 1)
      if (!wantsAlpha || alphas) return capacity
      const { geometry } = mesh
      const hasVertexColors = alphaGeometries.has(geometry)
        ? alphaAttributeOf(geometry) === SPARE_ALPHA
        : 'color' in geometry.attributes && materialsOf(mesh).some((material) => material.vertexColors)
      if (hasVertexColors && !hasSurfaces)
        refuse(
          'alpha',
          'false for an InstancedMesh with vertex colors (a BatchedMesh can have both, and so can a surface)',
          true,
        )
      alphaName = hasVertexColors ? SPARE_ALPHA : 'color'
      return capacity
    },

    refresh(hasAlpha) {
      const hasNewColors = refreshColors()
      const hasNewAlphas = hasAlpha && refreshAlphas()
      return hasNewColors || hasNewAlphas
    },

    prepare(direct) {
      const capacity = direct.owners.length
      colors!.ranges.prepare()
      alphas?.ranges.prepare()
      direct.colors = colors
      direct.alphas = alphas
      return colors!.isPacked(RGB, capacity) && (!alphas || alphas.isPacked(RGBA, capacity))
    },

    write(color, index) {
      colors?.write(color, index, index + 1)
      if (alphas && !(alphas.isPacked(RGBA, 0) && alphas.array[index * RGBA + ALPHA] === color[ALPHA]))
        alphas.write(color, index, index + 1, ALPHA)
      return true
    },

    finish() {
      colors?.ranges.finish()
      alphas?.ranges.finish()
    },

    exists: () => true,
    get rgba() {
      return alphas?.attribute as InstancedBufferAttribute | undefined
    },
    get count() {
      return mesh.count
    },
  }
}
