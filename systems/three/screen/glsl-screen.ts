// Puts a screen into a pass's shader for WebGLRenderer. tsl-screen.ts does the same for WebGPURenderer.
import type { Material } from 'three'
import { FLAT_RIM, Group, GROUP_COUNT } from '../../../components/surface-groups.ts'
import { afterMain, isEncoded, pixelOf, type Shader } from '../compat/glsl-internals.ts'
import { isOutputMaterial, OUTPUT_IS_ENCODED } from '../compat/passes.ts'
import { matchFunctionOf, matchFunctions } from '../surface/glsl-match.ts'
import { surfaceFunctions } from '../surface/glsl.ts'
import type { Screen } from '../surface/surface.ts'

const ENCODING = '#include <colorspace_fragment>'
const SIGNATURE = 'highp vec4 screenShow(highp vec4 pixel, bool isEncoded)'

/** On a transparent canvas a pixel is premultiplied, and a glow may be brighter than its alpha. */
const showFunction = (based: string): string => `
uniform bool screenIsActive;
${SIGNATURE} {
if (!screenIsActive) return pixel;
highp float weight = clamp(max(pixel.a, surfaceGreatest(pixel.rgb)), 1e-6, 1.0);
highp vec3 rgb = pixel.rgb / weight;
if (isEncoded) rgb = surfaceDecode(rgb);
rgb = surfaceCover(surfaceColor(rgb, ${based}, 1.0, screenValues, mat3(1)), ${FLAT_RIM}, 1.0, screenValues);
if (isEncoded) rgb = surfaceEncode(rgb);
return vec4(rgb * weight, pixel.a);
}`

export function patchScreen(shader: Shader, material: Material, screen: Screen): void {
  const { surface } = screen
  const { values, pairs } = surface
  const declared = [
    surfaceFunctions(surface.shading, undefined),
    `uniform highp vec4 screenValues[${GROUP_COUNT}];`,
  ]
  // These are the very uniforms of the pass, which the game reads and the pass adds to.
  shader.uniforms = Object.create(shader.uniforms) as Shader['uniforms']
  const supply = (name: string, read: () => unknown): unknown =>
    (shader.uniforms[`screen${name}`] = {
      get value() {
        return read()
      },
    })
  supply('IsActive', () => screen.isActive)
  supply('Values', () => values)
  if (pairs) {
    supply('Pairs', () => pairs.texture)
    supply('Size', () => [pairs.texture.image.width, pairs.texture.image.height])
    for (let group = GROUP_COUNT; group < values.length; group++) {
      supply(`Group${group}`, () => values[group])
      declared.push(`uniform highp vec4 screenGroup${group};`)
    }
    declared.push(
      matchFunctions(),
      matchFunctionOf('screen', surface, (group) => `screenGroup${group}`),
    )
  }
  declared.push(showFunction(pairs ? 'screenMatch(rgb, 1.0)' : `rgb * screenValues[${Group.Base}].rgb`))

  // The pixel is taken just before three encodes and dithers it. A directive may leave that place out.
  let source = shader.fragmentShader
  if (source.includes(ENCODING) && !('isRawShaderMaterial' in material))
    source = `${SIGNATURE};\n${source.replaceAll(ENCODING, '#define SCREEN_SHOWN\ngl_FragColor = screenShow(gl_FragColor, false);\n$&')}`
  const pixel = pixelOf(source)
  const encoded = isOutputMaterial(material) ? OUTPUT_IS_ENCODED : isEncoded(material)
  shader.fragmentShader = afterMain(
    source,
    'beforeScreen',
    declared.join('\n'),
    `#ifndef SCREEN_SHOWN\n${pixel} = screenShow(${pixel}, ${encoded});\n#endif`,
  )
}
