// Measures one row, both sides in this process, and prints the result as JSON.
import { settings } from './measure.js'
import { SECTIONS } from './rows.js'

const { section, name, overrides } = JSON.parse(process.argv[2])
Object.assign(settings, overrides)
process.stdout.write(JSON.stringify(await SECTIONS[section][name](name)), () => process.exit())
