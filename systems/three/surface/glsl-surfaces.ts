// Puts a material's surfaces into its shader for WebGLRenderer.
import type { Material } from 'three'
import { fadesByColor, ignoresAlpha, neutralOf } from '../material/blending.ts'
import type { Patch } from '../material/patch.ts'
import {
  BEFORE_OUTPUT,
  END_OF_DIFFUSE,
  END_OF_EMISSIVE,
  END_OF_LIGHTING,
  INSTANCE_INDEX,
  type Shader,
  usesDiffuseColor,
} from '../compat/glsl-internals.ts'
import { surfaceFunctions } from './glsl.ts'
import { followTransform } from './mask.ts'
import { hasOwnShader, type Surface } from './surface.ts'
import type { ValueTexture } from './value-texture.ts'
import { GROUP_COUNT } from '../../../components/surface-groups.ts'

/** The statements of one surface, each for an RGB variable. */
interface PixelStatements {
  color(rgb: string): string
  emissive(rgb: string): string
  cover(rgb: string): string
}

/** Has `code` run after all that the shader does. */
const afterMain = (source: string, name: string, declarations: string, code: string): string =>
  `${source.replace(/\bvoid\s+main\s*\(/g, `void ${name}(`)}\n${declarations}\nvoid main() {\n${name}();\n${code}\n}`

/** Adds a surface's uniforms and varyings, all of which start with `name`, and lists the pixel's in `declared`. */
function addSurface(shader: Shader, patch: Patch, surface: Surface, declared: string[]): PixelStatements {
  const name = patch.fieldOf(surface)
  const { values, mask } = surface
  const inputs = `${name}Values, ${name}View`
  let fetch = ''

  function pass(varying: string, code: string, declarations = ''): void {
    shader.vertexShader = afterMain(
      shader.vertexShader,
      `before_${name}${declared.length}`,
      `${varying}\n${declarations}`,
      code,
    )
    declared.push(varying)
  }

  // A material keeps the uniforms of its last compile, also for another texture or an earlier program.
  function supply(suffix: string, read: (current: Surface) => unknown): void {
    shader.uniforms[name + suffix] = {
      get value() {
        return read(patch[name]!)
      },
    }
  }

  supply('View', (current) => current.shading.view)
  supply('Values', (current) => current.values)
  supply('Texture', (current) => (current.values as ValueTexture).texture)
  supply('Width', (current) => (current.values as ValueTexture).width)
  supply('Mask', (current) => current.mask)
  supply('Transform', (current) => followTransform(current.mask!))
  declared.push(`uniform highp mat3 ${name}View; highp float ${name}Away;`)
  if (Array.isArray(values)) {
    declared.push(`uniform highp vec4 ${name}Values[${GROUP_COUNT}];`)
  } else {
    values.sendAll()
    declared.push(`uniform highp sampler2DArray ${name}Texture; highp vec4 ${name}Values[${GROUP_COUNT}];`)
    // Metal emulates a `flat` varying at great cost. The middle of a texel leaves room for the error of interpolation.
    pass(
      `varying highp vec2 ${name}Texel;`,
      `highp int width = ${name}Width, at = min(${INSTANCE_INDEX}, width * width - 1);
${name}Texel = vec2(at % width, at / width) + 0.5;`,
      `uniform highp int ${name}Width;`,
    )
    fetch = `for (highp int i = 0; i < ${GROUP_COUNT}; i++) ${name}Values[i] = texelFetch(${name}Texture, ivec3(${name}Texel, i), 0);`
  }
  if (mask) {
    const uv = `uv${mask.channel || ''}`
    declared.push(`uniform highp sampler2D ${name}Mask;`)
    // three declares a further set of coordinates only for a map of its own.
    const attribute = mask.channel
      ? `#ifndef USE_UV${mask.channel}\n#define USE_UV${mask.channel}\nattribute highp vec2 ${uv};\n#endif`
      : ''
    pass(
      `varying highp vec2 ${name}Uv;`,
      `${name}Uv = (${name}Transform * vec3(${uv}, 1)).xy;`,
      `uniform highp mat3 ${name}Transform;\n${attribute}`,
    )
  }
  const masked = mask ? `texture2D(${name}Mask, ${name}Uv).r` : '1.0'
  return {
    color: (rgb) => `${fetch}
${name}Away = surfaceReach(${rgb});
${rgb} = surfaceColor(${rgb}, ${masked}, ${name}Away, ${inputs});`,
    emissive: (rgb) => `${rgb} = surfaceEmissive(${rgb}, ${inputs});`,
    cover: (rgb) => `${rgb} = surfaceCover(${rgb}, ${name}Away, ${name}Values);`,
  }
}

/**
 * Runs `code`, which works on `surfacePixel`, on the finished pixel of a shader that has no place for it. Unless three
 * encodes it later, such a pixel is as the screen shows it.
 */
function finishPixel(source: string, material: Material, head: string, code: string): string {
  const isRaw = 'isRawShaderMaterial' in material
  // A copy, since the game's own variable may have less precision.
  const onPixel = (pixel: string, steps: string): string =>
    `\n{\nhighp vec4 surfacePixel = ${pixel};\n${steps}\n${pixel} = surfacePixel;\n}\n`
  // A raw shader has directives that must come first, and a chunk in it says nothing of its encoding.
  if (!isRaw && BEFORE_OUTPUT.test(source))
    return head + source.replace(BEFORE_OUTPUT, `${onPixel('gl_FragColor', code)}$&`)
  const pixel = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/.exec(source)?.[1] ?? 'gl_FragColor'
  const isEncoded = isRaw || 'linearToOutputTexel(vec4(0.5)).r > 0.6'
  const alpha = material.premultipliedAlpha ? 'max(surfacePixel.a, 1e-6)' : '1.0'
  const steps = `surfacePixel.rgb /= ${alpha};
if (${isEncoded}) surfacePixel.rgb = surfaceDecode(surfacePixel.rgb);
${code}
if (${isEncoded}) surfacePixel.rgb = surfaceEncode(surfacePixel.rgb);
surfacePixel.rgb *= ${alpha};`
  return afterMain(source, 'beforeSurface', head, onPixel(pixel, steps))
}

/**
 * `fade` is the expression for the pixel's fade, and `extraAlpha` for what of it three knows nothing of. Returns true if
 * the shader is of no known form, so that all of it, the fade too, went on its finished pixels.
 */
export function patchSurfaces(
  shader: Shader,
  patch: Patch,
  fade: string,
  extraAlpha: string,
  fadeInputs: string,
): boolean {
  const { material, surfaces } = patch
  const neutral = neutralOf(material)
  const declared = [surfaceFunctions(surfaces[0].shading, neutral)]
  const steps = surfaces.map((surface) => addSurface(shader, patch, surface, declared))
  const run = (step: keyof PixelStatements, rgb: string): string =>
    `\n${steps.map((each) => each[step](rgb)).join('\n')}\n`
  const head = `${declared.join('\n')}\n`
  const source = shader.fragmentShader

  if (!hasOwnShader(material) && usesDiffuseColor(source)) {
    shader.fragmentShader =
      head +
      source
        .replace(END_OF_DIFFUSE, `${run('color', 'diffuseColor.rgb')}diffuseColor.a *= ${extraAlpha};\n$&`)
        .replace(END_OF_EMISSIVE, `${run('emissive', 'totalEmissiveRadiance')}$&`)
        .replace(END_OF_LIGHTING, `${run('cover', 'gl_FragColor.rgb')}$&`)
    return false
  }
  const rgb = 'surfacePixel.rgb'
  const alpha = patch.blends && ignoresAlpha(material, patch.own) ? '=' : '*='
  const toNeutral = fadesByColor(material) ? `${rgb} = mix(vec3(${neutral}), ${rgb}, ${fade});` : ''
  const code = `${run('color', rgb)}${run('cover', rgb)}surfacePixel.a ${alpha} ${fade};${toNeutral}`
  shader.fragmentShader = finishPixel(source, material, fadeInputs + head, code)
  return true
}
