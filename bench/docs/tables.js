// What goes between each pair of markers in the manual. Users get the figures; only the console shows the targets.
import { POPULATION } from '../games/inputs.js'
import { COUNT } from '../inputs.js'
import { BY_HAND, millisecondsOf, nanosecondsOf, OURS, pick, round } from './figures.js'
import * as labels from './labels.js'

const markdown = (headings, rows) =>
  [headings.map((heading) => heading.replace(/:$/, '')), headings.map(alignmentOf), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')

/** A heading that ends in a colon is over numbers. */
const alignmentOf = (heading) => (heading.endsWith(':') ? '---:' : '---')

const frameOf = (count) => `A frame with ${round(count)} entities`
const ms = (value) => `${round(value)} ms`

/** For rows that all have the same peers: a column for each. */
function byPeer({ rows }, names, peers) {
  const columns = { [OURS]: OURS, ...peers }
  return markdown(
    [frameOf(POPULATION), ...Object.values(columns).map((heading) => `${heading}:`)],
    pick(rows, names).map(([label, row]) => [
      label,
      ...Object.keys(columns).map((who) => ms(millisecondsOf(row)[who])),
    ]),
  )
}

/** For rows with peers of their own. Each further peer gets a line. */
function besidePeers({ rows }, names, heading, timesOf = millisecondsOf, unit = 'ms') {
  const time = (value) => `${round(value)} ${unit}`
  const lines = pick(rows, names).flatMap(([label, row]) => {
    const { [OURS]: ours, ...peers } = timesOf(row)
    const cells = Object.entries(peers).map(([peer, value]) => [labels.PEERS[peer] ?? peer, time(value)])
    if (cells.length === 0) return [[label, '', '', time(ours)]]
    return cells.map((peer, i) => [...(i === 0 ? [label, time(ours)] : ['', '']), ...peer])
  })
  return markdown([heading, `${OURS}:`, 'Compared with', 'Its time:'], lines)
}

/** By unit, how a row reads. `numbers` are those of its note. */
const MEASURES = {
  'bytes a frame': (value) => `${round(value)} bytes a frame`,
  'bytes a call': (value, [bitecs]) => `${round(value)} bytes a call; bitECS alone makes ${round(bitecs)}`,
  'bytes an id': (value) => `${round(value)} bytes per entity id`,
  'kB a frame': (value, [byHand]) =>
    `${round(value)} kB a frame; the hand-written loop sends ${round(byHand)}`,
  'memories left': (value) => `${value} WebAssembly memories`,
  'MB more': (value, [time]) => `${value.toFixed(2)} MB more, and takes ${ms(time)}`,
  '× as long': (_, [small, large]) => `${ms(small)} and ${ms(large)}`,
}

function measured({ rows }, names, headings) {
  const describe = ({ value, unit, note = '' }) => MEASURES[unit](value, note.match(/[\d.]+/g)?.map(Number))
  return markdown(
    headings,
    pick(rows, names).map(([label, row]) => [label, describe(row)]),
  )
}

const games = ({ node }) => byPeer(node, labels.GAMES, { GSAP: 'GSAP', [BY_HAND]: 'Hand-written loop' })

function sizeSentence({ sizes }) {
  const [color, , all] = pick(sizes, labels.SIZES).map(([, { kilobytes }]) => kilobytes.toFixed(0))
  return `The plugin, the uploader and \`ColorLayer\` add ${all} kB to your bundle, gzipped. \`Color\` alone adds ${color} kB.`
}

/** For each page and marker, the function from the saved results to the text. */
export const PAGES = {
  'README.md': { games, size: sizeSentence },
  'docs/performance.md': {
    games,
    'games-without-layers': ({ node }) =>
      byPeer(node, labels.GAMES_WITHOUT_LAYERS, {
        'by hand': 'Hand-written, with bitECS components',
        'without bitECS': 'Hand-written loop',
      }),
    armies: ({ node }) => besidePeers(node, labels.ARMIES, frameOf(POPULATION)),
    frames: ({ node }) => besidePeers(node, labels.FRAMES, frameOf(COUNT)),
    animation: ({ node }) => besidePeers(node, labels.ANIMATION, frameOf(COUNT)),
    layers: ({ node }) => besidePeers(node, labels.LAYERS, frameOf(COUNT)),
    shapes: ({ node }) => besidePeers(node, labels.SHAPES, 'A frame with'),
    reader: ({ node }) => besidePeers(node, labels.READER, `A read of ${round(COUNT)} entities`),
    calls: ({ node }) => besidePeers(node, labels.CALLS, 'One call', nanosecondsOf, 'ns'),
    garbage: ({ node }) => measured(node, labels.GARBAGE, ['Work', 'Garbage']),
    memory: ({ node }) => measured(node, labels.MEMORY, ['Case', 'Memory']),
    pauses: ({ node }) => measured(node, labels.PAUSES, ['Work', 'Time']),
    browser: ({ browser }) => `${browser.machine}\n\n${besidePeers(browser, labels.FRAMES, frameOf(COUNT))}`,
    size: ({ sizes }) =>
      markdown(
        ['You import', 'Your bundle grows by:'],
        pick(sizes, labels.SIZES).map(([label, { kilobytes }]) => [label, `${kilobytes.toFixed(1)} kB`]),
      ),
    machine: ({ node }) => node.machine,
  },
}
