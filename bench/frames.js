// The rows that time whole frames. They run in Node and in the browser alike.
import { withRainbow, withStillLayers } from './games/layers.js'
import { COUNT } from './inputs.js'
import { timeSideBySide, verify } from './measure.js'
import * as texel from './peers-texel.js'
import * as three from './peers-three.js'
import * as scenes from './scenes.js'

const { createScene } = scenes
const TEXEL = '@texel/color'
const OWN = 'our Oklcha frame'

const scene = (prepare, options) => () => createScene(prepare, options)
const oklchCycle = scenes.hueCycle('Oklcha')
const sparse = { count: 1000, idsEach: 1000 }
const held = { holdsColumns: true }

/**
 * The ratio of a row is the fastest peer's time over ours. Each frame's time is divided by `count` or `peerCount`,
 * both 100,000 unless given.
 * `must` and `aim` are lower bounds on it.
 */
// prettier-ignore
export const MAIN_ROWS = [
  { name: 'Hue cycle, Oklcha', ours: scene(oklchCycle), peers: { [TEXEL]: texel.oklchCycle }, agree: true, must: 7, aim: 15 },
  { name: 'Hue cycle, Srgba', ours: scene(scenes.hueCycle('Srgba')), peers: { [TEXEL]: texel.srgbCycle }, agree: true, must: 20, aim: 50 },
  { name: 'Hue cycle, Hsla', ours: scene(scenes.hueCycle('Hsla')), peers: { 'three setHSL': three.hslCycle }, agree: true, must: 10, aim: 30 },
  { name: 'Hue cycle, ten spaces by turns', ours: scene(scenes.hueCycle()), peers: { [TEXEL]: texel.srgbCycle }, must: 10, aim: 25 },
  { name: 'Tween from Srgba', ours: scene(scenes.tween()), peers: { GSAP: three.gsapTween, 'anime.js': three.animeTween, 'tween.js': three.tweenJsTween }, must: 4, aim: 12 },
  { name: 'Pulse, Srgba', ours: scene(scenes.pulse), peers: { [TEXEL]: texel.pulse }, agree: true, must: 5, aim: 15 },
  { name: 'Mix + hue cycle + pulse', ours: scene(scenes.stacked), peers: { [TEXEL]: texel.stacked }, agree: true, must: 10, aim: 25 },
  { name: 'Linear mix, factor written', ours: scene(scenes.linearMix, { eachFrame: scenes.driveFactors }), peers: { 'three lerpColors': three.linearMix }, agree: true, must: 1, aim: 2 },
  { name: 'Idle', ours: scene(scenes.still), changing: 0, peers: { [OWN]: scene(oklchCycle) }, must: 4, aim: 15 },
  { name: 'Hue cycle, Oklcha, all columns held', ours: scene(oklchCycle, held), peers: { [TEXEL]: texel.oklchCycle }, agree: true, must: 7, aim: 15 },
  { name: 'Idle, all columns held', ours: scene(scenes.still, held), changing: 0, peers: { [`${OWN}, held`]: scene(oklchCycle, held) }, must: 4, aim: 15 },
  { name: 'Floor: copying the floats', ours: three.copy, peers: {} },
]

// prettier-ignore
export const ANIMATION_ROWS = [
  { name: 'Eased tween (cubicOut)', ours: scene(scenes.tween('cubicOut')), peers: { GSAP: () => three.gsapTween('power2.out') } },
  { name: 'Flash over Srgba', ours: scene(scenes.flash), peers: { 'three lerpColors': three.flash }, agree: true },
  { name: 'Shared gradient, five stops', ours: scene(scenes.gradient), peers: { [TEXEL]: () => texel.gradient(scenes.FIRE) }, agree: true, must: 3, aim: 6 },
  { name: 'Inherited tint, groups of 100', ours: scene(scenes.inheritedTint), peers: { 'three multiply': () => three.inheritedTint(scenes.GROUP_SIZE) }, agree: true, must: 1, aim: 2 },
]

const layoutRow = (name, layout, count = COUNT) => ({
  name,
  count,
  peerCount: count,
  ours: scene(oklchCycle, { layout, count }),
  peers: { [TEXEL]: () => texel.oklchCycleInto(layout, count) },
  agree: true,
  must: 1,
})

