// Puts a screen into a pass's shader for WebGLRenderer. tsl-screen.ts does the same for WebGPURenderer.
import type { Material } from 'three'
import { FLAT_RIM, Group } from '../../../components/surface-groups.ts'
import { afterMain, isEncoded, pixelOf, type Shader } from '../compat/glsl-internals.ts'
import { isOutputMaterial, OUTPUT_IS_ENCODED } from '../compat/passes.ts'
import { matchFunctionOf, matchFunctions } from '../surface/glsl-match.ts'
import { supplyPairs, supplyUniform, supplyVectors } from '../surface/glsl-uniforms.ts'
import { surfaceFunctions } from '../surface/glsl.ts'
import type { Screen } from '../surface/surface.ts'

const ENCODING = '#include <colorspace_fragment>'
const SIGNATURE = 'highp vec4 patchScreenShow(highp vec4 pixel, bool isEncoded)'

/**
 * A pixel is premultiplied, though a glow may be brighter than its alpha. The cover lies over a transparent canvas too.
 * A whole one also hides a pixel that has overflowed.
 */
const showFunction = (based: string): string => `
uniform bool patchScreenIsActive, patchScreenIsLast;
${SIGNATURE} {
if (!patchScreenIsActive) return pixel;
highp float share = patchScreenValues[${Group.Cover}].w;
if (share >= 1.0) pixel = vec4(0);
highp float weight = clamp(max(pixel.a, surfaceGreatest(pixel.rgb)), 1e-6, 1.0);
highp vec3 rgb = pixel.rgb / weight;
if (isEncoded) rgb = surfaceDecode(rgb);
rgb = surfaceCover(weight * surfaceColor(rgb, ${based}, 1.0, patchScreenValues, mat3(1)), ${FLAT_RIM}, 1.0, patchScreenValues);
highp float covered = mix(weight, 1.0, share), lit = clamp(surfaceGreatest(rgb), covered, 1.0);
rgb /= lit;
if (isEncoded) rgb = surfaceEncode(rgb);
return vec4(rgb * lit, mix(pixel.a, 1.0, share) + lit - covered);
}`

export function patchScreen(shader: Shader, material: Material, screen: Screen): void {
  const { surface } = screen
  const { pairs } = surface
  // These are the very uniforms of the pass, which the game reads and the pass adds to.
  shader.uniforms = Object.create(shader.uniforms) as Shader['uniforms']
  supplyUniform(shader, 'patchScreenIsActive', () => screen.isActive)
  supplyUniform(shader, 'patchScreenIsLast', () => !!screen.pass.renderToScreen)
  supplyPairs(shader, 'patchScreen', () => surface)
  const declared = [
    surfaceFunctions(surface.shading, undefined),
    ...supplyVectors(shader, 'patchScreen', () => surface),
  ]
  if (pairs)
    declared.push(
      matchFunctions(),
      matchFunctionOf('patchScreen', surface, (group) => `patchScreenGroup${group}`),
    )
  declared.push(
    showFunction(pairs ? 'patchScreenMatch(rgb, 1.0)' : `rgb * patchScreenValues[${Group.Base}].rgb`),
  )

  // The pixel is taken just before three encodes and dithers it. A directive may leave that place out.
  let source = shader.fragmentShader
  const isRaw = 'isRawShaderMaterial' in material
  if (source.includes(ENCODING) && !isRaw)
    source = `${SIGNATURE};\n${source.replaceAll(ENCODING, '#define PATCH_SCREEN_SHOWN\ngl_FragColor = patchScreenShow(gl_FragColor, false);\n$&')}`
  const pixel = pixelOf(source)
  const encoded = isOutputMaterial(material)
    ? OUTPUT_IS_ENCODED
    : isRaw
      ? 'patchScreenIsLast'
      : isEncoded(material)
  shader.fragmentShader = afterMain(
    source,
    'beforePatchScreen',
    declared.join('\n'),
    `#ifndef PATCH_SCREEN_SHOWN\n${pixel} = patchScreenShow(${pixel}, ${encoded});\n#endif`,
  )
}
