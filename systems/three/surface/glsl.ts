// The stages of a surface in GLSL. tsl.ts has the same for WebGPURenderer.
// Each declaration says `highp`: Oklab needs it, and a `precision` statement would reach the game's code too.
import type { Matrix3 } from 'three'
import { GAMUT_TOLERANCE } from '../../../src/operations/gamut.ts'
import { LINEAR_FROM_LMS, LMS_FROM_OKLAB, OKLAB_FROM_LMS } from '../../../src/spaces/oklab.ts'
import {
  SRGB_ENCODED_KNEE,
  SRGB_GAMMA,
  SRGB_LINEAR_KNEE,
  SRGB_OFFSET,
  SRGB_SLOPE,
} from '../../../src/spaces/srgb.ts'
import { coneMatrices, FIT_STEPS, mapsGamut, type Shading, srgbMatrices, toMatrix3 } from './surface.ts'
import { Group, GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'

export const mat3 = ({ elements }: Matrix3): string => `mat3(${elements.join()})`

/** The functions that take a texel to linear light and back, where the uploader writes encoded colors. */
export const codingOf = ({ output }: Shading): string[] =>
  output.encodes ? ['surfaceDecode', 'surfaceEncode'] : ['', '']

/**
 * `reduceChroma` for a pixel. The gamut is widened to hold the texel, so that one which is brighter than white, or
 * outside sRGB, is not changed for that alone.
 */
function fitFunction({ output }: Shading): string {
  const [toSrgb, fromSrgb] = srgbMatrices(output).map(mat3)
  return `
highp vec3 surfaceFit(highp vec3 rgb, highp vec3 texel) {
highp vec3 own = ${toSrgb} * texel, outside = ${toSrgb} * rgb;
highp float low = min(-surfaceGreatest(-own), 0.0), high = max(surfaceGreatest(own), 1.0);
if (surfaceGreatest(max(low - outside, outside - high)) <= ${GAMUT_TOLERANCE}) return rgb;
highp vec3 lab = surfaceOklab(rgb), inside = vec3(clamp(lab.x * lab.x * lab.x, low, high));
highp vec3 kept = vec3(lab.x), stride = ${mat3(toMatrix3(LMS_FROM_OKLAB))} * lab - kept;
for (highp int i = 0; i < ${FIT_STEPS}; i++) {
stride *= 0.5;
highp vec3 roots = kept + stride, probe = ${mat3(toMatrix3(LINEAR_FROM_LMS))} * (roots * roots * roots);
if (probe == clamp(probe, low, high)) { kept = roots; inside = probe; } else outside = probe;
}
highp vec3 excess = abs(outside - clamp(outside, low, high)) / max(abs(outside - inside), 1e-9);
return ${fromSrgb} * mix(outside, inside, surfaceGreatest(excess));
}`
}

/**
 * `neutral` is the gray that a glow or a stain does not show in. `v` is a surface's values, by `Group`. A pixel goes
 * through Oklab only where a stage would move it there.
 */
export function surfaceFunctions(shading: Shading, neutral: string | undefined): string {
  const [toCones, fromCones] = coneMatrices(shading.output).map(mat3)
  const [decode, encode] = codingOf(shading)
  const [fit, fitted] = mapsGamut(shading)
    ? [fitFunction(shading), `surfaceFit(rgb, ${decode}(texel))`]
    : ['', 'rgb']
  const values = `highp vec4 v[${GROUP_COUNT}]`
  const turn = `v[${Group.Turn}]`
  const turns = `${turn} != vec4(${NEUTRAL[Group.Turn].join()})`
  return `
highp vec3 surfaceDecode(highp vec3 c) {
return mix(pow((abs(c) + ${SRGB_OFFSET}) / ${1 + SRGB_OFFSET}, vec3(${SRGB_GAMMA})), c / ${SRGB_SLOPE}, step(c, vec3(${SRGB_ENCODED_KNEE})));
}
highp vec3 surfaceEncode(highp vec3 c) {
return mix(pow(abs(c), vec3(${1 / SRGB_GAMMA})) * ${1 + SRGB_OFFSET} - ${SRGB_OFFSET}, c * ${SRGB_SLOPE}, step(c, vec3(${SRGB_LINEAR_KNEE})));
}
highp float surfaceGreatest(highp vec3 c) {
return max(c.r, max(c.g, c.b));
}
highp float surfaceReach(highp vec3 texel) {
return ${neutral ? `min(surfaceGreatest(abs(texel - ${neutral})), 1.0)` : '1.0'};
}
highp vec3 surfaceOklab(highp vec3 rgb) {
highp vec3 cones = ${toCones} * rgb;
return ${mat3(toMatrix3(OKLAB_FROM_LMS))} * (sign(cones) * pow(abs(cones), vec3(${1 / 3})));
}
highp vec3 surfaceTurn(highp vec3 lab, ${values}) {
return vec3(lab.x, ${turn}.x * lab.yz + ${turn}.y * vec2(-lab.z, lab.y));
}
highp float surfaceLift(highp float lightness, highp float lift) {
return clamp(lightness + lift, min(lightness, 0.0), max(lightness, 1.0));
}
highp vec3 surfaceRgb(highp vec3 lab) {
highp vec3 roots = ${mat3(toMatrix3(LMS_FROM_OKLAB))} * lab;
return ${fromCones} * (roots * roots * roots);
}
highp vec3 surfaceLinear(highp vec3 lab, ${values}) {
return surfaceRgb(vec3(lab.x, lab.yz * ${turn}.w));
}${fit}
highp vec3 surfaceFinish(highp vec3 rgb, highp vec3 texel, ${values}, highp mat3 view) {
rgb = ${encode}(max(${fitted}, 0.0)) * v[${Group.Factor}].rgb;
return max(mix(rgb, view * rgb, v[${Group.Base}].w), 0.0);
}
highp vec3 surfaceColor(highp vec3 texel, highp vec3 based, highp float reach, ${values}, highp mat3 view) {
highp vec4 first = v[${Group.FirstPull}] * reach, second = v[${Group.SecondPull}] * reach;
highp vec3 rgb = ${decode}(based);
highp vec2 lifts = vec2(${turn}.z, v[${Group.Rim}].w) * reach;
if (${turns} || lifts.y != 0.0 || first != vec4(0) || second != vec4(0)) {
highp vec3 lab = surfaceTurn(surfaceOklab(rgb) * (1.0 - first.w) + first.xyz, v);
lab.x = surfaceLift(surfaceLift(lab.x, lifts.x), lifts.y);
rgb = surfaceLinear(lab * (1.0 - second.w) + second.xyz, v);
}
return surfaceFinish(rgb, texel, v, view);
}
highp vec3 surfaceEmissive(highp vec3 light, ${values}, highp mat3 view) {
if (light == vec3(0)) return light;
highp vec3 rgb = ${decode}(light);
if (${turns}) rgb = surfaceLinear(surfaceTurn(surfaceOklab(rgb), v), v);
return surfaceFinish(rgb, light, v, view);
}
highp vec3 surfaceCover(highp vec3 lit, highp float edge, highp float reach, ${values}) {
highp vec4 cover = v[${Group.Cover}];
cover.rgb += v[${Group.Rim}].rgb * edge * (1.0 - cover.w);
return lit * (1.0 - cover.w) + mix(vec3(${neutral ?? 0}) * cover.w, cover.rgb, reach);
}
`
}
