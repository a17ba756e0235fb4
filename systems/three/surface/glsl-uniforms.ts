import type { Vector4 } from 'three'
import { GROUP_COUNT } from '../../../components/surface-groups.ts'
import type { Shader } from '../compat/glsl-internals.ts'
import { countGroups, type Surface } from './surface.ts'

/** Gives a shader a uniform that is read at each draw. */
export function supplyUniform(shader: Shader, name: string, read: () => unknown): void {
  shader.uniforms[name] = {
    get value() {
      return read()
    },
  }
}

/** Gives a shader the table of pairs that `matchFunctionOf(name, …)` reads. */
export function supplyPairs(shader: Shader, name: string, current: () => Surface): void {
  supplyUniform(shader, `${name}Pairs`, () => current().pairs!.texture)
  supplyUniform(shader, `${name}Size`, () => {
    const { width, height } = current().pairs!.texture.image
    return [width, height]
  })
}

/** Gives a shader `<name>Values`, and `<name>Group<n>` for each further group. Returns their declarations. */
export function supplyVectors(shader: Shader, name: string, current: () => Surface<Vector4[]>): string[] {
  const { paint, pairs } = current()
  const declared = [`uniform highp vec4 ${name}Values[${GROUP_COUNT}];`]
  supplyUniform(shader, `${name}Values`, () => current().values)
  for (let group = GROUP_COUNT; group < countGroups(paint, pairs); group++) {
    supplyUniform(shader, `${name}Group${group}`, () => current().values[group])
    declared.push(`uniform highp vec4 ${name}Group${group};`)
  }
  return declared
}
