// What the uploader takes from three beyond its documented API. Each use checks what it finds.
import type {
  BatchedMesh,
  BufferGeometry,
  DataTexture,
  InstancedMesh,
  Material,
  Object3D,
  Scene,
} from 'three'
import { RELEASE } from './releases.ts'

export function found<Value>(what: string, value: Value | undefined | false): Value {
  if (value !== undefined && value !== false) return value
  throw new Error(
    `three 0.${RELEASE} has changed ${what}, which bitecs-color relies on: update bitecs-color, or use an earlier three`,
  )
}

/** The fields that tell a material or geometry from its copy. */
export const IDENTITY_KEYS: readonly string[] = ['uuid', 'version', '_listeners']

/** Makes `copy` show the data of `source`, without copying any. */
export function shareGeometry(copy: BufferGeometry, source: BufferGeometry): void {
  for (const [key, value] of Object.entries(source))
    if (!IDENTITY_KEYS.includes(key)) Reflect.set(copy, key, value)
}

/**
 * Disposes such a copy, and frees no attribute but its `own`. Each renderer reads the index, and frees the attributes
 * that it reads next. WebGPURenderer 0.186 then reads them again, and frees all that it drew with and misses there.
 */
export function disposeSharing(copy: BufferGeometry, own: BufferGeometry['attributes']): void {
  const { attributes, index } = copy
  let reads = 0
  Object.defineProperties(copy, {
    index: { get: () => ((reads = 0), null) },
    attributes: { get: () => (reads++ === 0 ? own : attributes) },
  }).dispatchEvent({ type: 'dispose' })
  Object.defineProperties(copy, {
    index: { value: index, writable: true },
    attributes: { value: attributes, writable: true },
  })
}

interface BatchTextures {
  readonly _matricesTexture?: DataTexture | null
  readonly _colorsTexture?: DataTexture | null
}

/** `null` once the batch is disposed. Resizing replaces it. */
export const matricesTextureOf = (mesh: BatchedMesh): DataTexture | null =>
  found('the matrices of a BatchedMesh', (mesh as unknown as BatchTextures)._matricesTexture)

/** RGBA floats by instance id, or `null` before the first color. Resizing replaces it. */
export const colorsTextureOf = (mesh: BatchedMesh): DataTexture | null =>
  found('the colors of a BatchedMesh', (mesh as unknown as BatchTextures)._colorsTexture)

let rebuilds = 0

/**
 * Has WebGPURenderer build a drawn mesh's shader anew. Up to 0.186 a shader holds on to the `instanceColor` that it was
 * built with, and is rebuilt only if a field of the material differs.
 */
export function forceRebuild(mesh: InstancedMesh, material: Material): void {
  const wasDrawn = (mesh as { _listeners?: { dispose?: unknown[] } })._listeners?.dispose?.length
  if (RELEASE === 186 && wasDrawn) Object.assign(material, { rebuild: `${++rebuilds}` })
}

/** Later releases of WebGPURenderer keep a mesh's shadow pipeline for each material that it wears. */
export const KEEPS_ONE_SHADOW_PIPELINE: boolean = RELEASE === 186

/** The material that WebGPURenderer draws all casters with, during a shadow pass. */
export const shadowMaterialOf = ({ overrideMaterial }: Scene): Material | undefined =>
  overrideMaterial && 'isShadowPassMaterial' in overrideMaterial ? overrideMaterial : undefined

// Importing TSL would put three/webgpu into every game's bundle, so its nodes are reached through a node material.

type Operand = Node | number

export interface Node extends Record<'x' | 'y' | 'z' | 'w' | 'xyz', Node> {
  add(other: Operand): Node
  sub(other: Operand): Node
  mul(other: Operand): Node
  div(other: Operand): Node
  min(other: Operand): Node
  max(other: Operand): Node
  greaterThan(other: Operand): Node
  and(other: Node): Node
  abs(): Node
  not(): Node
  toFloat(): Node
  oneMinus(): Node
  reciprocal(): Node
  setXYZ(value: Node): Node
  assign(value: Node): void
  discard(): void
}

/** The inputs of a node material. A classic material may have them too: WebGPURenderer copies its fields. */
export interface NodeInputs {
  vertexNode?: Node | null
  colorNode?: Node | null
  opacityNode?: Node | null
  alphaTestNode?: Node | null
  maskNode?: Node | null
  maskShadowNode?: Node | null
}

export type NodeMaterial = Material & NodeInputs

export interface NodeBuilder {
  readonly material: Material
  readonly object: Object3D
  readonly geometry: BufferGeometry
}

interface NodeSource {
  setupNormal(this: object): { getCache?(property: string, type: string): Node }
  setupOutgoingLight(this: object): { node?: Node & { isPropertyNode?: boolean } }
  setupPosition(this: object, builder: object): { traverse(visit: (node: object) => void): void }
}

/** `NodeMaterial`'s own methods. Without any input, each returns one of TSL's accessors. */
function sourceOf(material: NodeMaterial): NodeSource {
  let source: object = material
  while ('setupNormal' in Object.getPrototypeOf(source)) source = Object.getPrototypeOf(source) as object
  const names = [
    'setupNormal',
    'setupOutgoingLight',
    'setupVertex',
    'setupPosition',
    'setupDiffuseColor',
    'setupOutput',
  ]
  return found('the methods of NodeMaterial', names.every((name) => name in source) && (source as NodeSource))
}

