// `InstancedMesh2` of @three.ez/instanced-mesh 0.3, told by its shape. Its shaders read RGBA from a texture, by id.
import { type DataTexture, type Material, type Mesh, NoColorSpace } from 'three'
import { type Bits, BLOCK_SHIFT, clearBit, hasBit, setBit } from '../../../components/storage/bits.ts'
import { checkInteger, refuse } from '../../../src/checks.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { Shader } from '../compat/glsl-internals.ts'
import { wrapMethod } from '../compat/wrap-method.ts'
import { HIDDEN_ALPHA, isPartial } from '../material/blending.ts'
import { patchOf } from '../material/patch.ts'
import { RGB, RGBA } from '../write/attribute-writer.ts'
import { NO_SEAT } from '../write/direct.ts'
import { grown } from '../write/links.ts'
import type { InstanceEvents, Instances } from './instances.ts'

interface ColorsTexture extends DataTexture {
  /** Growth replaces it. */
  readonly _data: Float32Array
  /** Has the row of this instance sent. The texture ignores `needsUpdate`. */
  enqueueUpdate(index: number): void
}

interface Levels {
  readonly levels: readonly { readonly object: InstancedMesh2 }[]
}

/** The parts that the uploader uses. Each level of detail is one too, and shares the textures of its parent. */
export interface InstancedMesh2 extends Mesh {
  readonly isInstancedMesh2: true
  readonly capacity: number
  readonly autoUpdate: boolean
  readonly sortObjects: boolean
  readonly colorsTexture: ColorsTexture | null
  /** Its first `count` ids are drawn. It is `null` until the mesh has met a renderer. */
  readonly instanceIndex: { readonly array: Uint32Array } | null
  readonly LODinfo: { readonly render: Levels | null } | null
  readonly _parentLOD: object | undefined
  readonly _instancesArrayCount: number
  readonly _freeIds: readonly number[]
  _indexArrayNeedsUpdate: boolean
  getActiveAt(index: number): boolean
  setActiveAt(index: number, isActive: boolean): void
  setColorAt(index: number, color: number): void
  setOpacityAt(index: number, opacity: number): void
  frustumCulling(camera: object): void
  frustumCullingLOD(levels: Levels, camera: object, levelCamera: object): void
  dispose(): void
}

const INTERNALS = ['_instancesArrayCount', '_freeIds', 'addInstance', 'frustumCulling', 'frustumCullingLOD']

/** The package leaves the colors out of a shader that lacks three's chunks for them, but a fade needs their alpha. */
export function supplyAlphas(shader: Shader, mesh: object): void {
  if (!('colorsTexture' in mesh) || shader.fragmentShader.includes('<color_pars_fragment>')) return
  shader.uniforms.colorsTexture = { value: mesh.colorsTexture }
  shader.vertexShader += `
#ifdef USE_INSTANCING_INDIRECT
#define USE_INSTANCING_COLOR_INDIRECT
#include <instanced_color_pars_vertex>
#endif`
}

/** Has the changed rows of a mesh's colors sent. After more edits than there are rows, it sends all that they span. */
class Rows {
  coveredStart = 0
  coveredEnd = 0
  readonly #mesh: InstancedMesh2
  #low = 0
  #high = 0
  #editCount = 0

  constructor(mesh: InstancedMesh2) {
    this.#mesh = mesh
  }

