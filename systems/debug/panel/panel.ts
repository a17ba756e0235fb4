import type { Clock } from '../clock.ts'
import { createControls } from './controls.ts'
import { html, icon, setAttribute, setShown, setText } from './dom.ts'
import type { Entities } from '../facts/entities.ts'
import { formatCount, formatNumber } from '../facts/format.ts'
import { createInspector } from '../inspector/inspector.ts'
import { keepFocus } from './focus.ts'
import { createLegend } from './legend.ts'
import { createList } from './list.ts'
import { createPlot } from './plot.ts'
import type { SceneView } from '../views.ts'
import { ValueView } from '../views/value-view.ts'

export interface Panel {
  readonly element: HTMLElement
  readonly isOpen: boolean
  setOpen(isOpen: boolean): void
  /** Selects, and scrolls to the inspector where the panel is too short to show everything. */
  select(eid: number | undefined): void
  /** Whether `select` has nothing new to show: it has this entity, and has not just opened. */
  isShowing(eid: number | undefined): boolean
  /** Keeps a view by value up to date. While open, it also plots the frame that has just run, and draws. */
  update(): void
}

/** Puts the sections together. It starts closed; `onToggle` is called when the user wants that to change. */
export function createPanel(
  entities: Entities,
  clock: Clock,
  views: readonly SceneView[],
  canPick: boolean,
  onToggle: (isOpen: boolean) => void,
): Panel {
  const { colors, parts } = entities
  const hint = `Click an entity ${canPick ? 'in the scene or ' : ''}in the list to see why it has its color.`
  const controls = createControls(parts, clock, views)
  const legend = createLegend(parts)
  const plot = createPlot(parts.store)
  const list = createList(entities, select)
  const inspector = createInspector(entities, select, draw, hint)
  const sections = [controls, legend, plot, list, inspector]
  const summary = html('span', { class: 'summary' })
  const toggle = html(
    'button',
    { class: 'toggle', 'aria-controls': 'content' },
    html('span', { class: 'logo' }),
    html('strong', {}, 'Colors'),
    summary,
    icon('chevron'),
  )
  // Only the body scrolls, so the controls and the legend stay in view.
  const body = html('div', { class: 'body' }, plot.element, list.element, inspector.element)
  const content = html('div', { id: 'content', class: 'content' }, controls.element, legend.element, body)
  const element = html(
    'section',
    { class: 'panel', lang: 'en', 'aria-label': 'Color debugger' },
    toggle,
    content,
  )
  let isOpen = false
  let hasJustOpened = false

  function describeWorld(): string {
    const { size } = parts.baseColors.members
    const scale = colors.timeScale === 1 ? '' : ` · timeScale ${formatNumber(colors.timeScale)}`
    return `${formatCount(size)} ${size === 1 ? 'entity' : 'entities'} · ${colors.backend}${scale}`
  }

  function draw(): void {
    if (!isOpen) return
    setText(summary, describeWorld())
    // On the page's body, the focus would give the next keys to the game.
    keepFocus(element, list.box, () => {
      for (const section of sections) section.draw()
    })
  }

  function select(eid: number | undefined): void {
    hasJustOpened = false
    entities.selected = eid
    inspector.reset()
    if (isOpen) list.reveal()
    draw()
  }

  controls.element.addEventListener('change', () => legend.draw())
  body.addEventListener('input', () => (hasJustOpened = false))
  toggle.addEventListener('click', () => onToggle(!isOpen))
  element.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !isOpen) return
    // Escape first empties a search field, which the browser does by itself.
    if ((event.target as Element).matches('[type=search]:not(:placeholder-shown)')) return
    onToggle(false)
  })

  return {
    element,
    select(eid) {
      select(eid)
      if (isOpen && eid !== undefined) body.scrollTop = inspector.element.offsetTop
    },
    isShowing: (eid) => !hasJustOpened && entities.isSelected(eid),
    get isOpen() {
      return isOpen
    },
    setOpen(value) {
      isOpen = hasJustOpened = value
      if (!isOpen && content.matches(':focus-within')) toggle.focus()
      setShown(content, isOpen)
      setAttribute(toggle, 'aria-expanded', isOpen)
      clock.setTiming(isOpen)
      if (isOpen) list.reveal()
      else setText(summary, controls.summarize())
      draw()
    },
    update() {
      if (parts.view instanceof ValueView) parts.view.advance()
      if (!isOpen) return
      const milliseconds = clock.takeTime()
      if (milliseconds !== undefined) plot.add(milliseconds)
      draw()
    },
  }
}
