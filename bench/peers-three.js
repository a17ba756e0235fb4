// The same jobs with three.js's own Color, and with the tween libraries.
import { Group, Tween } from '@tweenjs/tween.js'
import { createTimeline, engine } from 'animejs'
import { getInstances } from 'animejs/adapters/three'
import { gsap } from 'gsap'
import { Color, SRGBColorSpace } from 'three'
import {
  colorOf,
  COUNT,
  createMesh,
  factorOf,
  floats,
  noise,
  speedOf,
  targetOf,
  triples,
  TWEEN_SECONDS,
} from './inputs.js'
import { DT } from './measure.js'

const scratch = new Color()
const other = new Color()
const WHITE = new Color(1, 1, 1)

const threeColors = (colorAt, count = COUNT) =>
  Array.from({ length: count }, (_, i) => new Color().fromArray(colorAt(i).toLinear().toArray()))
const secondsOf = (i) => TWEEN_SECONDS * (1 + noise(i, 13))

function contender(paint, { mesh = createMesh(COUNT), dispose } = {}) {
  let time = 0
  return {
    frame() {
      paint(mesh, (time += DT))
      mesh.instanceColor.needsUpdate = true
    },
    read: () => mesh.instanceColor.array,
    dispose,
  }
}

/** The least that any frame must do. */
export function copy() {
  const sources = [triples(COUNT, colorOf, 'LinearRgba'), triples(COUNT, targetOf, 'LinearRgba')]
  let turn = 0
  return contender((mesh) => mesh.instanceColor.array.set(sources[turn++ & 1]))
}

export function hslCycle() {
  const bases = triples(COUNT, colorOf, 'Hsla')
  const speeds = floats(COUNT, speedOf)
  return contender((mesh, time) => {
    for (let i = 0; i < COUNT; i++) {
      mesh.setColorAt(
        i,
        scratch.setHSL(
          (bases[i * 3] + speeds[i] * time) / 360,
          bases[i * 3 + 1],
          bases[i * 3 + 2],
          SRGBColorSpace,
        ),
      )
    }
  })
}

// These three read flat arrays into reused colors, which is faster than a Color object for each entity.
export function linearMix() {
  const bases = triples(COUNT, colorOf, 'LinearRgba')
  const targets = triples(COUNT, targetOf, 'LinearRgba')
  const reach = floats(COUNT, factorOf)
  return contender((mesh, time) => {
    const swing = Math.abs(Math.sin(time))
    for (let i = 0; i < COUNT; i++) {
      mesh.setColorAt(
        i,
        scratch.lerpColors(
          scratch.fromArray(bases, i * 3),
          other.fromArray(targets, i * 3),
          reach[i] * swing,
        ),
      )
    }
  })
}

export function flash() {
  const bases = triples(COUNT, colorOf, 'LinearRgba')
  const strengths = floats(COUNT, () => 1)
  const durations = floats(COUNT, () => TWEEN_SECONDS)
  return contender((mesh) => {
    for (let i = 0; i < COUNT; i++) {
      mesh.setColorAt(i, scratch.fromArray(bases, i * 3).lerp(WHITE, (strengths[i] -= DT / durations[i])))
    }
  })
}

export function inheritedTint(groupSize) {
  const bases = triples(COUNT, colorOf, 'LinearRgba')
  const goals = threeColors((group) => targetOf(group * groupSize), COUNT / groupSize)
  const tints = goals.map(() => new Color())
  const groups = Uint32Array.from({ length: COUNT }, (_, i) => i / groupSize)
  return contender((mesh, time) => {
    for (let group = 0; group < goals.length; group++)
      tints[group].lerpColors(WHITE, goals[group], time / TWEEN_SECONDS)
    for (let i = 0; i < COUNT; i++)
      mesh.setColorAt(i, scratch.fromArray(bases, i * 3).multiply(tints[groups[i]]))
  })
}

function showAll(mesh, colors) {
  for (let i = 0; i < COUNT; i++) mesh.setColorAt(i, colors[i])
}

export function gsapTween(ease = 'none') {
  const colors = threeColors(colorOf)
  const timeline = gsap.timeline({ paused: true })
  threeColors(targetOf).forEach(({ r, g, b }, i) =>
    timeline.to(colors[i], { r, g, b, duration: secondsOf(i), ease, lazy: false }, 0),
  )
  return contender(
    (mesh, time) => {
      timeline.time(time)
      showAll(mesh, colors)
    },
    {
      dispose() {
        timeline.kill()
        gsap.ticker.sleep()
      },
    },
  )
}

export function tweenJsTween() {
  const colors = threeColors(colorOf)
  const group = new Group()
  threeColors(targetOf).forEach(({ r, g, b }, i) =>
    group.add(new Tween(colors[i]).to({ r, g, b }, secondsOf(i) * 1000).start(0)),
  )
  return contender((mesh, time) => {
    group.update(time * 1000)
    showAll(mesh, colors)
  })
}

export function animeTween() {
  const mesh = createMesh(COUNT)
  showAll(mesh, threeColors(colorOf))
  engine.useDefaultMainLoop = false
  // It rounds sRGB channels to bytes, so only a much shorter tween changes them in each frame.
  const timeline = createTimeline({ autoplay: false }).add(getInstances(mesh), {
    color: (_, i) => targetOf(i).toHex(),
    duration: 1000,
    ease: 'linear',
    // Its docs advise this for many targets.
    composition: 'none',
  })
  return contender((_, time) => timeline.seek((time * 1000) % 1000), {
    mesh,
    dispose: () => timeline.cancel(),
  })
}
