import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { root } from '../../package/consumer.js'
import { describeInBrowser } from '../../support/chromium.js'
import { expectReadmeSamples, IMPORT_MAP_PAGE, README_EXAMPLE } from '../../support/readme-example.js'
import { usePage } from './page.js'

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const ENTRIES = Object.keys(exports).filter((entry) => exports[entry].default)

const loadInNode = createRequire(import.meta.url)

// As text, since Vitest rewrites an `import()` in a function.
const load = (name) => `(await import(${JSON.stringify(name)}))`

describeInBrowser("the manual's page with an import map", () => {
  const opened = usePage(() => ({ '/': IMPORT_MAP_PAGE, '/main.js': README_EXAMPLE }))
  const run = (code) => opened.page.evaluate(`(async () => { ${code} })()`)

  it("runs the README's example with two requests for the package", async () => {
    expectReadmeSamples(await run(`return ${load('/main.js')}.samples`))
    expect(opened.site.requests.filter((path) => path.includes('bitecs-color'))).toHaveLength(2)
  })

  it('has one file for each entry, with all its names', async () => {
    expect(readdirSync(join(root, 'dist/browser'))).toHaveLength(ENTRIES.length)
    for (const entry of ENTRIES) {
      const names = await run(`return Object.keys(${load(`bitecs-color${entry.slice(1)}`)})`)
      const wanted = Object.keys(loadInNode(join(root, exports[entry].default)))
      expect(names.filter((name) => name.length > 2).sort()).toEqual(wanted.sort())
    }
  })

  it('shares one Color and one plugin between the entries', async () => {
    const result = await run(`
      const { addEntity, createWorld } = ${load('bitecs')}
      const { Color, Gradient, createColorPlugin } = ${load('bitecs-color')}
      const { viridis } = ${load('bitecs-color/palettes')}
      const { Okhsl } = ${load('bitecs-color/models')}
      const world = createWorld()
      const colors = createColorPlugin(world)
      const eid = addEntity(world)
      colors.set(eid, 'tomato')
      const overlay = ${load('bitecs-color/debug')}.createOverlay(colors)
      overlay.select(eid)
      return [viridis instanceof Gradient, Okhsl.toColor([30, 1, 0.5]) instanceof Color, overlay.selected === eid]`)
    expect(result).toEqual([true, true, true])
  })
})
