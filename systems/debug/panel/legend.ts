import type { Color } from '../../../src/color.ts'
import type { Parts } from '../../parts.ts'
import { formatCount } from '../facts/format.ts'
import { slotOnRamp } from '../views/scale.ts'
import { ERROR_SLOT, NO_VALUE_SLOT, OTHERS_SLOT } from '../views/value-colors.ts'
import { ValueView } from '../views/value-view.ts'
import { html, type Section, setAttribute, setShown, setStyle, setText } from './dom.ts'
import { createSwatch, paintSwatch } from './swatch.ts'

const LISTED_CATEGORIES = 12
const RAMP_STOPS = 17

interface Entry {
  readonly name: string
  readonly color?: Color
  readonly count?: number
}

/** With this many significant digits, no two numbers read the same. */
const ALL_DIGITS = 17

/** Unlike `formatNumber`, it keeps large ids, tiny numbers and close ends apart. */
function roundEnds(ends: readonly [number, number], digits = 4): number[] {
  const [low, high] = ends.map((end) =>
    Number.isInteger(end) ? end : Number(end.toPrecision(Math.max(digits, Math.abs(end) < 1e3 ? 0 : 7))),
  )
  // Rounding one end may even carry it past the other.
  const isTrue = Math.sign(high - low) === Math.sign(ends[1] - ends[0])
  return isTrue || digits === ALL_DIGITS ? [low, high] : roundEnds(ends, digits + 1)
}

function listEntries({ scale, colors }: ValueView): Entry[] {
  const { counts } = scale.tally
  const entry = (name: string, slot: number): Entry[] =>
    counts[slot] > 0 ? [{ name, color: colors[slot], count: counts[slot] }] : []
  const categories = [...scale.categories].flatMap(([value, slot]) => entry(String(value) || '""', slot))
  const unlisted = categories.splice(LISTED_CATEGORIES).length
  return [
    ...categories,
    ...(unlisted > 0 ? [{ name: `and ${unlisted} more` }] : []),
    ...entry('all others', OTHERS_SLOT),
    ...entry('no value', NO_VALUE_SLOT),
    ...entry('error', ERROR_SLOT),
  ]
}

function createItem(): { element: HTMLElement; draw(entry: Entry): void } {
  const swatch = createSwatch()
  const name = html('span', { class: 'name' })
  const count = html('span', { class: 'id' })
  return {
    element: html('li', {}, swatch, name, count),
    draw(entry) {
      setShown(swatch, entry.color !== undefined)
      paintSwatch(swatch, entry.color)
      setText(name, entry.name)
      setText(count, entry.count === undefined ? '' : formatCount(entry.count))
    },
  }
}

/** What the colors of a view by value stand for. Under any other view it is hidden. */
export function createLegend(parts: Parts): Section {
  const [low, high] = [html('span'), html('span')]
  const bar = html('span', { class: 'bar', role: 'img', 'aria-label': 'to' })
  const ramp = html('div', { class: 'ramp' }, low, bar, high)
  const items: ReturnType<typeof createItem>[] = []
  const list = html('ul')
  const failure = html('p', { class: 'failure' })
  const element = html(
    'div',
    { class: 'legend', role: 'group', tabindex: '0', 'aria-label': 'Legend' },
    ramp,
    list,
    failure,
  )

  function drawRamp({ scale: { ends }, colors }: ValueView): void {
    setShown(ramp, ends !== undefined)
    if (!ends) return
    const last = ends[0] === ends[1] ? 0 : RAMP_STOPS - 1
    const stops = Array.from({ length: RAMP_STOPS }, (_, i) => colors[slotOnRamp(i, 0, last)].toHex())
    setStyle(bar, '--stops', stops.join())
    const [from, to] = roundEnds(ends)
    setText(low, String(from))
    setText(high, String(to))
  }

  function draw(): void {
    const { view } = parts
    setShown(element, view instanceof ValueView)
    if (!(view instanceof ValueView)) return
    drawRamp(view)
    const entries = listEntries(view)
    while (items.length > entries.length) items.pop()?.element.remove()
    entries.forEach((entry, i) => {
      if (i === items.length) list.append((items[i] = createItem()).element)
      items[i].draw(entry)
    })
    setText(failure, view.scale.tally.error)
    setAttribute(failure, 'title', view.scale.tally.error)
  }

  return { element, draw }
}
