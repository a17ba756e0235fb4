import type { Row } from '../../../components/storage/definition.ts'
import type { ColorComponent } from '../../plugin/plugin-types.ts'
import { Color } from '../../../src/color.ts'
import { html, iconButton, setShown, setText } from '../panel/dom.ts'
import { describeDriver, type Driver, findDriver } from '../facts/drivers.ts'
import { colorOfRow, type Editor, type EffectOverlay } from '../facts/fields.ts'
import { colorAfter, type Entities } from '../facts/entities.ts'
import { createFieldInput, type FieldInput } from './field-input.ts'
import { messageOf, THROUGH_VIEW } from '../facts/format.ts'
import { createItemList } from './items.ts'
import { type Line, listLines } from './lines.ts'
import { keepFocus } from '../panel/focus.ts'
import { createSwatch, paintSwatch } from '../panel/swatch.ts'

export interface FormulaLines {
  readonly element: HTMLElement
  draw(eid: number): void
  /** Forgets what was typed, and its error. */
  reset(): void
}

/** The frame formula for one entity, a line for each step: the color after it, and its values to edit. */
export function createFormulaLines(
  entities: Entities,
  editors: ReadonlyMap<EffectOverlay, Editor | undefined>,
  redraw: () => void,
): FormulaLines {
  const { colors, parts } = entities
  const { baseColors } = parts
  const error = html('p', { id: 'error', class: 'error', role: 'alert' })
  const inputs: FieldInput[] = []

  function reset(): void {
    for (const input of inputs) input.reset()
    setText(error, '')
  }

  function cancel(): void {
    reset()
    redraw()
  }

  function edit(change: (eid: number) => void): boolean {
    const eid = entities.selected
    try {
      if (eid !== undefined) change(eid)
    } catch (thrown) {
      setText(error, messageOf(thrown))
      error.scrollIntoView({ block: 'nearest' })
      return false
    }
    cancel()
    return true
  }

  /** The browser's color picker. It knows only opaque sRGB, so the base keeps its space and alpha. */
  const picker = html('input', {
    type: 'color',
    'aria-label': 'Pick the base color',
    'aria-describedby': 'driver-Base',
    title: 'Pick the base color',
  })
  /** The focus alone does not tell, since an ended layer leaves it here. */
  let isPicking = false
  picker.addEventListener('click', () => (isPicking = true))
  picker.addEventListener('blur', () => (isPicking = false))
  picker.addEventListener('input', () =>
    edit((eid) => {
      const { space, alpha } = colorOfRow(baseColors.read(eid)) ?? Color.WHITE
      colors.set(eid, Color.from(picker.value).withAlpha(alpha).to(space))
    }),
  )

  /** Once shown it keeps its place, or each short tween would make the lines below it jump. */
  function createDriverNote({ name, tables, overlay }: Line): Pick<FormulaLines, 'element' | 'draw'> {
    const element = html('p', { id: `driver-${name}`, class: 'driver' })
    const [subject, part] = [name.toLowerCase(), overlay.tweenedField]
    let last: Driver | undefined
    entities.selectionListeners.add(() => (last = undefined))
    return {
      element,
      draw(eid) {
        const driver = findDriver(parts, tables[0], eid)
        last = driver ?? last
        const past = last ? `No ${last.name} drives the ${part ?? subject} now.` : ''
        setText(element, driver ? describeDriver(driver, subject, part) : past)
        element.classList.toggle('past', !driver)
      },
    }
  }

  function createLine(described: Line): Pick<FormulaLines, 'element' | 'draw'> {
    const { name, tables, fields, overlay, last } = described
    const [table] = tables
    const driver = createDriverNote(described)
    const rowOf = (eid: number): Row | undefined => (table.members.has(eid) ? table.read(eid) : undefined)
    const swatch = createSwatch()
    const own = fields.map((field) =>
      createFieldInput(
        field,
        `error ${driver.element.id}`,
        (text) => edit((eid) => field.write(eid, text, rowOf(eid))),
        cancel,
      ),
    )
    inputs.push(...own)
    const remove = iconButton('remove', `Remove ${name.toLowerCase()}`, () => {
      // The button is about to vanish, and the focus would go with it.
      if (remove.matches(':focus-visible')) (own.at(0)?.element ?? picker).focus()
      edit((eid) => {
        if (!overlay.listItems) return colors.stop(eid, table.component as ColorComponent)
        for (const item of overlay.listItems(parts, eid)) item.remove()
      })
    })
    const end = table === baseColors ? picker : remove
    const element = line(
      name,
      swatch,
      ...own.map((input) => input.element),
      html('span', { class: 'end' }, end),
      driver.element,
    )
    return {
      element,
      draw(eid) {
        const row = rowOf(eid)
        paintSwatch(swatch, colorAfter(parts, eid, last))
        element.classList.toggle('idle', !tables.some(({ members }) => members.has(eid)))
        setShown(remove, row !== undefined)
        own.forEach((input, i) => input.draw(row ? fields[i].read(row) : '', true))
        driver.draw(eid)
      },
    }
  }

  /** A line with a list under it, which is in the page only while the list has something. */
  function createListLine(described: Line): Pick<FormulaLines, 'element' | 'draw'> {
    const head = createLine(described)
    const list = createItemList(`${described.name} of this entity`, edit, (key) =>
      editors.get(described.overlay)?.open(key),
    )
    const element = html('div', { class: 'stack', hidden: '' })
    return {
      element,
      draw(eid) {
        const items = described.tables[0].members.has(eid) ? described.overlay.listItems!(parts, eid) : []
        keepFocus(element, picker, () => {
          setShown(element, items.length > 0)
          if (items.length === 0) return
          if (!element.firstChild) element.append(head.element, list.element)
          head.draw(eid)
          list.draw(items)
        })
      },
    }
  }

  const lines = listLines(entities).map((each) =>
    each.overlay.listItems ? createListLine(each) : createLine(each),
  )
  const shown = createSwatch()
  const result = html('code', { class: 'result' })

  return {
    element: html(
      'div',
      { class: 'steps' },
      ...lines.map(({ element }) => element),
      line('Shown', shown, result),
      error,
    ),
    reset,
    draw(eid) {
      for (const each of lines) each.draw(eid)
      const color = colors.shown(eid)
      paintSwatch(shown, color)
      setText(result, `${color.toHex()}${parts.view ? THROUGH_VIEW : ''}`)
      const opaque = colorOfRow(baseColors.read(eid))?.withAlpha(1).toHex()
      if (opaque && picker.value !== opaque && !isPicking) picker.value = opaque
    },
  }
}

const line = (name: string, swatch: HTMLElement, ...rest: HTMLElement[]): HTMLElement =>
  html(
    'div',
    { class: 'step', role: 'group', 'aria-label': name },
    swatch,
    html('span', { class: 'title' }, name),
    ...rest,
  )
