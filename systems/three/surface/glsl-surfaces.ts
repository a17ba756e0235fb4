// Puts a material's surfaces into its shader for WebGLRenderer.
import { blendOf, ignoresAlpha } from '../material/blending.ts'
import {
  fadeToEmpty,
  findWeight,
  linearOf,
  neutralCode,
  onWhole,
  unfadedAlpha,
} from '../material/glsl-blend.ts'
import type { Patch } from '../material/patch.ts'
import {
  afterMain,
  BEFORE_OUTPUT,
  END_OF_DIFFUSE,
  END_OF_EMISSIVE,
  END_OF_LIGHTING,
  FACING,
  INSTANCE_INDEX,
  isEncoded,
  pixelOf,
  premultiplies,
  type Shader,
  START_OF_LIGHTING,
  usesDiffuseColor,
} from '../compat/glsl-internals.ts'
import { surfaceFunctions } from './glsl.ts'
import { matchFunctionOf, matchFunctions } from './glsl-match.ts'
import { supplyPairs, supplyUniform, supplyVectors } from './glsl-uniforms.ts'
import { followTransform } from './mask.ts'
import { hasOwnShader, type Surface } from './surface.ts'
import type { ValueTexture } from './value-texture.ts'
import { FLAT_RIM, Group, GROUP_COUNT } from '../../../components/surface-groups.ts'

/** A normal of length 0 gives NaN, which fails the comparison. It would blacken the pixel even without a rim. */
const FIND_EDGE = `
surfaceEdge = 1.0 - abs(${FACING});
surfaceEdge = surfaceEdge > 0.0 ? surfaceEdge * surfaceEdge : 0.0;
`

/** The statements of one surface, each for an RGB variable. */
interface PixelStatements {
  color(rgb: string): string
  emissive(rgb: string): string
  cover(rgb: string): string
}

