// `fade: 'solid'`. Just before the first part of a fading model is drawn, all its parts are drawn into the depth buffer.
// Doing so at that moment, and not with the opaque objects, leaves what is transparent behind the model in view.
import {
  type Camera,
  Frustum,
  type Material,
  Matrix4,
  type Object3D,
  type Scene,
  type WebGLRenderer,
} from 'three'
import type { ArrayCamera, BufferGeometry, GeometryGroup, Sprite } from 'three'
import { type Drawable, flagMaterials } from './materials.ts'
import { patchOf } from './patch.ts'
import { wrapHook } from '../compat/wrap-hook.ts'

type Part = Drawable & { geometry: BufferGeometry }

/** What is used of `WebGPURenderer`. */
interface NodeRenderer {
  readonly info: { readonly calls: number }
  readonly lighting: { getNode(scene: Scene): unknown }
  getRenderTarget(): unknown
  renderObject(...call: unknown[]): void
}

type Renderer = WebGLRenderer | NodeRenderer

/** The parts that fade as one. */
export interface SolidModel {
  readonly holdings: readonly { readonly mesh: Drawable }[]
}

/** Where a model's depth was last drawn. */
interface Pass {
  readonly renderer: Renderer
  readonly camera: Camera
  readonly target: unknown
  readonly render: number
  /** The draws that have yet to use it. After a nested render, the count of renders alone would mislead. */
  left: number
}

const modelByMesh = /* @__PURE__ */ new WeakMap<Drawable, SolidModel | undefined>()
const lastPasses = /* @__PURE__ */ new WeakMap<SolidModel, Pass>()
const frustum = /* @__PURE__ */ new Frustum()
const projection = /* @__PURE__ */ new Matrix4()
/** The part whose next call of `onBeforeRender` is for its depth. */
let depthPart: Drawable | undefined

const countRenders = (renderer: Renderer): number =>
  'renderObject' in renderer ? renderer.info.calls : renderer.info.render.frame

function fades(material: Material | undefined): boolean {
  const patch = patchOf(material)
  return !!patch && material!.visible && material!.transparent && (patch.blends || patch.fade < 1)
}

function isInFrustum(part: Part, camera: Camera): boolean {
  if ('isArrayCamera' in camera) return (camera as ArrayCamera).cameras.some((eye) => isInFrustum(part, eye))
  projection.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
  frustum.setFromProjectionMatrix(projection, camera.coordinateSystem, camera.reversedDepth)
  return 'isSprite' in part ? frustum.intersectsSprite(part as Sprite) : frustum.intersectsObject(part)
}

/** Whether the renderer draws the part too. Of any other, it may not have the geometry. */
function isInView(part: Part, scene: Scene, camera: Camera): boolean {
  let object: Object3D | null = part
  while (object?.visible && object !== scene) object = object.parent
  return (
    object === scene && part.layers.test(camera.layers) && (!part.frustumCulled || isInFrustum(part, camera))
  )
}

/** Comes after the game's hooks, which may render the part themselves. */
function keepToDepth(material: Material): void {
  material.colorWrite = false
  material.forceSinglePass = true
}

/** The part's own material and hooks draw it, so cutouts, skinning and the game's patches give the very same depth. */
function drawDepth(
  renderer: Renderer,
  scene: Scene,
  camera: Camera,
  part: Part,
  material: Material,
  group: GeometryGroup | null,
): void {
  // What is transparent by itself, such as a visor, hides nothing.
  if (!material.depthWrite || !patchOf(material)!.blends) return
  const { geometry } = part
  const { colorWrite, forceSinglePass } = material
  depthPart = part
  try {
    if ('renderObject' in renderer) {
      const lights = renderer.lighting.getNode(scene)
      renderer.renderObject(part, scene, camera, geometry, material, group, lights, null, 'solidFade')
    } else {
      part.onBeforeRender(renderer, scene, camera, geometry, material, group as never)
      part.modelViewMatrix.multiplyMatrices(camera.matrixWorldInverse, part.matrixWorld)
      part.normalMatrix.getNormalMatrix(part.modelViewMatrix)
      material.onBeforeRender(renderer, scene, camera, geometry, part, group as never)
      keepToDepth(material)
      renderer.renderBufferDirect(camera, scene, geometry, material, part, group!)
      // The next hook may clear a target, or render.
      renderer.state.buffers.color.setMask((material.colorWrite = colorWrite))
      part.onAfterRender(renderer, scene, camera, geometry, material, group as never)
    }
  } finally {
    depthPart = undefined
    material.colorWrite = colorWrite
    material.forceSinglePass = forceSinglePass
  }
}

/** Draws the model's depth, unless this pass has it. A part's hook may start a render that comes here again. */
function ensureDepth(model: SolidModel, renderer: Renderer, scene: Scene, camera: Camera): void {
  const last = lastPasses.get(model)
  const target = renderer.getRenderTarget()
  const isSame = last?.renderer === renderer && last.camera === camera && last.target === target
  if (isSame && last.render === countRenders(renderer) && last.left-- > 0) return
  let draws = 0
  for (const { mesh } of model.holdings) {
    const part = mesh as Part
    const { material } = part
    if (modelByMesh.get(part) !== model || !isInView(part, scene, camera)) continue
    for (const group of Array.isArray(material) ? part.geometry.groups : [null]) {
      const worn = Array.isArray(material) ? material[group!.materialIndex!] : material
      if (!fades(worn)) continue
      draws++
      drawDepth(renderer, scene, camera, part, worn, group)
    }
  }
  lastPasses.set(model, { renderer, camera, target, render: countRenders(renderer), left: draws - 1 })
}

/** Such a mesh needs shaders whose positions are invariant. */
export const hasBeenSolid = (mesh: Drawable | undefined): boolean => modelByMesh.has(mesh!)

/** Makes the mesh one of a solid model's parts or, without a model, ends that. */
export function setSolid(mesh: Drawable, model?: SolidModel): void {
  if (!hasBeenSolid(mesh)) {
    if (!model) return
    flagMaterials(mesh)
    wrapHook(mesh, 'onBeforeRender', (inner, renderer, scene, camera, _, worn) => {
      const solid = modelByMesh.get(mesh)
      const isDepth = depthPart === mesh
      depthPart = undefined
      if (!isDepth && solid && scene && !scene.overrideMaterial && fades(worn))
        ensureDepth(solid, renderer as Renderer, scene, camera)
      inner()
      if (isDepth && 'renderObject' in renderer) keepToDepth(worn)
    })
  }
  modelByMesh.set(mesh, model)
}
