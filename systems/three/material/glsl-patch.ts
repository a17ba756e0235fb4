// The patch for WebGLRenderer. node-patch.ts does the same for WebGPURenderer.
// Each declaration says `highp`, whatever the material's precision is.
import type { Material } from 'three'
import { patchSurfaces } from '../surface/glsl-surfaces.ts'
import {
  ALPHA_TEST_UNIFORM,
  APPLY_TRANSMISSION,
  checkFragmentShader,
  END_OF_LIGHTING,
  premultiplies,
  readInstanceAlpha,
  type Shader,
} from '../compat/glsl-internals.ts'
import { makeGlslInvariant } from '../compat/invariance.ts'
import { wrapMethod } from '../compat/wrap-method.ts'
import { supplyAlphas } from '../instances/instanced-mesh2.ts'
import { blendOf, HIDDEN_ALPHA, ignoresAlpha, replacesAlpha } from './blending.ts'
import { fadeToEmpty, findWeight, neutralCode, onWhole, unfadedAlpha } from './glsl-blend.ts'
import { SPARE_ALPHA } from './materials.ts'
import { type Patch, patchOf } from './patch.ts'
import { hasBeenSolid } from './solid-fade.ts'

/** Passes each instance's alpha on, and moves the hidden ones out of view. A discard would cost the early depth test. */
export function hideInstances(shader: Shader, attribute: string): void {
  const isSpare = attribute === SPARE_ALPHA
  shader.vertexShader = `#define main drawVertex
${shader.vertexShader}
#undef main
varying highp float vPatchAlpha;
${isSpare ? `attribute highp vec4 ${attribute};` : ''}
void main() {
drawVertex();
vPatchAlpha = ${isSpare ? `${attribute}.a;` : `1.0;${readInstanceAlpha('vPatchAlpha', shader.vertexShader)}`}
if (vPatchAlpha < ${HIDDEN_ALPHA}) gl_Position = vec4(2, 2, 2, 1);
}`
}

/** The cover counts as far as the pixel's texel differs from the neutral color. */
function coverCode(rgb: string, neutral: string | undefined): string {
  if (!neutral) return `${rgb} = ${rgb} * patchCover.w + patchCover.xyz;`
  return `{
highp vec3 away = abs(${rgb} / patchFactor - ${neutral});
highp float reach = min(max(away.r, max(away.g, away.b)), 1.0);
${rgb} = ${rgb} * patchCover.w + mix(vec3(${neutral}) * (1.0 - patchCover.w), patchCover.xyz, reach);
}`
}

function patchFragment(shader: Shader, patch: Patch, fade: string, fadeInputs: string): void {
  const { material, own, coat } = patch
  const blend = blendOf(material, own, premultiplies(material, shader.fragmentShader))
  const steps = [
    coat &&
      findWeight(
        blend,
        'gl_FragColor.rgb / max(patchFactor, 1e-6)',
        unfadedAlpha(material, 'gl_FragColor', fade),
      ),
    coat && onWhole(blend, 'gl_FragColor.rgb', (rgb) => coverCode(rgb, neutralCode(material, blend))),
    patch.blends && ignoresAlpha(material, own) && `gl_FragColor.a = ${fade};${APPLY_TRANSMISSION}`,
    replacesAlpha(material) && `#ifdef ALPHA_TO_COVERAGE\ngl_FragColor.a *= ${fade};\n#endif`,
  ]
  if (coat)
    Object.assign(shader.uniforms, {
      patchFactor: { value: coat.factor },
      patchCover: { value: coat.cover },
    })
  shader.fragmentShader = `${fadeInputs}uniform highp vec3 patchFactor;
uniform highp vec4 patchCover;
${shader.fragmentShader}`
    // The threshold fades along, so a cutout keeps its outline. Its shadow goes by the material's, which stays.
    .replace(ALPHA_TEST_UNIFORM, `$&\n#define alphaTest (alphaTest * ${fade})`)
    .replace(END_OF_LIGHTING, `\n${steps.filter(Boolean).join('\n')}\n$&`)
  shader.fragmentShader = fadeToEmpty(shader.fragmentShader, blend, fade)
}

/** `source` is the fragment shader before the game's own patch. */
function patchShader(shader: Shader, patch: Patch, source: string): void {
  const { material, surface } = patch
  if (hasBeenSolid(patch.mesh)) makeGlslInvariant(shader)
  // A raw vertex shader has none of three's inputs.
  const alphaAttribute = 'isRawShaderMaterial' in material ? undefined : patch.alphaAttribute
  const fade = alphaAttribute ? '(patchFade * vPatchAlpha)' : 'patchFade'
  const fadeInputs = `uniform highp float patchFade;\n${alphaAttribute ? 'varying highp float vPatchAlpha;\n' : ''}`
  const extraAlpha = `${surface ? 'patchFade' : '1.0'}${alphaAttribute === SPARE_ALPHA ? ' * vPatchAlpha' : ''}`
  // These are the very uniforms of a ShaderMaterial, which its copies share.
  if ('isShaderMaterial' in material) shader.uniforms = Object.create(shader.uniforms) as Shader['uniforms']
  shader.uniforms.patchFade = {
    get value() {
      return patch.fade
    },
  }
  const isComplete = patch.surfaces.length > 0 && patchSurfaces(shader, patch, fade, extraAlpha, fadeInputs)
  if (alphaAttribute) {
    supplyAlphas(shader, patch.mesh!)
    hideInstances(shader, alphaAttribute)
  }
  // Without a surface, a shader of the game's own decides what alpha means.
  if (isComplete || 'isShaderMaterial' in material) return
  checkFragmentShader(source)
  patchFragment(shader, patch, fade, fadeInputs)
}

/** Returns the function that gets in front of a later `onBeforeCompile`. */
export function patchGlsl(patch: Patch): () => void {
  return wrapMethod<Material['onBeforeCompile']>(
    patch.material,
    'onBeforeCompile',
    (self, inner, shader, renderer) => {
      const { fragmentShader } = shader
      inner(shader, renderer)
      // A tool may call the hook without a renderer.
      if (renderer?.properties) patch.webGlRecords.add(renderer.properties.get(self) as object)
      if (patchOf(self) === patch && !('isNodeMaterial' in self)) patchShader(shader, patch, fragmentShader)
    },
  )
}
