// The steps of a surface in GLSL. tsl.ts has the same for WebGPURenderer.
import type { Matrix3 } from 'three'
import { LMS_FROM_OKLAB, OKLAB_FROM_LMS } from '../../../src/spaces/oklab.ts'
import {
  SRGB_ENCODED_KNEE,
  SRGB_GAMMA,
  SRGB_LINEAR_KNEE,
  SRGB_OFFSET,
  SRGB_SLOPE,
} from '../../../src/spaces/srgb.ts'
import type { Output } from '../output.ts'
import { coneMatrices, toMatrix3 } from './surface.ts'
import { Group, GROUP_COUNT } from '../../../components/surface-groups.ts'

const mat3 = ({ elements }: Matrix3): string => `mat3(${elements.join()})`

/** `neutral` is the gray that a glow or a stain does not show in. `v` is a surface's values, by `Group`. */
export function surfaceFunctions(output: Output, neutral: number | undefined): string {
  const [toCones, fromCones] = coneMatrices(output).map(mat3)
  const [decode, encode] = output.encodes ? ['surfaceDecode', 'surfaceEncode'] : ['', '']
  const values = `vec4 v[${GROUP_COUNT}]`
  return `
vec3 surfaceDecode(vec3 c) {
return mix(pow((abs(c) + ${SRGB_OFFSET}) / ${1 + SRGB_OFFSET}, vec3(${SRGB_GAMMA})), c / ${SRGB_SLOPE}, step(c, vec3(${SRGB_ENCODED_KNEE})));
}
vec3 surfaceEncode(vec3 c) {
return mix(pow(abs(c), vec3(${1 / SRGB_GAMMA})) * ${1 + SRGB_OFFSET} - ${SRGB_OFFSET}, c * ${SRGB_SLOPE}, step(c, vec3(${SRGB_LINEAR_KNEE})));
}
float surfaceReach(vec3 texel) {
vec3 away = ${neutral === undefined ? 'vec3(1)' : `abs(texel - ${neutral}.0)`};
return min(max(away.r, max(away.g, away.b)), 1.0);
}
vec3 surfaceOklab(vec3 rgb) {
vec3 cones = ${toCones} * ${decode}(rgb);
return ${mat3(toMatrix3(OKLAB_FROM_LMS))} * (sign(cones) * pow(abs(cones), vec3(${1 / 3})));
}
vec3 surfaceTurn(vec3 lab, ${values}) {
return vec3(lab.x, v[${Group.Turn}].x * lab.yz + v[${Group.Turn}].y * vec2(-lab.z, lab.y));
}
vec3 surfaceFinish(vec3 lab, ${values}, mat3 view) {
vec3 roots = ${mat3(toMatrix3(LMS_FROM_OKLAB))} * vec3(lab.x, lab.yz * v[${Group.Turn}].w);
vec3 rgb = ${encode}(max(${fromCones} * (roots * roots * roots), 0.0)) * v[${Group.Factor}].rgb;
return max(mix(rgb, view * rgb, v[${Group.Base}].w), 0.0);
}
vec3 surfaceColor(vec3 texel, float mask, float reach, ${values}, mat3 view) {
vec4 mixed = v[${Group.FirstPull}] * reach, layers = v[${Group.SecondPull}] * reach;
vec3 lab = surfaceOklab(texel * mix(vec3(1), v[${Group.Base}].rgb, mask));
lab = surfaceTurn(lab * (1.0 - mixed.w) + mixed.xyz, v);
lab.x = clamp(lab.x + v[${Group.Turn}].z * reach, min(lab.x, 0.0), max(lab.x, 1.0));
return surfaceFinish(lab * (1.0 - layers.w) + layers.xyz, v, view);
}
vec3 surfaceEmissive(vec3 light, ${values}, mat3 view) {
return surfaceFinish(surfaceTurn(surfaceOklab(light), v), v, view);
}
vec3 surfaceCover(vec3 lit, float reach, ${values}) {
vec4 cover = v[${Group.Cover}];
return lit * (1.0 - cover.w) + mix(vec3(${neutral ?? 0}) * cover.w, cover.rgb, reach);
}
`
}
