import { type BatchedMesh, type Color, NoColorSpace, type Texture, Vector4 } from 'three'
import { checkInteger, refuse } from '../../src/checks.ts'
import { createMaterialKeeper, type Instances } from './instances.ts'
import { flagMaterials } from './materials.ts'

/** No public member shows that a batch was resized or disposed. */
interface BatchTextures {
  readonly _matricesTexture: Texture | null
  readonly _colorsTexture: Texture | null
}

// A Color would leave the alpha of the id's last holder.
const rgba = /* @__PURE__ */ new Vector4()

/** The instances of a `BatchedMesh`. */
export function createBatchedMesh(mesh: BatchedMesh): Instances {
  const textures = mesh as unknown as BatchTextures
  const keepMaterials = createMaterialKeeper(mesh, false)
  let colorsTexture: Texture | null = null
  let hadAlpha = false

  function exists(index: number): boolean {
    try {
      mesh.getVisibleAt(index)
      return textures._matricesTexture !== null
    } catch {
      return false
    }
  }

  return {
    check(index) {
      checkInteger('index', index, 0, mesh.maxInstanceCount - 1)
      if (!exists(index)) refuse('index', 'an id from addInstance that was not deleted', index)
      return mesh.maxInstanceCount
    },

    refresh(hasAlpha) {
      if (hasAlpha) keepMaterials()
      const isNew = hasAlpha !== hadAlpha
      hadAlpha = hasAlpha
      return isNew
    },

    write(color, index) {
      if (!exists(index)) return false
      mesh.setColorAt(index, rgba.fromArray(color) as unknown as Color)
      return true
    },

    finish() {
      const { _matricesTexture: matrices, _colorsTexture: colors } = textures
      if (colors === colorsTexture || !colors || !matrices) return
      colorsTexture = colors
      // It holds plain numbers. Tagged as Display P3, it makes WebGLRenderer log an error at each upload.
      colors.colorSpace = NoColorSpace
      // setInstanceCount replaces both textures, and flags neither.
      colors.needsUpdate = matrices.needsUpdate = true
      flagMaterials(mesh)
    },
  }
}
