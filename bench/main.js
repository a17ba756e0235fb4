// npm run bench -- [--browser] [--only PATTERN] [--quick] [--write | --rewrite]
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { cellsOf, printCells, RESOURCE_HEADINGS, TIME_HEADINGS } from './report.js'
import { SECTIONS } from './rows.js'
import { checkDocs, describeMachine, saveResults, writeDocs } from './write-docs.js'

const flag = { type: 'boolean' }
const { values: args } = parseArgs({
  options: { browser: flag, quick: flag, write: flag, rewrite: flag, only: { type: 'string' } },
})
if (args.write && (args.only || args.quick))
  throw new Error('--write needs a whole run: leave out --only and --quick')
const overrides = args.quick ? { rounds: 3, warmUpMs: 150 } : {}

if (args.write || args.rewrite) checkDocs()
if (args.rewrite) {
  await writeDocs()
  process.exit()
}

/** Each row gets a process of its own: what the engine learned from one row's peers would slow the next row's. */
function runInNode(section, name) {
  const script = fileURLToPath(new URL('one-row.js', import.meta.url))
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', script, section, name, JSON.stringify(overrides)]),
  )
}

async function measure(machine, sections, run) {
  console.log(machine)
  const rows = []
  for (const [section, all] of Object.entries(sections)) {
    const chosen = Object.keys(all).filter((name) => new RegExp(args.only ?? '').test(name))
    if (chosen.length === 0) continue
    console.log()
    printCells(section === 'resources' ? RESOURCE_HEADINGS : TIME_HEADINGS)
    for (const name of chosen) {
      rows.push(await run(section, name))
      printCells(cellsOf(rows.at(-1)))
    }
  }
  console.log()
  return { machine, rows }
}

const missed = []

if (!args.browser) {
  const node = await measure(describeMachine(), SECTIONS, runInNode)
  missed.push(...node.rows.filter((row) => !row.holds).map((row) => row.name))
  if (args.write) await saveResults({ node })
}

if (args.browser || args.write) {
  const { version, run, close } = await (await import('./browser.js')).openBrowser()
  const browser = await measure(describeMachine(version), { main: SECTIONS.main }, (_, name) => run(name))
  await close()
  missed.push(...browser.rows.filter((row) => !row.holds).map((row) => `${row.name} (Chromium)`))
  if (args.write) await saveResults({ browser })
}

if (args.write) {
  await saveResults({ sizes: (await import('./size.js')).sizes })
  await writeDocs()
}

console.log(missed.length === 0 ? 'Every must holds.' : `Missed: ${missed.join('; ')}`)
process.exit(missed.length === 0 ? 0 : 1)
