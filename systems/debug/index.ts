export { createOverlay } from './overlay.ts'
export type { Overlay, OverlayOptions, OverlayPicker } from './overlay-types.ts'
