export { createOverlay } from './overlay.ts'
export type { Overlay, OverlayOptions, OverlayPicker, OverlayView } from './overlay-types.ts'
