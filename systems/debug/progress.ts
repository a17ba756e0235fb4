import { hasBit } from '../../components/bits.ts'
import type { Row } from '../../components/definition.ts'
import type { Store } from '../../components/store.ts'
import { EaseKind } from '../../src/easing/easing.ts'
import { clamp, createOperand } from '../../src/math.ts'
import { type PlaybackColumns, readProgress } from '../tween/playback.ts'
import { html, setAttribute, setShown, setText } from './dom.ts'
import { TWEENS } from './effects.ts'
import { formatNumber } from './format.ts'

interface Reading {
  readonly name: string
  readonly share: number
  readonly detail: string
}

/** Before easing: an ease may be a function of the game's, which no column holds. */
function shareOfPass(row: Row): number {
  const columns = Object.entries({ ...row, ease: EaseKind.Linear }).map(([name, value]) => [name, [value]])
  const share = createOperand()
  readProgress(Object.fromEntries(columns) as PlaybackColumns, 0, share)
  return share.value
}

function readTween(store: Store, component: (typeof TWEENS)[number], eid: number): Reading | undefined {
  const table = store.tables[component]
  if (!table.members.has(eid)) return undefined
  const row = table.read(eid)
  const isTimeline = component === 'ColorTween' && hasBit(store.flags.driven, eid)
  const passes = row.repeat > 0 ? ` ×${row.repeat === Infinity ? '∞' : row.repeat + 1}` : ''
  return {
    name: isTimeline ? 'Timeline step' : component,
    share: shareOfPass(row),
    detail:
      row.elapsed < 0 ? `in ${(-row.elapsed).toFixed(1)} s` : `of ${formatNumber(row.duration)} s${passes}`,
  }
}

function readFlash({ tables: { Flash } }: Store, eid: number): Reading | undefined {
  if (!Flash.members.has(eid)) return undefined
  const { strength, duration } = Flash.read(eid)
  return { name: 'Flash', share: 1 - strength, detail: `of ${formatNumber(duration)} s` }
}

/** A bar for each of an entity's tweens, and one for its flash. */
export function createProgress(store: Store): { element: HTMLElement; draw(eid: number): void } {
  const readers = [
    ...TWEENS.map((component) => (eid: number) => readTween(store, component, eid)),
    (eid: number) => readFlash(store, eid),
  ]
  const bars = readers.map((read) => {
    const name = html('span')
    const bar = html('progress')
    const text = html('span', { class: 'detail' })
    return { read, name, bar, text, element: html('div', { class: 'tween' }, name, bar, text) }
  })
  return {
    element: html('div', {}, ...bars.map(({ element }) => element)),
    draw(eid) {
      for (const { read, name, bar, text, element } of bars) {
        const reading = read(eid)
        setShown(element, reading !== undefined)
        if (!reading) continue
        const share = clamp(reading.share, 0, 1) || 0
        setText(name, reading.name)
        setAttribute(bar, 'aria-label', reading.name)
        setAttribute(bar, 'value', share)
        setText(text, `${Math.round(share * 100)}% ${reading.detail}`)
      }
    },
  }
}
