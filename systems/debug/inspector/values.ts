import { loadChannels } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels, type Space } from '../../../src/spaces/space.ts'
import { dropdown, html, icon, setAttribute, setText } from '../panel/dom.ts'
import { colorOfRow } from '../facts/fields.ts'
import type { Entities } from '../facts/entities.ts'
import { formatColor, formatNumber } from '../facts/format.ts'

const channels = /* @__PURE__ */ createChannels()

/** The call that makes the color. CSS cannot serve: it has no HSV, and its Lab has another white. */
function asCode(color: Color, space: Space): string {
  loadChannels(color, channels, space)
  const withAlpha = space.name[0].toLowerCase() + space.name.slice(1)
  const numbers = Array.from(channels, formatNumber)
  if (channels[ALPHA] !== 1) return `Color.${withAlpha}(${numbers.join(', ')})`
  return `Color.${withAlpha.slice(0, -1)}(${numbers.slice(0, ALPHA).join(', ')})`
}

/** An entity's color in each space, to copy. */
export function createValues(
  { colors, parts }: Entities,
  redraw: () => void,
): { element: HTMLElement; draw(eid: number): void } {
  const source = dropdown('Color to convert', ['Shown color', 'Base color'], redraw)
  const status = html('span', { role: 'status' })

  async function copy(code: HTMLElement, name: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(code.textContent)
      setText(status, `Copied ${name}`)
    } catch {
      // Pages on plain HTTP have no clipboard.
      getSelection()?.selectAllChildren(code)
      setText(status, 'No clipboard: copy the selection')
    }
  }

  const lines = SPACES.map((space) => {
    const code = html('code')
    const button = html('button', { class: 'value', title: `Copy as ${space.name}` }, code, icon('copy'))
    button.addEventListener('click', () => void copy(code, space.name))
    return { space, code, button }
  })
  const element = html(
    'details',
    { class: 'values' },
    html('summary', {}, icon('chevron'), 'In all ten spaces'),
    html('div', { class: 'source' }, source, status),
    ...lines.map(({ button }) => button),
  )
  element.addEventListener('toggle', redraw)
  element.addEventListener('focusout', () => setText(status, ''))

  return {
    element,
    draw(eid) {
      if (!element.open) return
      const base = parts.baseColors.read(eid)
      const color = source.selectedIndex === 0 ? colors.shown(eid) : colorOfRow(base)
      for (const { space, code, button } of lines) {
        setText(code, color ? asCode(color, space) : formatColor(color))
        setAttribute(button, 'disabled', color ? undefined : '')
      }
    },
  }
}
