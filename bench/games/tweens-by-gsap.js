import { gsap } from 'gsap'
import { Color } from 'three'
import { colorOf, createMesh } from '../inputs.js'
import { createClock } from './gsap-clock.js'
import { hexOf, POPULATION, readRgba, TWEEN_SECONDS, TWEENS_A_FRAME, victimOf } from './inputs.js'

export function tweensByGsap() {
  const mesh = createMesh(POPULATION)
  const colors = Array.from({ length: POPULATION }, (_, i) =>
    new Color().fromArray(colorOf(i).toLinear().toArray()),
  )
  const running = colors.map(() => undefined)
  const target = new Color()
  let event = 0
  const { advance, dispose } = createClock()

  function coast() {
    advance()
    for (let i = 0; i < POPULATION; i++) mesh.setColorAt(i, colors[i])
    mesh.instanceColor.needsUpdate = true
  }
  function frame() {
    for (const end = event + TWEENS_A_FRAME; event < end; event++) {
      const index = victimOf(event)
      const { r, g, b } = target.set(hexOf(event))
      // Far quicker than `overwrite`, which searches all tweens.
      running[index]?.kill()
      running[index] = gsap.to(colors[index], { r, g, b, duration: TWEEN_SECONDS, ease: 'none', lazy: false })
    }
    coast()
  }
  return { frame, coast, read: () => readRgba(mesh), dispose }
}
