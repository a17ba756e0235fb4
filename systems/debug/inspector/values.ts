import { loadChannels } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels, type Space } from '../../../src/spaces/space.ts'
import { dropdown, html, icon, setAttribute, setText } from '../panel/dom.ts'
import { colorOfRow } from '../facts/fields.ts'
import type { Entities } from '../facts/entities.ts'
import { formatColor, formatNumber, makerOf } from '../facts/format.ts'
import { copyText } from './clipboard.ts'

const channels = /* @__PURE__ */ createChannels()

/** The call that makes the color. CSS cannot serve: it has no HSV, and its Lab has another white. */
function asCode(color: Color, space: Space): string {
  loadChannels(color, channels, space)
  const hasAlpha = channels[ALPHA] !== 1
  const numbers = Array.from(channels, formatNumber).slice(0, hasAlpha ? undefined : ALPHA)
  return `Color.${makerOf(space, hasAlpha)}(${numbers.join(', ')})`
}

/** An entity's color in each space, to copy. */
export function createValues(
  { colors, parts }: Entities,
  redraw: () => void,
): { element: HTMLElement; draw(eid: number): void } {
  const source = dropdown('Color to convert', ['Shown color', 'Base color'], redraw)
  const status = html('span', { role: 'status' })

  const lines = SPACES.map((space) => {
    const code = html('code')
    const button = html('button', { class: 'value', title: `Copy as ${space.name}` }, code, icon('copy'))
    button.addEventListener('click', () => void copyText(code, status, `Copied ${space.name}`))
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
