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
import type { BufferGeometry, GeometryGroup, Sprite } from 'three'
import type { Drawable } from './materials.ts'
import { patchOf } from './patch.ts'
import { obtain } from '../obtain.ts'
import { wrapMethod } from '../compat/wrap-method.ts'

type Part = Drawable & { geometry: BufferGeometry }

/** What is used of `WebGPURenderer`. */
interface NodeRenderer {
  readonly info: { readonly calls: number }
  readonly lighting: { getNode(scene: Scene): unknown }
  renderObject(...call: unknown[]): void
}

type Renderer = WebGLRenderer | NodeRenderer

/** A batch calls its own hook without a scene. */
type DrawHook = (...call: [Renderer, Scene | null, Camera, unknown, worn: Material]) => void

/** The parts that fade as one. */
export interface SolidModel {
  readonly holdings: readonly { readonly mesh: Drawable }[]
}

interface Pass {
  renderer?: Renderer
  camera?: Camera
  render?: number
}

const modelByMesh = /* @__PURE__ */ new WeakMap<Drawable, SolidModel>()
const rewrapByMesh = /* @__PURE__ */ new WeakMap<Drawable, () => void>()
const lastPasses = /* @__PURE__ */ new WeakMap<SolidModel, Pass>()
const frustum = /* @__PURE__ */ new Frustum()
const projection = /* @__PURE__ */ new Matrix4()
let isDrawing = false

const createPass = (): Pass => ({})
const countRenders = (renderer: Renderer): number =>
  'renderObject' in renderer ? renderer.info.calls : renderer.info.render.frame

/** Whether the renderer draws the part too. Of any other, it may not have the geometry. */
function isInView(part: Part, scene: Scene, camera: Camera): boolean {
  let object: Object3D | null = part
  while (object?.visible && object !== scene) object = object.parent
  if (object !== scene || !part.layers.test(camera.layers)) return false
  if (!part.frustumCulled) return true
  return 'isSprite' in part ? frustum.intersectsSprite(part as Sprite) : frustum.intersectsObject(part)
}

/** The part's own material draws it, so cutouts, skinning and the game's patches give the very same depth. */
function drawDepth(
  renderer: Renderer,
  scene: Scene,
  camera: Camera,
  part: Part,
  material: Material | undefined,
  group: GeometryGroup | null,
): void {
  // What is transparent by itself, such as a visor, hides nothing.
  if (!material?.visible || !material.depthWrite || !patchOf(material)?.blends) return
  const { geometry } = part
  const { colorWrite, forceSinglePass } = material
  material.colorWrite = false
  material.forceSinglePass = true
  try {
    if ('renderObject' in renderer) {
      const lights = renderer.lighting.getNode(scene)
      renderer.renderObject(part, scene, camera, geometry, material, group, lights, null, 'solidFade')
    } else {
      part.onBeforeRender(renderer, scene, camera, geometry, material, group as never)
      part.modelViewMatrix.multiplyMatrices(camera.matrixWorldInverse, part.matrixWorld)
      part.normalMatrix.getNormalMatrix(part.modelViewMatrix)
      renderer.renderBufferDirect(camera, scene, geometry, material, part, group!)
      part.onAfterRender(renderer, scene, camera, geometry, material, group as never)
    }
  } finally {
    material.colorWrite = colorWrite
    material.forceSinglePass = forceSinglePass
  }
}

function drawModel({ holdings }: SolidModel, renderer: Renderer, scene: Scene, camera: Camera): void {
  projection.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
  frustum.setFromProjectionMatrix(projection, camera.coordinateSystem, camera.reversedDepth)
  for (let i = 0; i < holdings.length; i++) {
    const part = holdings[i].mesh as Part
    const { material } = part
    if (!isInView(part, scene, camera)) continue
    if (!Array.isArray(material)) drawDepth(renderer, scene, camera, part, material, null)
    else
      for (const group of part.geometry.groups)
        drawDepth(renderer, scene, camera, part, material[group.materialIndex!], group)
  }
}

function wrapHook(mesh: Drawable): () => void {
  return wrapMethod<DrawHook>(mesh, 'onBeforeRender', (_, inner, ...call) => {
    const [renderer, scene, camera, , worn] = call
    const model = modelByMesh.get(mesh)
    if (model && scene && !scene.overrideMaterial && !isDrawing && patchOf(worn)?.blends) {
      const last = obtain(lastPasses, model, createPass)
      if (last.renderer !== renderer || last.camera !== camera || last.render !== countRenders(renderer)) {
        isDrawing = true
        try {
          drawModel(model, renderer, scene, camera)
        } finally {
          isDrawing = false
        }
        last.renderer = renderer
        last.camera = camera
        last.render = countRenders(renderer)
      }
    }
    inner(...call)
  })
}

/** Makes the mesh one of a solid model's parts or, without a model, ends that. */
export function setSolid(mesh: Drawable, model?: SolidModel): void {
  if (!model) return void modelByMesh.delete(mesh)
  modelByMesh.set(mesh, model)
  obtain(rewrapByMesh, mesh, wrapHook)()
}
