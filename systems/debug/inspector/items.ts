import { html, iconButton, setAttribute, setShown, setStyle, setText } from '../panel/dom.ts'
import type { Item } from '../facts/fields.ts'
import { createStripView, type StripView } from './strip.ts'

export interface ItemList {
  readonly element: HTMLElement
  draw(items: readonly Item[]): void
}

type ItemRow = Record<'row' | 'name' | 'bar' | 'detail' | 'remove' | 'pairs', HTMLElement> & {
  strip: StripView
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
  const rows: ItemRow[] = []
  let shown: readonly Item[] = []

  function createRow(place: number): ItemRow {
    const name = html('button', { class: 'name' })
    name.addEventListener('click', () => open(shown[place].key!))
    const strip = createStripView()
    const bar = html('progress')
    const detail = html('span', { class: 'detail' })
    const remove = iconButton('remove', 'Remove', () => edit(() => shown[place]?.remove()))
    const pairs = html('div', { class: 'pairs' })
    const row = html(
      'div',
      { class: 'item', role: 'listitem' },
      name,
      strip.element,
      bar,
      detail,
      remove,
      pairs,
    )
    list.append(row)
    return { row, name, strip, bar, detail, remove, pairs }
  }

  return {
    element: html('div', { class: 'items' }, list, advice),
    draw(items) {
      const before = shown
      shown = items
      while (rows.length < items.length) rows.push(createRow(rows.length))
      // The keyboard's focus would vanish with its row.
      const focused = rows.findIndex(({ row }) => row.querySelector(':focus-visible'))
      if (focused >= 0 && items[focused]?.key === undefined)
        rows[Math.min(focused, items.length - 1)]?.remove.focus()
      setText(advice, items.find((item) => item.advice)?.advice ?? '')
      rows.forEach(({ row, name, strip, bar, detail, remove, pairs }, place) => {
        const item = items.at(place)
        setShown(row, item !== undefined)
        if (!item) return
        if (!before[place] || item.pairs !== before[place].pairs)
          pairs.replaceChildren(...createChips(item.pairs))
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
      })
    },
  }
}
