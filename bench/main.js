// npm run bench -- [--browser] [--only PATTERN] [--quick] [--write]
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { cellsOf, printCells, RESOURCE_HEADINGS, TIME_HEADINGS } from './report.js'
import { SECTIONS } from './rows.js'
import { describeMachine, writeDocs } from './write-docs.js'

const flag = { type: 'boolean' }
const { values: args } = parseArgs({
  options: { browser: flag, quick: flag, write: flag, only: { type: 'string' } },
})
if (args.write && (args.only || args.quick))
  throw new Error('--write needs a whole run: leave out --only and --quick')
const overrides = args.quick ? { rounds: 3, warmUpMs: 150 } : {}

/** Each row gets a process of its own: what the engine learned from one row's peers would slow the next row's. */
function runInNode(section, name) {
  const script = fileURLToPath(new URL('one-row.js', import.meta.url))
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', script, section, name, JSON.stringify(overrides)]),
  )
}

const browser = args.browser && (await (await import('./browser.js')).openBrowser())
const sections = browser ? { browser: SECTIONS.main } : SECTIONS

const machine = describeMachine(browser?.version)
console.log(machine)
const results = {}
for (const [section, rows] of Object.entries(sections)) {
  const chosen = Object.keys(rows).filter((name) => new RegExp(args.only ?? '').test(name))
  if (chosen.length === 0) continue
  console.log()
  printCells(section === 'resources' ? RESOURCE_HEADINGS : TIME_HEADINGS)
  results[section] = []
  for (const name of chosen) {
    results[section].push(browser ? await browser.run(name) : runInNode(section, name))
    printCells(cellsOf(results[section].at(-1)))
  }
}
if (browser) await browser.close()
if (args.write) await writeDocs(results, machine)

const missed = Object.values(results)
  .flat()
  .filter((row) => !row.holds)
console.log(
  missed.length === 0 ? '\nEvery must holds.' : `\nMissed: ${missed.map((row) => row.name).join('; ')}`,
)
process.exit(missed.length === 0 ? 0 : 1)
