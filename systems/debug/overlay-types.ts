/** Lets a click in the scene select an entity. */
export interface OverlayPicker {
  /** What the scene is drawn on, such as `renderer.domElement`. */
  element: HTMLElement
  /** The entity at a point, if any. `x` and `y` run from −1 to 1, rightward and upward, as a `Raycaster` takes them. */
  entityAt: (x: number, y: number) => number | undefined
}

/** The options of `createOverlay`. */
export interface OverlayOptions {
  /** The element that the panel is added to. It floats over the window wherever that is. Default: `document.body`. */
  parent?: Element | ShadowRoot
  /** Names an entity. The name is shown as text, never as HTML. */
  label?: (eid: number) => string | undefined
  pick?: OverlayPicker
}

/** A panel that shows why each entity has its color. */
export interface Overlay {
  /** Starts as `true`. Closed, the panel shrinks to a button and does no work; a pause, speed or view stays on. */
  open: boolean
  /** The entity that the panel inspects, for the game to highlight. */
  readonly selected: number | undefined
  /** Redraws the panel. Call it once a frame, after `colors.update`. */
  update(): void
  /** Inspects an entity that has a color, or none. */
  select(eid: number | undefined): void
  /** Removes the panel and its listeners, and undoes its pause, speed and view. Edits stay. */
  dispose(): void
}
