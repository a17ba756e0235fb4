import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { chartOf, markdownTable, RESOURCE_HEADINGS, TIME_HEADINGS } from './report.js'

const PEERS = ['three', 'bitecs', '@texel/color', 'gsap', 'animejs', '@tweenjs/tween.js', 'culori']
const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

export function describeMachine(engine = `Node ${process.versions.node}`) {
  const versionOf = (name) =>
    JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`), 'utf8')).version
  const peers = PEERS.map((name) => `${name} ${versionOf(name)}`).join(', ')
  return `${engine} on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with ${peers}.`
}

/** A table that the page does not have yet goes at its end. */
const emptySection = (section) =>
  `\n## ${section[0].toUpperCase()}${section.slice(1)}\n\n<!-- ${section} -->\n<!-- /${section} -->\n`

/** Puts each section's table between its two markers in the performance page, and draws the chart. */
export async function writeDocs(results, machine) {
  const path = fromRoot('docs/performance.md')
  let page = readFileSync(path, 'utf8')
  for (const [section, rows] of Object.entries(results)) {
    const table = markdownTable(section === 'resources' ? RESOURCE_HEADINGS : TIME_HEADINGS, rows)
    const body = section === 'main' || section === 'browser' ? `${machine}\n\n${table}` : table
    if (!page.includes(`<!-- ${section} -->`)) page += emptySection(section)
    page = page.replace(new RegExp(`(<!-- ${section} -->)[^]*?(<!-- /${section} -->)`), `$1\n\n${body}\n\n$2`)
  }
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }))
  const charted = results.main?.filter(({ name, peer }) => peer && !/Idle|held/.test(name))
  if (charted) writeFileSync(fromRoot('docs/images/speed.svg'), chartOf(charted))
}
