import { InstancedBufferAttribute, type InstancedMesh } from 'three'
import { checkInteger, refuse } from '../../../src/checks.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import { AttributeWriter, RGB, RGBA } from '../write/attribute-writer.ts'
import { addAlphas, alphaGeometries } from './alpha-geometry.ts'
import type { Instances } from './instances.ts'
import { alphaAttributeOf, flagMaterials, materialsOf, SPARE_ALPHA } from '../material/materials.ts'
import { forceRebuild } from '../compat/three-internals.ts'

const createWhite = (count: number, width: number): InstancedBufferAttribute =>
  new InstancedBufferAttribute(new Float32Array(count * width).fill(1), width)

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
    if (
      alphaGeometries.get(geometry)?.meshId !== mesh.id ||
      geometry.attributes[alphaName].count < instanceMatrix.count
    )
      addAlphas(mesh, alphaName, createWhite(instanceMatrix.count, RGBA))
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
