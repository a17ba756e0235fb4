import { type BatchedMesh, type Color, type DataTexture, NoColorSpace, Vector4 } from 'three'
import { checkInteger, refuse } from '../../../src/checks.ts'
import type { Instances } from './instances.ts'
import { flagMaterials } from '../material/materials.ts'
import { checkSupported } from '../compat/releases.ts'
import { colorsTextureOf, matricesTextureOf } from '../compat/three-internals.ts'

// A Color would leave the alpha of the id's last holder.
const rgba = /* @__PURE__ */ new Vector4()

/** The instances of a `BatchedMesh`. */
export function createBatchedMesh(mesh: BatchedMesh): Instances {
  let colorsTexture: DataTexture | null = null
  let hadAlpha = false
  const colors = {
    get array() {
      return colorsTexture!.image.data as Float32Array
    },
    get version() {
      return colorsTexture!.version
    },
  }

  function exists(index: number): boolean {
    const isDisposed = matricesTextureOf(mesh) === null
    try {
      mesh.getVisibleAt(index)
      return !isDisposed
    } catch {
      return false
    }
  }

  return {
    exists,

    check(index, wantsAlpha) {
      checkSupported(wantsAlpha ? 'A BatchedMesh with alpha' : 'A BatchedMesh with colors')
      checkInteger('index', index, 0, mesh.maxInstanceCount - 1)
      if (!exists(index)) refuse('index', 'an id from addInstance that was not deleted', index)
      colorsTextureOf(mesh)
      return mesh.maxInstanceCount
    },

    refresh(hasAlpha) {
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
      const matrices = matricesTextureOf(mesh)
      const texture = colorsTextureOf(mesh)
      if (texture === colorsTexture || !texture || !matrices) return
      colorsTexture = texture
      // It holds plain numbers. Tagged as Display P3, it makes WebGLRenderer log an error at each upload.
      texture.colorSpace = NoColorSpace
      // setInstanceCount replaces both textures, and flags neither.
      texture.needsUpdate = matrices.needsUpdate = true
      flagMaterials(mesh)
    },

    get rgba() {
      return colorsTexture ? colors : undefined
    },
    get count() {
      return mesh.maxInstanceCount
    },
  }
}
