import { hasBit } from '../../../components/storage/bits.ts'
import type { Row } from '../../../components/storage/definition.ts'
import type { Store } from '../../../components/storage/store.ts'
import type { AnyTween } from '../../../components/tweens.ts'
import { EaseKind } from '../../../src/easing/easing.ts'
import { clamp, createOperand } from '../../../src/math.ts'
import { type PlaybackColumns, readProgress } from '../../animation/playback.ts'
import { EFFECTS } from '../../effects/index.ts'
import { html, setAttribute, setShown, setText } from '../panel/dom.ts'
import { TWEENS } from '../facts/traits.ts'
import type { Progress } from '../facts/fields.ts'
import { formatNumber } from '../facts/format.ts'
import { OVERLAYS } from '../generated/overlays.ts'

/** Before easing: an ease may be a function of the game's, which no column holds. */
function shareOfPass(row: Row): number {
  const columns = Object.entries({ ...row, ease: EaseKind.Linear }).map(([name, value]) => [name, [value]])
  const share = createOperand()
  readProgress(Object.fromEntries(columns) as PlaybackColumns, 0, share)
  return share.value
}

function readTween(store: Store, tween: AnyTween, eid: number): Progress | undefined {
  const table = store.tableOf(tween)
  if (!table.members.has(eid)) return undefined
  const row = table.read(eid)
  const isTimeline = hasBit(table.hidden.held, eid)
  const passes = row.repeat > 0 && !isTimeline ? ` ×${row.repeat === Infinity ? '∞' : row.repeat + 1}` : ''
  return {
    name: isTimeline ? 'Timeline step' : tween.name,
    share: shareOfPass(row),
    detail:
      row.elapsed < 0 ? `in ${(-row.elapsed).toFixed(1)} s` : `of ${formatNumber(row.duration)} s${passes}`,
  }
}

function readEffect(store: Store, place: number, eid: number): Progress | undefined {
  const table = store.tableOf(EFFECTS[place].components[0])
  return table.members.has(eid) ? OVERLAYS[place].readProgress!(table.read(eid)) : undefined
}

/** A bar for each of an entity's tweens, and for each effect that runs out. */
export function createProgress(store: Store): { element: HTMLElement; draw(eid: number): void } {
  const readers = [
    ...TWEENS.map((tween) => (eid: number) => readTween(store, tween, eid)),
    ...OVERLAYS.flatMap(({ readProgress }, place) =>
      readProgress ? [(eid: number) => readEffect(store, place, eid)] : [],
    ),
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
