import { checkBoolean, checkOptions, refuse } from '../../src/checks.ts'
import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { Clock } from './clock.ts'
import { Entities } from './facts/entities.ts'
import { mount } from './panel/host.ts'
import type { Overlay, OverlayOptions } from './overlay-types.ts'
import { createPanel } from './panel/panel.ts'
import { listenForPicks } from './pick.ts'
import { NORMAL_VIEW, showView } from './views.ts'
import { listViews } from './views/value-options.ts'

const OPTIONS = ['parent', 'label', 'pick', 'views']

/** Two overlays on one plugin would fight over its pause and its view. */
const watched = /* @__PURE__ */ new WeakSet<ColorPlugin>()

function checkOverlayOptions(options: OverlayOptions): void {
  const { parent, label, pick } = checkOptions('the overlay options', options, OPTIONS)
  if (parent !== undefined && !(parent?.ownerDocument && typeof parent.append === 'function'))
    refuse('parent', 'an element', parent)
  if (label !== undefined && typeof label !== 'function') refuse('label', 'a function', label)
  if (pick === undefined) return
  const { element, entityAt } = checkOptions('pick', pick, ['element', 'entityAt'])
  if (typeof entityAt !== 'function') refuse('pick.entityAt', 'a function', entityAt)
  if (typeof element?.getBoundingClientRect !== 'function')
    refuse('pick.element', 'an element, such as renderer.domElement', element)
}

function defaultParent(): Element {
  if (typeof document === 'undefined')
    throw new Error('createOverlay needs a DOM: call it on a page, not in Node or a worker')
  return document.body ?? document.documentElement
}

/**
 * Opens a panel that lists the colored entities, explains and edits the selected one, and controls time and the view.
 * @example
 * const overlay = createOverlay(colors, { label: (eid) => names[eid] })
 * overlay.update() // each frame, after colors.update(dt)
 */
export function createOverlay(colors: ColorPlugin, options: OverlayOptions = {}): Overlay {
  checkOverlayOptions(options)
  const entities = new Entities(colors, options.label)
  const views = listViews(entities, options.views)
  const { parts } = entities
  parts.ecs.sync()
  if (watched.has(colors)) throw new Error('This color plugin has an overlay already: dispose that one first')
  const { parent = defaultParent(), pick } = options

  const clock = new Clock(parts)
  const panel = createPanel(entities, clock, views, pick !== undefined, setOpen)
  const host = mount(parent, panel.element)
  let stopPicking: (() => void) | undefined
  let isDisposed = false

  function onPick(eid: number | undefined): void {
    if (typeof (eid ?? 0) !== 'number')
      refuse('The result of pick.entityAt', 'an entity id or undefined', eid)
    panel.select(eid !== undefined && entities.has(eid) ? eid : undefined)
  }

  function setOpen(isOpen: boolean): void {
    if (isOpen === panel.isOpen) return
    stopPicking?.()
    stopPicking = isOpen && pick ? listenForPicks(pick, onPick) : undefined
    panel.setOpen(isOpen)
  }

  function checkAlive(): void {
    if (isDisposed) throw new Error('This overlay was disposed: make another with createOverlay')
  }

  function dispose(): void {
    if (isDisposed) return
    isDisposed = true
    // First, so that the blur which follows cannot apply a half-typed edit.
    entities.selected = undefined
    setOpen(false)
    host.remove()
    clock.dispose()
    showView(parts, NORMAL_VIEW)
    watched.delete(colors)
    parts.ecs.dependents.delete(dispose)
  }

  watched.add(colors)
  parts.ecs.dependents.add(dispose)
  setOpen(true)

  return {
    get open() {
      return panel.isOpen
    },
    set open(value) {
      checkAlive()
      setOpen(checkBoolean('open', value))
    },
    get selected() {
      return entities.selected
    },
    get timeScale() {
      return isDisposed ? 1 : clock.timeScale
    },
    update: () => panel.update(),

    select(eid) {
      checkAlive()
      if (eid !== undefined) {
        parts.ecs.check(eid)
        if (!entities.has(eid)) throw new Error(`Entity ${eid} has no color to inspect, or is a prefab`)
      }
      // A game may mirror its own selection in every frame.
      if (!panel.isShowing(eid)) panel.select(eid)
    },

    dispose,
  }
}
