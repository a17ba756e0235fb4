// Measures one row, both sides in this process, and prints the result as JSON. To profile a row:
// node --expose-gc --cpu-prof bench/one-row.js games 'Particles, pooled'
import { settings } from './measure.js'
import { SECTIONS } from './rows.js'

const [section, name, overrides = '{}'] = process.argv.slice(2)
const measure = SECTIONS[section]?.[name]
if (!measure) throw new Error(`Choose one of: ${Object.keys(SECTIONS[section] ?? SECTIONS).join('; ')}`)
Object.assign(settings, JSON.parse(overrides))
process.stdout.write(`${JSON.stringify(await measure(name))}\n`, () => process.exit())
