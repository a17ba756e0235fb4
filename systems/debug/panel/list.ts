import { clamp } from '../../../src/math.ts'
import { html, type Section, setAttribute, setShown, setStyle, setText } from './dom.ts'
import type { Entities } from '../facts/entities.ts'
import { createFilters } from './filters.ts'
import { formatCount } from '../facts/format.ts'
import { createRow } from './row.ts'
import { Search } from '../search.ts'
import { ROW_HEIGHT, VISIBLE_ROWS } from './styles.ts'

/** Browsers limit an element's height. Beyond this many pixels, a pixel of scrolling moves the rows by more. */
const MAX_SCROLL = 8_000_000

const MOVES: Readonly<Record<string, number | undefined>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: VISIBLE_ROWS,
  PageUp: -VISIBLE_ROWS,
  End: Infinity,
  Home: -Infinity,
}

export interface List extends Section {
  /** The control that holds the rows. */
  readonly box: HTMLElement
  /** Scrolls to the selected entity, if the filter lets it through. */
  reveal(): void
}

/** The filters and the entities that pass them. Only the rows in view exist. */
export function createList(entities: Entities, select: (eid: number) => void): List {
  const search = new Search(entities.parts.store)
  const rows = Array.from({ length: VISIBLE_ROWS + 1 }, () => createRow(entities))
  const strip = html('div', {}, ...rows.map((row) => row.element))
  const spacer = html('div')
  const box = html(
    'div',
    { class: 'list', role: 'listbox', tabindex: '0', 'aria-label': 'Entities' },
    html('div', { class: 'window' }, strip),
    spacer,
  )
  const tally = html('p', { class: 'tally' })
  const nothing = html('p', { class: 'nothing', role: 'status' })
  const filters = createFilters(entities, (filter) => {
    search.restart(filter)
    box.scrollTop = scrolled = 0
    draw()
  })
  /** `box.scrollTop`, which would force a layout if each frame read it. */
  let scrolled = 0

  const hiddenRows = (): number => Math.max(search.ids.length - VISIBLE_ROWS, 0)
  const scrollRange = (): number => Math.min(hiddenRows() * ROW_HEIGHT, MAX_SCROLL)
  const pixelsPerRow = (): number => scrollRange() / hiddenRows() || ROW_HEIGHT
  const topRow = (): number => clamp(scrolled / pixelsPerRow(), 0, hiddenRows())

  function drawRows(): void {
    const { ids } = search
    const first = Math.floor(topRow())
    setStyle(spacer, 'height', `${scrollRange()}px`)
    setStyle(strip, 'margin-top', `${Math.round((first - topRow()) * ROW_HEIGHT)}px`)
    let active: string | undefined
    rows.forEach((row, i) => {
      const eid = ids.at(first + i)
      setShown(row.element, eid !== undefined)
      if (eid === undefined) return setAttribute(row.element, 'id')
      row.draw(eid)
      setAttribute(row.element, 'aria-posinset', first + i + 1)
      setAttribute(row.element, 'aria-setsize', ids.length)
      if (eid === entities.selected) active = row.element.id
    })
    setAttribute(box, 'aria-activedescendant', active)
  }

  function draw(): void {
    search.advance()
    drawRows()
    const { size } = entities.parts.baseColors.members
    const total = formatCount(size)
    const reason = size === 0 ? 'No entity has a color' : 'No entity matches'
    setText(nothing, search.isComplete && search.ids.length === 0 ? reason : '')
    setText(tally, `${formatCount(search.ids.length)} of ${total}${search.isComplete ? '' : ', searching…'}`)
  }

  const placeOfSelected = (): number => search.ids.indexOf(entities.selected ?? -1)

  function scrollToSelected(): void {
    const place = placeOfSelected()
    setStyle(spacer, 'height', `${scrollRange()}px`)
    if (place >= 0) box.scrollTop = clamp(topRow(), place + 1 - VISIBLE_ROWS, place) * pixelsPerRow()
    scrolled = box.scrollTop
  }

  function choose(eid: number | undefined): void {
    if (eid !== undefined && entities.has(eid)) select(eid)
  }

  box.addEventListener('scroll', () => {
    scrolled = box.scrollTop
    drawRows()
  })
  box.addEventListener('keydown', (event) => {
    const move = MOVES[event.key]
    if (move === undefined) return
    event.preventDefault()
    const place = placeOfSelected()
    const from = place >= 0 ? place : Math.ceil(topRow()) - 1
    choose(search.ids.at(clamp(from + move, 0, search.ids.length - 1)))
  })
  for (const row of rows) row.element.addEventListener('click', () => choose(row.eid))

  return {
    element: html('section', { class: 'entities' }, filters, box, nothing, tally),
    box,
    draw,
    reveal() {
      if (placeOfSelected() < 0) search.advance()
      scrollToSelected()
    },
  }
}