  touch(start: number, end: number): void {
    if (start >= this.coveredStart && end <= this.coveredEnd) return
    const { width, height } = this.#mesh.colorsTexture!.image
    const rowLength = width * RGBA
    const low = start - (start % rowLength)
    const high = Math.ceil(end / rowLength) * rowLength
    if (this.#editCount === 0 || low < this.#low) this.#low = low
    if (this.#editCount === 0 || high > this.#high) this.#high = high
    const spans = ++this.#editCount > height
    this.coveredStart = spans ? this.#low : low
    this.coveredEnd = spans ? this.#high : high
    if (!spans) this.#enqueueCovered()
  }

  finish(): void {
    this.#enqueueCovered()
    this.coveredEnd = this.#editCount = 0
  }

  #enqueueCovered(): void {
    const texture = this.#mesh.colorsTexture!
    for (let index = this.coveredStart / RGBA; index < this.coveredEnd / RGBA; index += texture.image.width)
      texture.enqueueUpdate(index)
  }
}

/** Takes the instances at alpha 0 off a level's list. */
function dropHidden(level: InstancedMesh2): void {
  const { count, instanceIndex } = level
  if (!instanceIndex) return
  const ids = instanceIndex.array
  const rgba = level.colorsTexture!._data
  let kept = 0
  for (let i = 0; i < count; i++) if (rgba[ids[i] * RGBA + ALPHA] >= HIDDEN_ALPHA) ids[kept++] = ids[i]
  level.count = kept
  // A mesh that neither culls nor sorts would keep the shortened list.
  if (kept < count) level._indexArrayNeedsUpdate = true
}

function reverse({ count, instanceIndex }: InstancedMesh2): void {
  for (let low = 0, high = count - 1; low < high; low++, high--) {
    const ids = instanceIndex!.array
    const id = ids[low]
    ids[low] = ids[high]
    ids[high] = id
  }
}

/** Keeps hidden instances out of every pass, shadows too. A list that the game makes by hand may outlast an alpha. */
function cullHidden(mesh: InstancedMesh2): void {
  const cull = mesh.frustumCulling.bind(mesh)
  const cullLevels = mesh.frustumCullingLOD.bind(mesh)
  mesh.frustumCulling = (camera) => {
    cull(camera)
    if (mesh.autoUpdate) dropHidden(mesh)
  }
  mesh.frustumCullingLOD = (list, camera, levelCamera) => {
    // The package picks the right levels only if it sorts from near to far, as it does for an opaque material.
    const look = mesh.sortObjects ? patchOf(mesh.material as Material) : undefined
    const fading = look?.instances?.isFading && look.blends && !look.own.transparent && look.instances
    if (fading) fading.isFading = false
    cullLevels(list, camera, levelCamera)
    if (fading) fading.isFading = true
    for (let i = 0; i < list.levels.length; i++) {
      if (mesh.autoUpdate) dropHidden(list.levels[i].object)
      if (fading) reverse(list.levels[i].object)
    }
  }
}

/** The instances of an `InstancedMesh2`. */
export function createInstancedMesh2(mesh: InstancedMesh2): Instances {
  if (mesh._parentLOD) refuse('mesh', 'the InstancedMesh2 itself, and not one of its levels of detail', mesh)
  if (!INTERNALS.every((name) => name in mesh))
    refuse('An InstancedMesh2', 'from @three.ez/instanced-mesh 0.3.15 or a release like it', mesh)
  const texels = {
    get array() {
      return mesh.colorsTexture!._data
    },
    ranges: new Rows(mesh),
    version: 0,
  }
  let texture: ColorsTexture | undefined
  let showsAlpha = false
  /** The id whose `onCreation` is running. */
  let adding = NO_SEAT
  /** The ids that have been bound since they were added. */
  let bound: Bits = new Int32Array(0)

  /** `clearInstances` leaves its ids active. An id that is being reused is not yet counted, and still listed as free. */
  const exists = (index: number): boolean =>
    mesh.getActiveAt(index) &&
    (index < mesh._instancesArrayCount || index === adding || mesh._freeIds.includes(index))

  /** The game can start a fade by itself with these calls. */
  function noticeFades<Value>(set: (index: number, value: Value) => void): typeof set {
    return (index, value) => {
      set(index, value)
      if (value && isPartial(texels.array[index * RGBA + ALPHA])) texels.version++
    }
  }

  function report(events: InstanceEvents): void {
    // The package hands an id out again with its last color, and the game may bind it before the call returns.
    wrapMethod<(index: number, onCreation: unknown) => void>(mesh, 'addInstance', (_, add, index, then) => {
      if (hasBit(bound, index)) {
        clearBit(bound, index)
        events.recycle(index)
        texels.ranges.finish()
      }
      adding = index
      add(index, then)
      adding = NO_SEAT
    })
    wrapMethod<(...call: unknown[]) => unknown>(mesh, 'addLOD', (_, add, ...call) => {
      add(...call)
      events.addLevel()
      return mesh
    })
  }

  return {
    exists,

    check(index) {
      const { capacity } = mesh
      checkInteger('index', index, 0, capacity - 1)
      if (!exists(index)) refuse('index', 'an id from addInstances that is active and was not removed', index)
      return capacity
    },

    watch(index, events) {
      if (bound.length === 0) report(events)
      if (index >> BLOCK_SHIFT >= bound.length) bound = grown(bound, (mesh.capacity >> BLOCK_SHIFT) + 1)
      setBit(bound, index)
    },

    refresh(hasAlpha) {
      if (!mesh.colorsTexture) mesh.setColorAt(0, 0xffffff)
      const isNew = texture !== mesh.colorsTexture
      // It holds plain numbers. Tagged as Display P3, it makes WebGLRenderer log an error at each upload.
      if (isNew) texture = Object.assign(mesh.colorsTexture!, { colorSpace: NoColorSpace })
      if (!hasAlpha || showsAlpha) return isNew
      // Until this first call, `getOpacityAt` answers 1.
      mesh.setOpacityAt(0, texels.array[ALPHA])
      mesh.setOpacityAt = noticeFades(mesh.setOpacityAt.bind(mesh))
      mesh.setActiveAt = noticeFades(mesh.setActiveAt.bind(mesh))
      cullHidden(mesh)
      return (showsAlpha = true)
    },

    prepare(direct) {
      direct.stride = RGBA
      direct.colors = texels
      direct.alphas = showsAlpha ? texels : undefined
      return direct.owners.length * RGBA <= texels.array.length
    },

    write(color, index) {
      if (index >= mesh.capacity) return false
      const { array, ranges } = texels
      const at = index * RGBA
      // Until the mesh shows alpha, the opacities are the game's.
      for (let i = 0, width = showsAlpha ? RGBA : RGB; i < width; i++) array[at + i] = color[i]
      ranges.touch(at, at + RGBA)
      return true
    },

    finish: () => texels.ranges.finish(),
    rgba: texels,
    get count() {
      return mesh._instancesArrayCount
    },
    get levels() {
      return mesh.LODinfo?.render?.levels
    },
  }
}
