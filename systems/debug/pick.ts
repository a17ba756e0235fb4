import type { OverlayPicker } from './overlay-types.ts'

/** A press that strays farther than this, in CSS pixels, is a drag. */
const CLICK_SLOP = 5

/** Calls `onPick` for each click or tap on the scene, until the result is called. The game still gets every event. */
export function listenForPicks(picker: OverlayPicker, onPick: (eid: number | undefined) => void): () => void {
  const { element } = picker
  const listening = new AbortController()
  const options = { signal: listening.signal, passive: true, capture: true }
  let press: PointerEvent | undefined

  function onDown(event: PointerEvent): void {
    // A second finger makes it a pinch.
    press = event.isPrimary && event.button === 0 ? event : undefined
  }

  /** Checked all along the way, since an orbit may end where it began. */
  function onMove({ clientX, clientY }: PointerEvent): void {
    if (press && Math.hypot(clientX - press.clientX, clientY - press.clientY) > CLICK_SLOP) press = undefined
  }

  function onUp(event: PointerEvent): void {
    onMove(event)
    if (press?.pointerId !== event.pointerId) return
    press = undefined
    // A locked pointer has no position of its own: it aims at the center.
    if (element.ownerDocument.pointerLockElement) return onPick(picker.entityAt(0, 0))
    const { left, top, width, height } = element.getBoundingClientRect()
    onPick(
      picker.entityAt(((event.clientX - left) / width) * 2 - 1, 1 - ((event.clientY - top) / height) * 2),
    )
  }

  element.addEventListener('pointerdown', onDown, options)
  element.addEventListener('pointermove', onMove, options)
  element.addEventListener('pointerup', onUp, options)
  element.addEventListener('pointercancel', () => (press = undefined), options)
  return () => listening.abort()
}
