// Saves a run's results, and turns the saved results into the manual's tables and chart.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { chartOf } from './docs/chart.js'
import { LABELED_ROWS } from './docs/labels.js'
import { PAGES } from './docs/tables.js'
import { SECTIONS } from './rows.js'

const PEERS = ['three', 'bitecs', '@texel/color', 'gsap', 'animejs', '@tweenjs/tween.js', 'culori']
const RESULTS = 'bench/results.json'

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const read = (path) => readFileSync(fromRoot(path), 'utf8')
const readResults = () => (existsSync(fromRoot(RESULTS)) ? JSON.parse(read(RESULTS)) : {})
const between = (marker) => new RegExp(`(<!-- ${marker} -->)[^]*?(<!-- /${marker} -->)`)

async function writeFormatted(path, text) {
  const filepath = fromRoot(path)
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }))
}

export function describeMachine(engine = `Node ${process.versions.node}`) {
  const versionOf = (name) => JSON.parse(read(`node_modules/${name}/package.json`)).version
  const peers = PEERS.map((name) => `${name} ${versionOf(name)}`).join(', ')
  return `${engine} on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with ${peers}.`
}

/** Throws if a row or a table has no place in the manual. A run is long, so it is called first. */
export function checkDocs() {
  const measured = Object.values(SECTIONS).flatMap(Object.keys)
  for (const name of measured)
    if (!LABELED_ROWS.includes(name))
      throw new Error(`Give the row "${name}" a label in bench/docs/labels.js`)
  for (const name of LABELED_ROWS)
    if (!measured.includes(name)) throw new Error(`bench/docs/labels.js names "${name}", which is no row`)
  for (const [path, blocks] of Object.entries(PAGES))
    for (const marker of Object.keys(blocks))
      if (!between(marker).test(read(path)))
        throw new Error(`${path} needs the lines <!-- ${marker} --> and <!-- /${marker} -->`)
}

/** Replaces some of `node`, `browser` and `sizes` in the saved results. */
export async function saveResults(parts) {
  await writeFormatted(RESULTS, JSON.stringify({ ...readResults(), ...parts }))
}

/** Puts each table between its two markers, and draws the chart. */
export async function writeDocs() {
  const results = readResults()
  for (const [path, blocks] of Object.entries(PAGES)) {
    let page = read(path)
    for (const [marker, write] of Object.entries(blocks))
      page = page.replace(between(marker), (_, start, end) => `${start}\n\n${write(results)}\n\n${end}`)
    await writeFormatted(path, page)
  }
  writeFileSync(fromRoot('docs/images/speed.svg'), chartOf(results.node))
}
