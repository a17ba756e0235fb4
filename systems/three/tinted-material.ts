import { type Color, type Material, Vector4 } from 'three'
import { copyMaterial } from './materials.ts'

/** A material that one mesh has to itself. Its pixels become `rgb × flashFill.w + flashFill.xyz`, after lighting. */
export interface TintedMaterial extends Material {
  color: Color
  flashFill: Vector4
}

// Importing these from three/webgpu would put it into every game's bundle.
interface Node {
  readonly xyz: Node
  readonly w: Node
  mul(other: Node): Node
  add(other: Node): Node
  setXYZ(value: Node): Node
}

interface NodeMaterial {
  colorNode: Node | null
  opacityNode: Node | null
  setupNormal(): { getCache(property: string, type: string): Node }
  setupDiffuseColor(builder: unknown): void
  setupOutput(builder: unknown, output: Node): Node
  setupObserver(builder: unknown): { refreshUniforms: string[] }
}

/** Before tone mapping, or as late as possible where the game's own patch has removed that. */
const END_OF_LIGHTING = /#include <(tonemapping|colorspace)_fragment>|}\s*$/

const baseOf = (material: NodeMaterial): NodeMaterial => Object.getPrototypeOf(material) as NodeMaterial

/** TSL's `materialReference`, reached through the accessor that the base class has for normals. */
function reference(material: NodeMaterial, property: string, type: string): Node {
  while ('setupNormal' in baseOf(material)) material = baseOf(material)
  return material.setupNormal().getCache(property, type)
}

/** WebGPURenderer copies a classic material's own properties to a node material, so these serve both kinds. */
const nodeHooks = {
  /** A `colorNode` or `opacityNode` takes the place of its property, which is then free to carry the tint alone. */
  setupDiffuseColor(this: NodeMaterial, builder: unknown): void {
    const { colorNode, opacityNode } = this
    this.colorNode &&= this.colorNode.mul(reference(this, 'color', 'color'))
    this.opacityNode &&= this.opacityNode.mul(reference(this, 'opacity', 'float'))
    baseOf(this).setupDiffuseColor.call(this, builder)
    // The shadow pass borrows these nodes, for a material that has no color.
    Object.assign(this, { colorNode, opacityNode })
  },

  setupOutput(this: NodeMaterial, builder: unknown, output: Node): Node {
    const fill = reference(this, 'flashFill', 'vec4')
    return baseOf(this).setupOutput.call(this, builder, output.setXYZ(output.xyz.mul(fill.w).add(fill.xyz)))
  },

  setupObserver(this: NodeMaterial, builder: unknown): object {
    const observer = baseOf(this).setupObserver.call(this, builder)
    observer.refreshUniforms = [...observer.refreshUniforms, 'flashFill']
    return observer
  },
}

/** A copy whose `color` and `opacity` can be set alone, and that can be filled. All copies share their shaders. */
export function createTintedMaterial(original: Material & { color: Color }): TintedMaterial {
  const flashFill = new Vector4(0, 0, 0, 1)
  const copy = Object.assign(copyMaterial(original), nodeHooks, { color: original.color.clone(), flashFill })

  copy.onBeforeCompile = (shader, renderer) => {
    original.onBeforeCompile.call(copy, shader, renderer)
    shader.uniforms.flashFill = { value: flashFill }
    shader.fragmentShader = `uniform vec4 flashFill;\n${shader.fragmentShader.replace(
      END_OF_LIGHTING,
      'gl_FragColor.rgb = gl_FragColor.rgb * flashFill.w + flashFill.xyz;\n$&',
    )}`
  }
  copy.customProgramCacheKey = () => `${original.customProgramCacheKey()} flashFill`
  return copy
}
