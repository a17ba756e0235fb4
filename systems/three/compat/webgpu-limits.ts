// WebGPU drops the whole frame if one pipeline passes a limit of the device. What a shader needs is known only to the
// builder, once it has gone through all nodes.
import type { BufferAttribute, InterleavedBufferAttribute } from 'three'
import { found } from './three-internals.ts'
import type { NodeBuilder } from './node-internals.ts'
import { wrapMethod } from './wrap-method.ts'

interface Binding {
  readonly isSampler?: boolean
  /** Such a binding has `isSampler` too. */
  readonly isSampledTexture?: boolean
}

interface Builder extends NodeBuilder {
  readonly renderer: { readonly backend: { readonly device?: { readonly limits: Record<string, number> } } }
  /** By stage and group. */
  readonly bindings?: Record<string, Record<string, Binding[]>>
  getAttributesArray?(): {
    name: string
    node?: { attribute?: BufferAttribute | InterleavedBufferAttribute | null } | null
  }[]
}

function countVertexBuffers(builder: Builder): number {
  const buffers = found('the attributes of NodeBuilder', builder.getAttributesArray?.()).flatMap(
    ({ name, node }): object[] => {
      const attribute = node?.attribute ?? builder.geometry.attributes[name]
      return attribute ? ['data' in attribute ? attribute.data : attribute] : []
    },
  )
  return new Set(buffers).size
}

function check(builder: Builder, limits: Record<string, number>): void {
  function need(count: number, what: string, limit: string, cure: string): void {
    if (!(count > limits[limit])) return
    const { name, type } = builder.object
    throw new Error(
      `The surface of ${name ? `'${name}'` : `this ${type}`} needs ${count} ${what}, but WebGPU allows ${limits[limit]} (${limit}). ${cure}, or, if the GPU offers more, pass requiredLimits: { ${limit}: ${count} } to WebGPURenderer`,
    )
  }

  const interleave = "Interleave the geometry's attributes, or remove one"
  need(countVertexBuffers(builder), 'vertex buffers', 'maxVertexBuffers', interleave)
  for (const groups of Object.values(found('the bindings of NodeBuilder', builder.bindings))) {
    const bindings = Object.values(groups).flat()
    const textures = bindings.filter((binding) => binding.isSampledTexture)
    const samplers = bindings.filter((binding) => binding.isSampler && !binding.isSampledTexture)
    const doWithout = "Do without a map, the mask or a light's shadow"
    need(textures.length, 'textures in one stage', 'maxSampledTexturesPerShaderStage', doWithout)
    need(samplers.length, 'samplers in one stage', 'maxSamplersPerShaderStage', doWithout)
  }
}

/** Has the build throw if its shader passes a limit. three logs that, and draws the object with a blank material. */
export function checkLimits(builder: NodeBuilder): void {
  const { device } = (builder as Builder).renderer.backend
  if (!device) return
  wrapMethod<() => void>(builder, 'buildCode', (_, inner) => {
    inner()
    check(builder as Builder, device.limits)
  })
}
