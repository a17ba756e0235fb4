import { html, iconButton, setAttribute, setShown, setStyle, setText } from '../panel/dom.ts'
import type { Item } from '../facts/fields.ts'

export interface ItemList {
  readonly element: HTMLElement
  draw(items: readonly Item[]): void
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

/** What an effect holds several of, each with a bar and a button. `edit` runs a change and draws again. */
export function createItemList(label: string, edit: (change: () => void) => void): ItemList {
  const element = html('div', { class: 'items', role: 'list', 'aria-label': label })
  const rows: ReturnType<typeof createRow>[] = []
  let shown: readonly Item[] = []

  function createRow(
    place: number,
  ): Record<'row' | 'name' | 'bar' | 'detail' | 'remove' | 'pairs', HTMLElement> {
    const name = html('span', { class: 'name' })
    const bar = html('progress')
    const detail = html('span', { class: 'detail' })
    const remove = iconButton('remove', 'Remove', () => edit(() => shown[place]?.remove()))
    const pairs = html('div', { class: 'pairs' })
    const row = html('div', { class: 'item', role: 'listitem' }, name, bar, detail, remove, pairs)
    element.append(row)
    return { row, name, bar, detail, remove, pairs }
  }

  return {
    element,
    draw(items) {
      const before = shown
      shown = items
      while (rows.length < items.length) rows.push(createRow(rows.length))
      // The keyboard's focus would vanish with its row.
      if (rows.some(({ remove }, place) => place >= items.length && remove.matches(':focus-visible')))
        rows[items.length - 1]?.remove.focus()
      rows.forEach(({ row, name, bar, detail, remove, pairs }, place) => {
        const item = items.at(place)
        setShown(row, item !== undefined)
        if (!item) return
        if (!before[place] || item.pairs !== before[place].pairs)
          pairs.replaceChildren(...createChips(item.pairs))
        setText(name, item.name)
        setAttribute(name, 'title', item.name)
        setText(detail, `${item.detail} ${Math.round(item.share * 100)}%`)
        setAttribute(bar, 'value', item.share)
        setAttribute(bar, 'aria-label', item.name)
        for (const attribute of ['aria-label', 'title'])
          setAttribute(remove, attribute, `Remove ${item.name}`)
      })
    },
  }
}