/** TSL's `materialReference`. */
export const referenceNode = (material: NodeMaterial, path: string, type: string): Node =>
  found('materialReference', sourceOf(material).setupNormal.call({}).getCache?.(path, type))

/** TSL's `diffuseColor`. */
export function diffuseColorNode(material: NodeMaterial): Node {
  const { node } = sourceOf(material).setupOutgoingLight.call({})
  return found('diffuseColor', node?.isPropertyNode && node)
}

type NodeClass = new (...parameters: unknown[]) => Node

/** The RGBA of the instance being drawn: a batch's color, or an attribute. */
export function instanceColorNode(material: NodeMaterial, isBatch: boolean, attribute = 'color'): Node {
  if (isBatch) return new (diffuseColorNode(material).constructor as NodeClass)('vec4', 'vBatchColor', true)
  let Attribute: NodeClass | undefined
  const position = sourceOf(material).setupPosition.call(
    { positionNode: null },
    { object: {}, geometry: { morphAttributes: {} } },
  )
  position.traverse((node) => {
    if ('getAttributeName' in node) Attribute = node.constructor as NodeClass
  })
  return new (found('attribute nodes', Attribute))(attribute, 'vec4')
}

interface Draw {
  readonly material: Material
}

/** Decides for WebGPURenderer whether a draw can reuse the uniforms of the last. Like materials share one. */
export interface Observer {
  hasNode?: boolean
  needsRefresh?: (draw: Draw, parts: unknown) => unknown
}

/** Has the uniforms sent again whenever `revisionOf` gives another number than at the object's last draw. */
export function refreshByRevision(observer: Observer, revisionOf: (material: Material) => number): Observer {
  const needsRefresh = found('NodeMaterialObserver', observer.needsRefresh)
  const always = found(
    'NodeMaterialObserver',
    typeof observer.hasNode === 'boolean' && { ...observer },
  ).hasNode
  const drawn = new WeakMap<Draw, number>()
  observer.needsRefresh = (draw, parts) => {
    const revision = revisionOf(draw.material)
    observer.hasNode = always || drawn.get(draw) !== revision
    drawn.set(draw, revision)
    return needsRefresh.call(observer, draw, parts)
  }
  return observer
}

// The places in WebGLRenderer's shaders, and their variables.

export type Shader = Parameters<Material['onBeforeCompile']>[0]

/** `diffuseColor` has all its textures and vertex colors, and is not yet tested or lit. */
export const END_OF_DIFFUSE = /#include <alphatest_fragment>|outgoingLight = diffuseColor\.rgb/

/** Not so for the materials that show depth, normals or a shadow alone. */
export const usesDiffuseColor = (source: string): boolean =>
  source.includes('uniform vec3 diffuse;') && END_OF_DIFFUSE.test(source)

/** `totalEmissiveRadiance` is complete. */
export const END_OF_EMISSIVE = /#include <lights_(lambert|phong|toon|physical)_fragment>/

/** `gl_FragColor` is still linear. */
export const BEFORE_OUTPUT = /#include <(tonemapping|colorspace)_fragment>/

/** A vertex shader's expression for the index or id of its instance. */
export const INSTANCE_INDEX = `
#ifdef USE_BATCHING
int(getIndirectIndex(gl_DrawID))
#else
gl_InstanceID
#endif
`

/** Before tone mapping, or as late as possible where the game's own patch has removed that. */
export const END_OF_LIGHTING = /#include <(tonemapping|colorspace)_fragment>|}\s*$/

export const ALPHA_TEST_UNIFORM = '#include <alphatest_pars_fragment>'

/** Takes a shader as three wrote it. A variable that is gone fails to compile, but a lost place would go unnoticed. */
export function checkFragmentShader(source: string): void {
  const includes = source.match(/#include <\w+>/g)?.join() ?? ''
  found(
    'the alpha test of its shaders',
    !/alpha_?test/i.test(includes) || includes.includes(ALPHA_TEST_UNIFORM),
  )
  found(
    'the tone mapping of its shaders',
    !/tone_?mapping/i.test(includes) || includes.includes('<tonemapping_fragment>'),
  )
}

/** GLSL that multiplies the pixel's alpha by the share of it that is not transmitted. */
export const APPLY_TRANSMISSION = `
#ifdef USE_TRANSMISSION
gl_FragColor.a *= material.transmissionAlpha;
#endif`

/** GLSL for a vertex shader that sets `name` to the instance's alpha, if it has one. */
export const readInstanceAlpha = (name: string, vertexShader: string): string => `
#if defined(USE_INSTANCING) && defined(USE_COLOR_ALPHA)
${name} = color.a;
#elif defined(USE_BATCHING_COLOR) && ${Number(/batching_pars_vertex|getBatchingColor/.test(vertexShader))}
${name} = getBatchingColor(getIndirectIndex(gl_DrawID)).a;
#endif`
