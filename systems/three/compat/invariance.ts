// Two programs or pipelines are sure to give a vertex the same depth only if its position is declared invariant.
import type { Shader } from './glsl-internals.ts'
import type { NodeBuilder } from './node-internals.ts'
import { RELEASE } from './releases.ts'
import { wrapMethod } from './wrap-method.ts'

/** The declaration must follow the extensions, and precede any use. */
export function makeGlslInvariant(shader: Shader): void {
  shader.vertexShader = shader.vertexShader.replace(/^([^]*#extension.*)?/, '$&\ninvariant gl_Position;\n')
}

export function makeNodesInvariant(builder: NodeBuilder): void {
  Object.assign((builder as NodeBuilder & { context: object }).context, { invariant: true })
  // That release has no such setting.
  if (RELEASE === 186)
    wrapMethod<() => void>(builder, 'buildCode', (_, inner) => {
      const built = builder as NodeBuilder & Shader
      inner()
      built.vertexShader = built.vertexShader
        .replace('@builtin( position )', '@invariant $&')
        .replace('void main()', 'invariant gl_Position;\n$&')
    })
}
