// The rows that time whole games, with the starting and ending of their effects.
import { expectAgreement, timeSideBySide, verify } from '../measure.js'
import { armyByGsap, armyByHand } from './army-peers.js'
import { army, mixedArmy, swappedArmy } from './army.js'
import { startTweens, timeBursts } from './bursts.js'
import { hitsByHand } from './hits-by-hand.js'
import { POPULATION } from './inputs.js'
import { hitsByGsap, particlesByGsap } from './layers-by-gsap.js'
import * as layers from './layers.js'
import * as ours from './ours.js'
import { particlesByHand, TABLE_TOLERANCE } from './particles-by-hand.js'
import { createPeople, fadingMixes, fadingSwaps, tweenedBases } from './recolor.js'
import { tweensByGsap } from './tweens-by-gsap.js'
import { tweensByHand } from './tweens-by-hand.js'

/** Longer than any effect lasts, so that as many end in a frame as start. */
const SETTLING_FRAMES = 120

function resultOf(name, peers, [ns, ...peerTimes], { must, aim }) {
  const [first, ...others] = peers.map((peer, i) => ({ peer, peerNs: peerTimes[i] }))
  const ratio = first.peerNs / ns
  return { name, ns, ...first, others, ratio, must, aim, holds: ratio >= (must ?? 0) }
}

function settle(step) {
  for (let frame = 0; frame < SETTLING_FRAMES; frame++) step()
}

/**
 * The ratio is the first peer's time over ours; the others are only printed. Where the peer blends in another space,
 * `agreesAtRest` compares the colors after `coast`, a frame without events, has let every effect end.
 */
const game =
  ({ create, peers, changing, tolerance, agreesAtRest = false, agree = !agreesAtRest, must, aim }) =>
  async (name) => {
    const contenders = [create, ...Object.values(peers)].map((make) => make())
    if (agreesAtRest) {
      for (const { frame, coast } of contenders) [frame, coast].forEach(settle)
      const shown = contenders.map(({ read }) => read())
      expectAgreement(name, shown)
    }
    for (const { frame } of contenders) settle(frame)
    verify(name, contenders, { agree, changing, tolerance, width: 4 })
    const frameTimes = await timeSideBySide(contenders.map(({ frame }) => frame))
    for (const contender of contenders) contender.dispose?.()
    const times = frameTimes.map((ns) => ns / POPULATION)
    return resultOf(name, Object.keys(peers), times, { must, aim })
  }

const byHand = (create, options) => ({
  'by hand': () => create({ ...options, usesBitecs: true }),
  'without bitECS': () => create({ ...options, usesBitecs: false }),
})

const particles = (options) =>
  game({
    create: () => ours.particles(options),
    peers: byHand(particlesByHand, options),
    // Toward the transparent last stop only alpha changes.
    changing: 0.7,
    tolerance: TABLE_TOLERANCE,
    must: 0.7,
    aim: 1,
  })

const hueCycle = (options, bounds) =>
  game({ create: () => ours.hueCycle(options), peers: { 'our plain frame': ours.hueCycle }, ...bounds })

// prettier-ignore
export const GAME_ROWS = {
  'Particles, respawned': particles({ isPooled: false }),
  'Particles, pooled': particles({ isPooled: true }),
  '1% flash and change their mix': game({ create: ours.hits, peers: byHand(hitsByHand), changing: 0.1, must: 0.7, aim: 1 }),
  '2% start a tween': game({ create: ours.tweens, peers: { GSAP: tweensByGsap, 'by hand, no bitECS': tweensByHand }, agreesAtRest: true, changing: 0.4, must: 7, aim: 12 }),
  'Start 64,000 tweens': (name) => resultOf(name, ['bare addComponent'], timeBursts(startTweens), { must: 1 / 5, aim: 1 / 2 }),
  'Hue cycle with instance alpha': hueCycle({ alpha: true }, { must: 1 / 1.6, aim: 1 / 1.2 }),
  'Hue cycle after swap-removes': hueCycle({ swapRemoves: 3 * POPULATION }, { must: 1 / 2.5, aim: 1 / 1.5 }),
}

const withoutBitecs = (create, options) => ({
  'by hand, no bitECS': () => create({ ...options, usesBitecs: false }),
})

/** The values are half floats. */
const ARMY = { changing: 0.1, tolerance: 2e-3 }

const statusesOf = (create) => () => {
  const contender = create()
  return { ...contender, read: () => contender.read().map((value, i) => (i % 4 === 1 ? value : 0)) }
}

export function armyBytes(name) {
  const [value, peer] = [army(), armyByHand()].map(({ frame, countBytes }) => {
    settle(frame)
    return Math.round(Math.max(...Array.from({ length: SETTLING_FRAMES }, countBytes)) / 1000)
  })
  return { name, value, unit: 'kB a frame', note: `${peer} by hand`, limit: 500, holds: value <= 500 }
}

// prettier-ignore
export const LAYER_GAME_ROWS = {
  'Army': game({ ...ARMY, create: army, peers: { 'by hand, no bitECS': armyByHand }, must: 0.1, aim: 0.25 }),
  'Army, beside GSAP': game({ ...ARMY, create: army, peers: { GSAP: armyByGsap, 'by hand, no bitECS': armyByHand }, must: 7, aim: 15 }),
  'Army, a swap on every soldier': game({ ...ARMY, create: swappedArmy, peers: { 'our army': army }, must: 1 / 1.5, aim: 1 }),
  'Swaps: all change sides': game({ create: fadingSwaps, peers: { 'our fading mixes': fadingMixes }, agree: false }),
  'Swaps: all bases tween': game({ create: tweenedBases(createPeople(0)), peers: { 'our tweens alone': tweenedBases() } }),
  'Mixed army': game({ ...ARMY, create: statusesOf(mixedArmy), peers: { 'the army by hand': statusesOf(armyByHand) }, changing: 0.03, must: 0.04, aim: 0.1 }),
  'Layers: pooled particles': game({ create: layers.particles, peers: { ...withoutBitecs(particlesByHand, { isTinted: true }), GSAP: particlesByGsap }, changing: 0.7, tolerance: TABLE_TOLERANCE, must: 0.75, aim: 1 }),
  'Layers: 1% are hit': game({ create: layers.hits, peers: { ...withoutBitecs(hitsByHand, { mixes: false }), GSAP: hitsByGsap }, changing: 0.1, must: 0.45, aim: 1 }),
  'Layers: play on a list of 64,000': (name) => resultOf(name, ['bare addComponent'], timeBursts(layers.playOnList), { must: 3, aim: 10 }),
}
