import { html, iconButton, setAttribute, setShown, setText } from '../panel/dom.ts'
import type { Item } from '../facts/fields.ts'

export interface ItemList {
  readonly element: HTMLElement
  draw(items: readonly Item[]): void
}

/** What an effect holds several of, each with a bar and a button. `edit` runs a change and draws again. */
export function createItemList(label: string, edit: (change: () => void) => void): ItemList {
  const element = html('div', { class: 'items', role: 'list', 'aria-label': label })
  const rows: ReturnType<typeof createRow>[] = []
  let shown: readonly Item[] = []

  function createRow(place: number): Record<'row' | 'name' | 'bar' | 'detail' | 'remove', HTMLElement> {
    const name = html('span', { class: 'name' })
    const bar = html('progress')
    const detail = html('span', { class: 'detail' })
    const remove = iconButton('remove', 'Remove', () => edit(() => shown[place]?.remove()))
    const row = html('div', { class: 'item', role: 'listitem' }, name, bar, detail, remove)
    element.append(row)
    return { row, name, bar, detail, remove }
  }

  return {
    element,
    draw(items) {
      shown = items
      while (rows.length < items.length) rows.push(createRow(rows.length))
      // The keyboard's focus would vanish with its row.
      if (rows.some(({ remove }, place) => place >= items.length && remove.matches(':focus-visible')))
        rows[items.length - 1]?.remove.focus()
      rows.forEach(({ row, name, bar, detail, remove }, place) => {
        const item = items.at(place)
        setShown(row, item !== undefined)
        if (!item) return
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
