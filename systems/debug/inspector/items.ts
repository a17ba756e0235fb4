import { html, iconButton, setAttribute, setShown, setStyle, setText } from '../panel/dom.ts'
import type { Item } from '../facts/fields.ts'
import { focusIn } from '../panel/focus.ts'
import { createStripView } from './strip.ts'

export interface ItemList {
  readonly element: HTMLElement
  draw(items: readonly Item[]): void
}

interface ItemRow {
  readonly id: number
  readonly element: HTMLElement
  readonly remove: HTMLElement
  draw(item: Item): void
}

/** A chip for each pair, with the old color above the new one. */
function createChips({ from = [], to = [] }: Item['pairs'] = {}): HTMLElement[] {
  return from.map((color, i) => {
    const [before, after] = [color.toHex(), to[i].toHex()]
    const label = `${before} to ${after}`
    const chip = html('span', { class: 'pair', role: 'img', 'aria-label': label, title: label })
    setStyle(chip, '--from', before)
    setStyle(chip, '--to', after)
    return chip
  })
}

/**
 * What an effect holds several of, each with a swatch, a bar and a button. `edit` runs a change and draws again;
 * `open` follows a click on the name of an item that has a key.
 */
export function createItemList(
  label: string,
  edit: (change: () => void) => void,
  open: (key: string) => void,
): ItemList {
  const list = html('div', { role: 'list', 'aria-label': label })
  const advice = html('p', { class: 'advice' })
  let rows: ItemRow[] = []
  /** Whether keys are removing one item after another. Only then may a × pass the focus to the next. */
  let isClearing = false
  list.addEventListener('focusout', () => (isClearing = false))

  function createRow(shown: Item): ItemRow {
    const name = html('button', { class: 'name' })
    name.addEventListener('click', () => open(shown.key!))
    const strip = createStripView()
    const bar = html('progress')
    const detail = html('span', { class: 'detail' })
    const remove = iconButton('remove', 'Remove', () => {
      isClearing = remove.matches(':focus-visible')
      edit(() => shown.remove())
    })
    const pairs = html('div', { class: 'pairs' }, ...createChips(shown.pairs))
    return {
      id: shown.id,
      element: html(
        'div',
        { class: 'item', role: 'listitem' },
        name,
        strip.element,
        bar,
        detail,
        remove,
        pairs,
      ),
      remove,
      draw(item) {
        if (item.pairs !== shown.pairs) pairs.replaceChildren(...createChips(item.pairs))
        shown = item
        setShown(pairs, pairs.hasChildNodes())
        setText(name, item.name)
        setAttribute(name, 'disabled', item.key === undefined ? '' : undefined)
        setAttribute(name, 'aria-label', item.key && `Edit ${item.name}`)
        setAttribute(name, 'title', item.key ? `Edit ${item.name}` : item.name)
        strip.draw(item.strip)
        setText(detail, `${item.detail} ${Math.round(item.share * 100)}%`)
        setAttribute(bar, 'value', item.share)
        setAttribute(bar, 'aria-label', item.name)
        for (const attribute of ['aria-label', 'title'])
          setAttribute(remove, attribute, `Remove ${item.name}`)
      },
    }
  }

  /** An item keeps its row, so that a button never turns into another item's under the focus. */
  function drawRows(items: readonly Item[]): void {
    const unused = rows
    rows = items.map((item) => {
      const place = unused.findIndex(({ id }) => id === item.id)
      return place < 0 ? createRow(item) : unused.splice(place, 1)[0]
    })
    for (const { element } of unused) element.remove()
    rows.forEach((row, place) => {
      const holder = list.children.item(place)
      if (holder !== row.element) list.insertBefore(row.element, holder)
      row.draw(items[place])
    })
  }

  return {
    element: html('div', { class: 'items' }, list, advice),
    draw(items) {
      const focused = focusIn(list)
      const cleared = isClearing ? rows.findIndex(({ remove }) => remove === focused) : -1
      setText(advice, items.find((item) => item.advice)?.advice ?? '')
      drawRows(items)
      if (!focused || focusIn(list)) return
      // A row that moves loses the focus.
      if (focused.isConnected) return focused.focus({ preventScroll: true })
      if (cleared < 0) return
      rows[Math.min(cleared, rows.length - 1)]?.remove.focus()
      isClearing = true
    },
  }
}