/** Adds a surface's uniforms and varyings, all of which start with `name`, and lists the pixel's in `declared`. */
function addSurface(shader: Shader, patch: Patch, surface: Surface, declared: string[]): PixelStatements {
  const name = patch.fieldOf(surface)
  const { values, mask, paint, pairs } = surface
  const inputs = `${name}Values, ${patch.showsView(surface) ? `${name}View` : 'mat3(1)'}`
  let fetch = ''
  let groupAt = (group: number | string): string => `${name}Group${group}`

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
  const supply = (suffix: string, read: (current: Surface) => unknown): void =>
    supplyUniform(shader, name + suffix, () => read(patch[name]!))

  supply('View', (current) => current.shading.view)
  supply('Texture', (current) => (current.values as ValueTexture).texture)
  supply('Width', (current) => (current.values as ValueTexture).width)
  supply('Mask', (current) => current.mask)
  supply('Transform', (current) => followTransform(current.mask!))
  supply('Paint', (current) => current.paint)
  supplyPairs(shader, name, () => patch[name]!)
  declared.push(`uniform highp mat3 ${name}View; highp float ${name}Away;`)
  if (Array.isArray(values)) {
    declared.push(...supplyVectors(shader, name, () => patch.surface!))
  } else {
    groupAt = (group) => `texelFetch(${name}Texture, ivec3(${name}Texel, ${group}), 0)`
    values.sendAll()
    declared.push(`uniform highp sampler2DArray ${name}Texture; highp vec4 ${name}Values[${GROUP_COUNT}];`)
    // Metal emulates a `flat` varying at great cost. The middle of a texel leaves room for the error of interpolation.
    pass(
      `varying highp vec2 ${name}Texel;`,
      `highp int width = ${name}Width, at = min(${INSTANCE_INDEX}, width * width - 1);
${name}Texel = vec2(at % width, at / width) + 0.5;`,
      `uniform highp int ${name}Width;`,
    )
    fetch = `for (highp int i = 0; i < ${GROUP_COUNT}; i++) ${name}Values[i] = ${groupAt('i')};`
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
  if (paint || pairs) declared.push(matchFunctionOf(name, surface, groupAt))
  const based = (rgb: string): string =>
    paint || pairs
      ? `${name}Match(${rgb}, ${masked})`
      : `${rgb} * mix(vec3(1), ${name}Values[${Group.Base}].rgb, ${masked})`
  return {
    color: (rgb) => `${fetch}
${name}Away = surfaceReach(${rgb});
${rgb} = surfaceColor(${rgb}, ${based(rgb)}, ${name}Away, ${inputs});`,
    emissive: (rgb) => `${rgb} = surfaceEmissive(${rgb}, ${inputs});`,
    cover: (rgb) => `${rgb} = surfaceCover(${rgb}, surfaceEdge, ${name}Away, ${name}Values);`,
  }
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
  const source = shader.fragmentShader
  const isKnown = !hasOwnShader(material) && usesDiffuseColor(source)
  // A raw shader has directives that must come first, and a chunk in it says nothing of its encoding.
  const isLinear = !('isRawShaderMaterial' in material) && BEFORE_OUTPUT.test(source)
  const later = isKnown ? source : isLinear ? source.slice(source.search(BEFORE_OUTPUT)) : ''
  const blend = blendOf(material, patch.own, premultiplies(material, later))
  const declared = [surfaceFunctions(surfaces[0].shading, neutralCode(material, blend))]
  if (surfaces.some(({ paint, pairs }) => paint ?? pairs)) declared.push(matchFunctions())
  const steps = surfaces.map((surface) => addSurface(shader, patch, surface, declared))
  const run =
    (step: keyof PixelStatements) =>
    (rgb: string): string =>
      `\n${steps.map((each) => each[step](rgb)).join('\n')}\n`
  const head = `${declared.join('\n')}\nhighp float surfaceEdge = ${FLAT_RIM};\n`

  if (isKnown) {
    const rgb = 'diffuseColor.rgb'
    const weight = findWeight(blend, rgb, unfadedAlpha(material, 'diffuseColor', fade))
    shader.fragmentShader =
      head +
      source
        .replace(
          END_OF_DIFFUSE,
          `\ndiffuseColor.a *= ${extraAlpha};${weight}${onWhole(blend, rgb, run('color'))}\n$&`,
        )
        .replace(END_OF_EMISSIVE, `${run('emissive')('totalEmissiveRadiance')}$&`)
        .replace(START_OF_LIGHTING, `$&${FIND_EDGE}`)
        .replace(END_OF_LIGHTING, `${onWhole(blend, 'gl_FragColor.rgb', run('cover'))}\n$&`)
    return false
  }
  // Unless three encodes it later, the pixel is as the screen shows it.
  const convert = (way: string, rgb: string): string =>
    isLinear ? '' : `if (${isEncoded(material)}) ${rgb} = surface${way}(${rgb});`
  const pixel = isLinear ? 'gl_FragColor' : pixelOf(source)
  // It works on a copy, since the game's own variable may have less precision.
  const code = `{
highp vec4 surfacePixel = ${pixel};
${findWeight(blend, 'surfacePixel.rgb', isLinear ? linearOf(material, 'surfacePixel.a') : 'surfacePixel.a')}
${onWhole(blend, 'surfacePixel.rgb', (rgb) => convert('Decode', rgb) + run('color')(rgb) + run('cover')(rgb) + convert('Encode', rgb))}
surfacePixel.a ${patch.blends && ignoresAlpha(material, patch.own) ? '=' : '*='} ${fade};
${pixel} = surfacePixel;
}\n`
  const finished = isLinear
    ? fadeInputs + head + source.replace(BEFORE_OUTPUT, `${code}$&`)
    : afterMain(source, 'beforeSurface', fadeInputs + head, code)
  shader.fragmentShader = fadeToEmpty(finished, blend, fade, pixel)
  return true
}
