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

/** Only in a lit material. `FACING` is in scope right after it, also where the game's patch has inlined the chunk. */
export const START_OF_LIGHTING = /#include <lights_fragment_begin>|vec3 geometryViewDir\s*=[^;]*;/

/** The cosine between the normal and the way to the camera. */
export const FACING = 'dot(geometryNormal, geometryViewDir)'

/** `gl_FragColor` is still linear. */
export const BEFORE_OUTPUT = /#include <(tonemapping|colorspace)_fragment>/

/** A vertex shader's expression for the index or id of its instance. The second case is an `InstancedMesh2`. */
export const INSTANCE_INDEX = `
#ifdef USE_BATCHING
int(getIndirectIndex(gl_DrawID))
#elif defined(USE_INSTANCING_INDIRECT)
int(instanceIndex)
#else
gl_InstanceID
#endif
`

/** Before tone mapping, or as late as possible where the game's own patch has removed that. */
export const END_OF_LIGHTING = /#include <(tonemapping|colorspace|premultiplied_alpha)_fragment>|}\s*$/

/** Whether this code multiplies the pixel's color by its alpha. A sprite's does not, whatever its material says. */
export const premultiplies = (material: Material, code: string): boolean =>
  (material.premultipliedAlpha && code.includes('<premultiplied_alpha')) || /\*=\s*gl_FragColor\.a/.test(code)

/** GLSL that tells whether the finished pixel is encoded. That of a raw shader is taken to be. */
export const isEncoded = (material: Material): string =>
  'isRawShaderMaterial' in material ? 'true' : 'linearToOutputTexel(vec4(0.5)).r > 0.6'

/** The variable that a fragment shader puts its pixel in. */
export const pixelOf = (source: string): string =>
  /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/.exec(source)?.[1] ?? 'gl_FragColor'

/** Has `code` run after all that the shader does. */
export const afterMain = (source: string, name: string, declarations: string, code: string): string =>
  `${source.replace(/\bvoid\s+main\s*\(/g, `void ${name}(`)}\n${declarations}\nvoid main() {\n${name}();\n${code}\n}`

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
#ifdef USE_INSTANCING_COLOR_INDIRECT
${name} = getColorTexture().a;
#elif defined(USE_INSTANCING) && defined(USE_COLOR_ALPHA)
${name} = color.a;
#elif defined(USE_BATCHING_COLOR) && ${Number(/batching_pars_vertex|getBatchingColor/.test(vertexShader))}
${name} = getBatchingColor(getIndirectIndex(gl_DrawID)).a;
#endif`
