import type { Store } from '../../../components/storage/store.ts'
import { html, type Section, setAttribute, setText, svg } from './dom.ts'
import { countTrait, TRAITS } from '../facts/traits.ts'
import { formatCount } from '../facts/format.ts'

const FRAMES = 120

/** The least that the plot's height stands for, in milliseconds. Browsers round their timers to 0.1 or more. */
const MIN_RANGE = 0.5

export interface Plot extends Section {
  add(milliseconds: number): void
}

/** The time that the latest frames spent in the color systems, and how many of each effect they ran. */
export function createPlot(store: Store): Plot {
  const times: number[] = []
  const area = svg('path')
  const chart = svg(
    'svg',
    { class: 'chart', viewBox: `0 0 ${FRAMES} 100`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    area,
  )
  const mean = html('strong')
  const peak = html('span')
  const counts = html('p', { class: 'counts' })
  const figures = html('p', { class: 'figures', title: `Update time over ${FRAMES} frames` }, mean, peak)

  return {
    element: html('div', { class: 'plot' }, chart, figures, counts),
    add(milliseconds) {
      if (times.push(milliseconds) > FRAMES) times.shift()
    },
    draw() {
      const highest = Math.max(0, ...times)
      const range = Math.max(highest, MIN_RANGE)
      const bars = times.map((time) => `V${Math.round(100 * (1 - time / range))}h1`).join('')
      setAttribute(area, 'd', `M${FRAMES - times.length} 100${bars}V100z`)
      const sum = times.reduce((total, time) => total + time, 0)
      setText(mean, times.length > 0 ? `${(sum / times.length).toFixed(2)} ms` : 'No update')
      setText(peak, `peak ${highest.toFixed(1)}`)
      const used = TRAITS.map((trait) => ({ name: trait.name, count: countTrait(store, trait) }))
        .filter(({ count }) => count > 0)
        .sort((one, other) => other.count - one.count)
        .map(({ name, count }) => `${formatCount(count)} ${name}`)
        .join(' · ')
      setText(counts, used || 'No effects')
      setAttribute(counts, 'title', used)
    },
  }
}
