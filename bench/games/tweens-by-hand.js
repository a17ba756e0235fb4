// Tweens by hand: they blend linear RGB, as GSAP's do, and a frame visits only those that run.
import { Color } from 'bitecs-color'
import { colorOf, createMesh, triples } from '../inputs.js'
import { DT } from '../measure.js'
import { hexOf, PALETTE, POPULATION, readRgba, TWEEN_SECONDS, TWEENS_A_FRAME, victimOf } from './inputs.js'

const LINEAR = new Map(PALETTE.map((hex) => [hex, Float32Array.from(Color.from(hex).toLinear().toArray())]))

export function tweensByHand() {
  const mesh = createMesh(POPULATION)
  const rgb = mesh.instanceColor.array
  const [targets, distances] = [new Float32Array(rgb.length), new Float32Array(rgb.length)]
  const sharesLeft = new Float32Array(POPULATION)
  const running = new Uint32Array(POPULATION)
  let [event, runningCount] = [0, 0]
  rgb.set(triples(POPULATION, colorOf, 'LinearRgba'))

  function coast() {
    for (let i = runningCount - 1; i >= 0; i--) {
      const index = running[i]
      const left = (sharesLeft[index] = Math.max(sharesLeft[index] - DT / TWEEN_SECONDS, 0))
      const at = index * 3
      rgb[at] = targets[at] - distances[at] * left
      rgb[at + 1] = targets[at + 1] - distances[at + 1] * left
      rgb[at + 2] = targets[at + 2] - distances[at + 2] * left
      if (left === 0) running[i] = running[--runningCount]
    }
    mesh.instanceColor.needsUpdate = true
  }
  function frame() {
    for (const end = event + TWEENS_A_FRAME; event < end; event++) {
      const index = victimOf(event)
      const target = LINEAR.get(hexOf(event))
      if (sharesLeft[index] === 0) running[runningCount++] = index
      sharesLeft[index] = 1
      for (let k = 0; k < 3; k++) {
        targets[index * 3 + k] = target[k]
        distances[index * 3 + k] = target[k] - rgb[index * 3 + k]
      }
    }
    coast()
  }
  return { frame, coast, read: () => readRgba(mesh) }
}
