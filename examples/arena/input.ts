import { element } from '../common/page.ts'
import type { Intent } from './simulation.ts'

/** Pixels that a finger moves for full speed. */
const STICK_TRAVEL = 40
/** Pixels that a finger may slip in a tap. */
const TAP_TRAVEL = 8

/** Hears clicks and taps, but not the click that ends a drag of the stick. */
export function onTap(canvas: HTMLElement, listener: (event: MouseEvent) => void): void {
  let start = { x: 0, y: 0 }
  canvas.addEventListener('pointerdown', (event) => (start = event))
  canvas.addEventListener('click', (event) => {
    if (Math.hypot(event.x - start.x, event.y - start.y) < TAP_TRAVEL) listener(event)
  })
}

/** Listens to the keyboard and a touch stick. The result tells, once a frame, what the player wants. */
export function createInput(canvas: HTMLElement): () => Intent {
  const held = new Set<string>()
  let frost = false
  addEventListener('keydown', ({ code }) => {
    held.add(code)
    frost ||= code === 'KeyF'
  })
  addEventListener('keyup', ({ code }) => held.delete(code))
  addEventListener('blur', () => held.clear())
  // A second finger makes no click.
  for (const type of ['pointerdown', 'click']) element('frost').addEventListener(type, () => (frost = true))

  // The stick appears wherever a finger lands.
  const stick = element('stick')
  let press: PointerEvent | undefined
  let drag = [0, 0]

  function tilt(x: number, y: number): void {
    const length = Math.max(STICK_TRAVEL, Math.hypot(x, y))
    drag = [x / length, y / length]
    stick.hidden = !press
    if (press) stick.style.cssText = `left: ${press.x}px; top: ${press.y}px; --x: ${drag[0]}; --y: ${drag[1]}`
  }

  canvas.addEventListener('pointerdown', (event) => {
    if (press) return
    press = event
    canvas.setPointerCapture(event.pointerId)
  })
  canvas.addEventListener('pointermove', ({ pointerId, x, y }) => {
    if (pointerId === press?.pointerId) tilt(x - press.x, y - press.y)
  })
  canvas.addEventListener('lostpointercapture', ({ pointerId }) => {
    if (pointerId !== press?.pointerId) return
    press = undefined
    tilt(0, 0)
  })

  const isHeld = (...codes: string[]) => Number(codes.some((code) => held.has(code)))
  return () => {
    const x = drag[0] + isHeld('KeyD', 'ArrowRight') - isHeld('KeyA', 'ArrowLeft')
    const z = drag[1] + isHeld('KeyS', 'ArrowDown') - isHeld('KeyW', 'ArrowUp')
    const length = Math.max(1, Math.hypot(x, z))
    const intent = { x: x / length, z: z / length, frost }
    frost = false
    return intent
  }
}
