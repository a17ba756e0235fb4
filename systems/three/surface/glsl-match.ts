// The matching of a texel's color in GLSL. src/layer/match.ts does it to one color, and has the reasons.
// A RawShaderMaterial may be in GLSL 1.00, so each loop has a constant end, and only its counter indexes an array.
import { Group, MatchGroup } from '../../../components/surface-groups.ts'
import { Match, MAX_LISTS, MAX_PAIRS, Pair } from '../../../src/layer/pairs.ts'
import { codingOf, mat3 } from './glsl.ts'
import { srgbMatrices, type Surface } from './surface.ts'

/** Paint has the claim after those of the lists. */
const CLAIM_COUNT = MAX_LISTS + 1

/** `surfaceNear` gives a pair's cover and its nearness at full cover, and `surfaceCarry` where it takes the texel. */
export const matchFunctions = (): string => `
highp vec2 surfaceNear(highp vec3 lab, highp vec3 code, highp vec4 head, highp vec4 from) {
highp float apart = surfaceGreatest(abs(code - head.rgb)), own = max(lab.x, ${Match.Darkest}), other = max(from.x, ${Match.Darkest});
if (apart < ${Match.HalfByte}) return vec2(1, ${Match.ExactNearness});
highp float away = min(length(vec3(lab.yz / own - from.yz / other, ${Match.Shading} * log(own / other))), sqrt(apart) * from.w);
return vec2(away < head.w ? smoothstep(0.0, 0.5, 1.0 - away / head.w) : 0.0, pow(away * away + ${Match.Blur}, -2.0));
}
highp vec4 surfaceCarry(highp vec3 lab, highp vec4 from, highp vec4 to, highp vec2 near, bool isMasked) {
if (near.y > ${Match.ExactNearness / 2}) return to;
highp float own = max(lab.x, 0.0), ratio = own < from.x ? own / from.x : max(own, ${Match.Shadow}) / max(from.x, ${Match.Shadow});
highp vec4 goal = vec4(to.xyz * ratio, to.w);
if (isMasked) return goal;
goal.x = pow(max(own * own * own + ratio * ratio * ratio * (to.x * to.x * to.x - from.x * from.x * from.x), 0.0), ${1 / 3});
highp float damping = own < goal.x ? own / goal.x : 1.0;
highp vec2 rest = lab.yz - from.yz * ratio, turn = vec2(dot(from.yz, to.yz) + ${Match.Gray} * damping * damping, from.y * to.z - from.z * to.y);
goal.yz += (turn.x * rest + turn.y * vec2(-rest.y, rest.x)) / (length(from.yz) * max(length(from.yz), length(to.yz)) + ${Match.Gray});
return goal;
}
`

const claimLists = (name: string): string => `
for (highp int own = 0; own < ${MAX_LISTS}; own++) {
highp float total = 0.0;
for (highp int i = 0; i < ${MAX_PAIRS}; i++) {
if (float(i) >= lists[own].z || total > ${Match.ExactNearness / 2}) break;
highp vec2 at = lists[own].xy + vec2(i * ${Pair.Texels}, 0);
highp vec4 from = ${name}Pair(at + vec2(1, 0));
highp vec2 near = surfaceNear(lab, code, ${name}Pair(at), from);
if (near.x == 0.0) continue;
total += near.x * near.y;
goals[own] = mix(goals[own], surfaceCarry(lab, from, ${name}Pair(at + vec2(2, 0)), near, false), near.x * near.y / total);
claims[own] = max(claims[own], near.x * vec2(lists[own].w, near.y));
}
}`

const claimPaint = (name: string, isMasked: boolean, decode: string): string => `
if (painted > 0.0) {
highp vec3 base = ${decode}(${name}Values[${Group.Base}].rgb);
highp vec2 near = surfaceNear(lab, code, ${name}Paint[0], ${name}Paint[1]);
${isMasked ? 'near.x = min(mask, 1.0);' : ''}
goals[${MAX_LISTS}] = surfaceCarry(lab, ${name}Paint[1], vec4(surfaceOklab(base), max(surfaceGreatest(base) - 1.0, 0.0)), near, ${isMasked});
claims[${MAX_LISTS}] = near.x * vec2(1, near.y);
}`

const readPairs = (name: string): string => `
uniform highp sampler2D ${name}Pairs;
uniform highp vec2 ${name}Size;
highp vec4 ${name}Pair(highp vec2 at) {
#if __VERSION__ < 300
return texture2D(${name}Pairs, (at + 0.5) / ${name}Size);
#else
return texelFetch(${name}Pairs, ivec2(at), 0);
#endif
}`

/**
 * Declares `<name>Match`, which gives the recolored texel times what is left of the base's factor. `groupAt` gives the
 * expression for one of `MatchGroup`.
 */
export function matchFunctionOf(name: string, surface: Surface, groupAt: (group: number) => string): string {
  const { values, mask, paint, pairs, shading } = surface
  const [decode, encode] = codingOf(shading)
  const painted = !paint ? '0.0' : Array.isArray(values) ? '1.0' : `${groupAt(MatchGroup.Painted)}.x`
  const places = Array.from({ length: pairs ? MAX_LISTS : 0 }, (_, place) => place)
  return `${pairs ? readPairs(name) : ''}
uniform highp vec4 ${name}Paint[2];
highp vec3 ${name}Match(highp vec3 texel, highp float mask) {
highp float painted = ${painted}, asked = 0.0, granted = 0.0;
highp vec4 lists[${MAX_LISTS}], goals[${CLAIM_COUNT}], mean = vec4(0);
highp vec2 claims[${CLAIM_COUNT}];
${places.map((place) => `lists[${place}] = ${groupAt(MatchGroup.Lists + place)};`).join('\n')}
if (painted${places.map((place) => ` + lists[${place}].w`).join('')} > 0.0) {
highp vec3 rgb = ${decode}(texel), lab = surfaceOklab(rgb), code = ${mat3(srgbMatrices(shading.output)[0])} * rgb;
code = sign(code) * surfaceEncode(abs(code));
for (highp int own = 0; own < ${CLAIM_COUNT}; own++) { goals[own] = vec4(0); claims[own] = vec2(0); }${pairs ? claimLists(name) : ''}${paint ? claimPaint(name, !!mask, decode) : ''}
for (highp int own = 0; own < ${CLAIM_COUNT}; own++) {
if (claims[own].x <= 0.0) continue;
highp float room = 1.0, rivals = 0.0;
for (highp int i = 0; i < ${CLAIM_COUNT}; i++) {
highp float lead = (claims[i].y - claims[own].y) / (claims[i].y + claims[own].y);
room -= max(lead, 0.0) * claims[i].x;
rivals += max(1.0 - abs(lead), 0.0) * claims[i].x;
}
highp float grant = claims[own].x * clamp(room / rivals, 0.0, 1.0);
mean += grant * goals[own];
asked += claims[own].x;
granted += grant;
}
if (granted > 0.0) {
mean = mix(vec4(lab, 0), mean / granted, min(asked, 1.0));
texel = ${encode}(min(surfaceRgb(mean.xyz), max(surfaceGreatest(rgb), 1.0 + mean.w)));
}
}
return texel * mix(vec3(1), ${name}Values[${Group.Base}].rgb, mask * (1.0 - painted));
}
`
}
