// Importing TSL would put three/webgpu into every game's bundle, so its nodes are reached through a node material.
import type { BufferGeometry, Material, Object3D } from 'three'
import { found } from './three-internals.ts'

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
  toVar(): Node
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
  fragmentNode?: Node | null
  mrtNode?: Targets | null
}

/** A surface on a node that makes the whole pixel sets `fadesLater`, to true if it finishes the fade by itself. */
export type NodeMaterial = Material & NodeInputs & { fadesLater?: boolean }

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

/** A variable of three's shaders, which is known by its name. */
const propertyNode = (material: NodeMaterial, type: string, name: string, isVarying?: boolean): Node =>
  new (diffuseColorNode(material).constructor as NodeClass)(type, name, isVarying)

interface Targets {
  getBlendMode(name: string): { blending: number }
}

/** The MRT node of a shader that writes to several render targets. */
export const targetsOf = (material: NodeMaterial, builder: NodeBuilder): Targets | null | undefined =>
  (builder as NodeBuilder & { renderer: { getMRT(): Targets | null } }).renderer.getMRT() ?? material.mrtNode

/** TSL's `emissive`. */
export const emissiveNode = (material: NodeMaterial): Node => propertyNode(material, 'vec3', 'EmissiveColor')

/** The RGBA of the instance being drawn: a batch's color, or an attribute. */
export function instanceColorNode(material: NodeMaterial, isBatch: boolean, attribute = 'color'): Node {
  if (isBatch) return propertyNode(material, 'vec4', 'vBatchColor', true)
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
