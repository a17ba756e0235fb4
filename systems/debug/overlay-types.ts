/** Lets a click in the scene select an entity. */
export interface OverlayPicker {
  /** What the scene is drawn on, such as `renderer.domElement`. */
  element: HTMLElement
  /** The entity at a point, if any. `x` and `y` run from −1 to 1, rightward and upward, as a `Raycaster` takes them. */
  entityAt: (x: number, y: number) => number | undefined
}

/** A view of the scene that colors each entity by the game's own data. */
export interface OverlayView {
  /** Numbers run along viridis, strings and booleans get distinct colors, and `undefined` and `null` are dim gray. */
  value: (eid: number) => number | string | boolean | null | undefined
  /** The numbers at the dark and the bright end of viridis. Default: the least and the greatest value. */
  range?: readonly [from: number, to: number]
}

/** The options of `createOverlay`. */
export interface OverlayOptions {
  /** The element that the panel is added to. It floats over the window wherever that is. Default: `document.body`. */
  parent?: Element | ShadowRoot
  /** Names an entity. The name is shown as text, never as HTML. */
  label?: (eid: number) => string | undefined
  pick?: OverlayPicker
  /**
   * More views of the scene, by name. A function is short for `{ value }`.
   * @example
   * { Health: { value: (eid) => Health.value[eid], range: [0, 100] }, Team: (eid) => teamName(eid) }
   */
  views?: Readonly<Record<string, OverlayView | OverlayView['value']>>
}

/** A panel that shows why each entity has its color. */
export interface Overlay {
  /** Starts as `true`. Closed, the panel shrinks to a button and draws nothing; a pause, speed or view stays on. */
  open: boolean
  /** The entity that the panel inspects, for the game to highlight. */
  readonly selected: number | undefined
  /**
   * What the panel's time controls do to the next `colors.update`: 0 while paused, or else its time scale.
   * Multiply the `dt` of the game's other systems by it, and they pause, step and slow down with the colors.
   */
  readonly timeScale: number
  /** Redraws the panel, and reads the data of a view by value. Call it once a frame, after `colors.update`. */
  update(): void
  /** Inspects an entity that has a color, or none. */
  select(eid: number | undefined): void
  /** Removes the panel and its listeners, and undoes its pause, speed and view. Edits stay. */
  dispose(): void
}
