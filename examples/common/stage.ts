import type { PerspectiveCamera, WebGLRenderer } from 'three'
import { element } from './page.ts'

type Renderer = Pick<WebGLRenderer, 'setPixelRatio' | 'setSize'>

/** Longer frames, as after a hidden tab, count as this many seconds. */
const MAX_DT = 0.1

/**
 * Keeps the canvas as large as the window, and the camera's picture centered on the page's `#focus` box,
 * clear of the text. `aspect` is the width of the subject over its height. A `composer` gets the canvas's size.
 */
export function fitToPage(
  renderer: Renderer,
  camera: PerspectiveCamera,
  aspect: number,
  composer?: Renderer,
): void {
  const focus = element('focus')
  function fit(): void {
    const box = focus.getBoundingClientRect()
    const height = Math.max(1, Math.min(box.height, box.width / aspect))
    const left = box.left + (box.width - height * aspect) / 2
    const top = box.top + (box.height - height) / 2
    camera.setViewOffset(height * aspect, height, -left, -top, innerWidth, innerHeight)
  }
  // Apart from `fit`, since it clears the canvas, which would flash when only the page's layout has changed.
  function resize(): void {
    for (const sized of [renderer, composer]) {
      sized?.setPixelRatio(Math.min(devicePixelRatio, 2))
      sized?.setSize(innerWidth, innerHeight, false)
    }
    fit()
  }
  new ResizeObserver(fit).observe(focus)
  addEventListener('resize', resize)
  resize()
}

/** Calls `frame` before each repaint, with the seconds since the last. */
export function everyFrame(frame: (dt: number) => void): void {
  let last: number | undefined
  requestAnimationFrame(function tick(now) {
    frame(Math.min((now - (last ?? now)) / 1000, MAX_DT))
    last = now
    requestAnimationFrame(tick)
  })
}