// prettier-ignore
export const SHAPE_ROWS = [
  { name: '1,000,000 entities', count: 1e6, ours: scene(oklchCycle, { count: 1e6 }), peers: { [OWN]: scene(oklchCycle) }, must: 1 / 2 },
  { name: '100 entities', count: 100, peerCount: 100, ours: scene(oklchCycle, { count: 100 }), peers: { [TEXEL]: () => texel.oklchCycle(100) }, agree: true, must: 1 },
  { name: '1% of 100,000 animate, scattered', ours: scene(scenes.oneInHundredCycles), changing: 0.008, peers: { [OWN]: scene(oklchCycle) }, must: 3 },
  { name: '1,000 in 1,000,000 ids: scattered, still', ours: scene(scenes.still, { ...sparse, scattered: true }), changing: 0, peers: { [OWN]: scene(oklchCycle) }, must: 10 },
  { name: '1,000 in 1,000,000 ids: together, cycling', ours: scene(oklchCycle, sparse), peers: { [OWN]: scene(oklchCycle) }, must: 10 },
  { name: '1,000 in 1,000,000 ids: scattered, cycling', ours: scene(oklchCycle, { ...sparse, scattered: true }), peers: { [OWN]: scene(oklchCycle) }, aim: 10 },
  { name: 'Surfaces, hue cycle', ours: scene(scenes.whiteHueCycle, { surface: true }), peers: { [OWN]: scene(oklchCycle) }, must: 1 / 4, aim: 1 / 2 },
  { name: 'Surfaces, mix + hue cycle + pulse', ours: scene(scenes.stacked, { surface: true }), peers: { [OWN]: scene(oklchCycle) }, must: 1 / 4, aim: 1 / 2 },
  { name: 'Surfaces, idle', ours: scene(scenes.still, { surface: true }), changing: 0, peers: { [OWN]: scene(oklchCycle) }, must: 4 },
  layoutRow('Instance indices shuffled', 'shuffled'),
  layoutRow('Ten meshes, by turns', 'ten meshes'),
  layoutRow('10,000 materials', 'materials', 10_000),
  { name: 'Scalar backend, Oklcha hue cycle', ours: scene(oklchCycle, { backend: 'scalar' }), peers: { [TEXEL]: texel.oklchCycle }, agree: true, must: 0.6, aim: 1 },
]

const idleRow = (name, ended) => ({
  name,
  ours: scene(withStillLayers({ ended })),
  peers: { 'our idle frame': scene(scenes.still) },
  agree: ended,
  changing: 0,
  peersChanging: 0,
  must: 1 / 2,
  aim: 1,
})

const rainbowRow = (space) => ({
  name: `Layers: a rainbow on 100,000 ${space}`,
  ours: scene(withRainbow(space)),
  peers: { [OWN]: scene(oklchCycle) },
  agree: true,
  must: 1 / 3,
})

export const LAYER_FRAME_ROWS = [
  rainbowRow('Oklcha'),
  rainbowRow('Srgba'),
  idleRow('Layers: three still on 100,000', false),
  idleRow('Layers: none left on 100,000', true),
]

export async function runFrameRow({
  name,
  ours,
  peers,
  count = COUNT,
  peerCount = COUNT,
  agree,
  changing,
  peersChanging,
  must,
  aim,
}) {
  const contenders = [ours(), ...Object.values(peers).map((create) => create())]
  if (agree) verify(name, contenders, { agree, changing })
  else
    contenders.forEach((contender, i) =>
      verify(name, [contender], { changing: i === 0 ? changing : peersChanging }),
    )
  const [frameNs, ...peerFrames] = await timeSideBySide(contenders.map(({ frame }) => frame))
  for (const contender of contenders) contender.dispose?.()

  const [fastest, ...others] = Object.keys(peers)
    .map((peer, i) => ({ peer, peerNs: peerFrames[i] / peerCount }))
    .sort((a, b) => a.peerNs - b.peerNs)
  const ns = frameNs / count
  const ratio = fastest && fastest.peerNs / ns
  return { name, ns, frameMs: frameNs / 1e6, ...fastest, others, ratio, must, aim, holds: !(ratio < must) }
}
