import { gsap } from 'gsap'
import { DT } from '../measure.js'

/** Takes GSAP off its own clock. */
export function createClock() {
  let time = gsap.globalTimeline.time()
  gsap.ticker.remove(gsap.updateRoot)
  return {
    advance: () => gsap.updateRoot((time += DT)),
    dispose: () => {
      gsap.globalTimeline.clear()
      gsap.ticker.sleep()
    },
  }
}
