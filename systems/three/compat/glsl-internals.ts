// The places in WebGLRenderer's shaders, and their variables.
import type { Material } from 'three'
import { found } from './three-internals.ts'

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
