import { POPULATION } from '../games/inputs.js'
import { BY_HAND, millisecondsOf, OURS, pick, round } from './figures.js'
import { GAMES } from './labels.js'

const BARS = [
  { who: OURS, name: OURS, fill: '#2dd4bf', style: 'font-weight="700" fill="#5eead4"' },
  { who: 'GSAP', name: 'GSAP', fill: '#64748b' },
  { who: BY_HAND, name: 'hand-written loop', fill: '#fbbf24' },
]

const [WIDTH, LABEL_WIDTH, LONGEST_BAR, TOP, GAME_HEIGHT, BAR_STEP] = [860, 310, 420, 58, 76, 19]

const text = (x, y, content, style = '') => `<text x="${x}" y="${y}" ${style}>${content}</text>`

/** The whole games as bars of milliseconds a frame, all on one scale. */
export function chartOf({ rows }) {
  const games = pick(rows, GAMES).map(([label, row]) => ({ label, times: millisecondsOf(row) }))
  const longest = Math.max(...games.flatMap(({ times }) => Object.values(times)))
  const groups = games.map(({ label, times }, game) => {
    const top = TOP + game * GAME_HEIGHT
    const bars = BARS.map(({ who, name, fill, style = '' }, i) => {
      const y = top + i * BAR_STEP
      const length = Math.max(Math.round((times[who] / longest) * LONGEST_BAR), 1)
      return (
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${length}" height="16" fill="${fill}"/>` +
        text(LABEL_WIDTH + length + 8, y + 13, `${round(times[who])} ms, ${name}`, `font-size="13" ${style}`)
      )
    })
    return text(20, top + BAR_STEP + 13, label) + bars.join('')
  })
  const height = TOP + games.length * GAME_HEIGHT
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif" font-size="14" fill="#e2e8f0">
<rect width="${WIDTH}" height="${height}" rx="10" fill="#0f172a"/>
${text(20, 32, `Milliseconds a frame for the colors of ${round(POPULATION)} entities. Shorter is better.`, 'font-weight="700"')}
${groups.join('\n')}
</svg>
`
}
