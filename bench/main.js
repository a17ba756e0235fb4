// npm run bench -- [--browser] [--only PATTERN] [--quick] [--write]
import { parseArgs } from 'node:util'
import { CALL_ROWS } from './calls.js'
import { ANIMATION_ROWS, MAIN_ROWS, runFrameRow, SHAPE_ROWS } from './frames.js'
import { settings } from './measure.js'
import { cellsOf, printCells, RESOURCE_HEADINGS, TIME_HEADINGS } from './report.js'
import { RESOURCE_ROWS } from './resources.js'
import { describeMachine, writeDocs } from './write-docs.js'

const flag = { type: 'boolean' }
const { values: args } = parseArgs({
  options: { browser: flag, quick: flag, write: flag, only: { type: 'string' } },
})
if (args.write && (args.only || args.quick))
  throw new Error('--write needs a whole run: leave out --only and --quick')
if (args.quick) Object.assign(settings, { rounds: 3, warmUpMs: 150 })

const frameRows = (rows, run = runFrameRow) =>
  Object.fromEntries(rows.map((row) => [row.name, () => run(row)]))

const browser = args.browser && (await (await import('./browser.js')).openBrowser())
const sections = browser
  ? { browser: frameRows(MAIN_ROWS, browser.run) }
  : {
      main: frameRows(MAIN_ROWS),
      animation: frameRows(ANIMATION_ROWS),
      shapes: frameRows(SHAPE_ROWS),
      calls: CALL_ROWS,
      resources: RESOURCE_ROWS,
    }

const machine = describeMachine(browser?.version)
console.log(machine)
const results = {}
for (const [section, rows] of Object.entries(sections)) {
  const chosen = Object.entries(rows).filter(([name]) => new RegExp(args.only ?? '').test(name))
  if (chosen.length === 0) continue
  console.log()
  printCells(section === 'resources' ? RESOURCE_HEADINGS : TIME_HEADINGS)
  results[section] = []
  for (const [name, run] of chosen) {
    results[section].push(await run(name))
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
