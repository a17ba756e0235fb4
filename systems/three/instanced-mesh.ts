import { BufferGeometry, InstancedBufferAttribute, type InstancedMesh } from 'three'
import { checkInteger, refuse } from '../../src/checks.ts'
import { ALPHA } from '../../src/spaces/space.ts'
import { AttributeWriter, RGB, RGBA } from './attribute-writer.ts'
import { afterDispose, createMaterialKeeper, type Instances } from './instances.ts'
import { flagMaterials, materialsOf } from './materials.ts'

/** The mesh that each of our geometries was made for. A clone of that mesh shares it, and needs its own. */
const alphaGeometries = /* @__PURE__ */ new WeakMap<BufferGeometry, InstancedMesh>()

const createWhite = (count: number, width: number): InstancedBufferAttribute =>
  new InstancedBufferAttribute(new Float32Array(count * width).fill(1), width)

/**
 * Shaders ignore the alpha of `instanceColor`, but both renderers read that of an instanced `color` attribute.
 * It goes on a geometry of the mesh's own, which shares all other data with the game's.
 */
function addAlphaAttribute(mesh: InstancedMesh): void {
  const shared = mesh.geometry
  const own = new BufferGeometry()
  const color = createWhite(mesh.instanceMatrix.count, RGBA)
  const attributes = { ...shared.attributes, color }
  mesh.geometry = Object.assign(own, shared, { uuid: own.uuid, _listeners: undefined, attributes })
  alphaGeometries.set(own, mesh)
  afterDispose(mesh, () => {
    // Disposing frees every attribute in sight, and the others are still the game's.
    const { index } = own
    Object.assign(own, { attributes: { color }, index: null }).dispose()
    Object.assign(own, { attributes, index })
  })
}

/** The instances of an `InstancedMesh`. */
export function createInstancedMesh(mesh: InstancedMesh): Instances {
  const keepMaterials = createMaterialKeeper(mesh, true)
  let colors: AttributeWriter | undefined
  let alphas: AttributeWriter | undefined

  function refreshColors(): boolean {
    const attribute = (mesh.instanceColor ??= createWhite(mesh.instanceMatrix.count, RGB))
    if (attribute === colors?.attribute && attribute.array === colors.array) return false
    colors = new AttributeWriter(attribute, 'instanceColor')
    flagMaterials(mesh)
    return true
  }

  function refreshAlphas(): boolean {
    keepMaterials()
    const { geometry, instanceMatrix } = mesh
    if (alphaGeometries.get(geometry) !== mesh || geometry.attributes.color.count < instanceMatrix.count)
      addAlphaAttribute(mesh)
    if (mesh.geometry.attributes.color === alphas?.attribute) return false
    alphas = new AttributeWriter(mesh.geometry.attributes.color, 'color')
    flagMaterials(mesh)
    return true
  }

  return {
    check(index, wantsAlpha) {
      const capacity = Math.min(mesh.instanceMatrix.count, (mesh.instanceColor ?? mesh.instanceMatrix).count)
      checkInteger('index', index, 0, capacity - 1)
      if (wantsAlpha && !alphaGeometries.has(mesh.geometry) && mesh.geometry.attributes.color) {
        if (materialsOf(mesh).some((material) => material.vertexColors))
          refuse('alpha', 'false for an InstancedMesh with vertex colors (a BatchedMesh can have both)', true)
      }
      return capacity
    },

    refresh(hasAlpha) {
      const hasNewColors = refreshColors()
      const hasNewAlphas = hasAlpha && refreshAlphas()
      colors!.ranges.prepare()
      alphas?.ranges.prepare()
      return hasNewColors || hasNewAlphas
    },

    write(color, index) {
      colors?.write(color, index, index + 1)
      alphas?.write(color, index, index + 1, ALPHA)
      return true
    },

    direct: (capacity) => (colors!.isPacked && colors!.array.length >= capacity * RGB ? colors : undefined),

    finish() {
      colors?.ranges.finish()
      alphas?.ranges.finish()
    },
  }
}
