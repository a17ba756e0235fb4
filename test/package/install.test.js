import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createConsumer, DOCS, root, snippetsOf } from './consumer.js'
import { withChecks } from './results.js'

let consumer
beforeAll(() => {
  consumer = createConsumer()
  const page = readFileSync(join(root, 'docs/layers.md'), 'utf8')
  consumer.write('layers.json', /^```json\n([^]*?)^```/m.exec(page)[1])
})
afterAll(() => consumer.remove())

test('the plugin runs on the SIMD kernel in plain Node, without three', () => {
  consumer.write(
    'server.js',
    `import { addEntity, createWorld } from 'bitecs'
    import { createColorPlugin } from 'bitecs-color'
    import 'bitecs-color/debug'
    import 'bitecs-color/models'
    import 'bitecs-color/palettes'
    const world = createWorld()
    const colors = createColorPlugin(world)
    const eid = addEntity(world)
    colors.set(eid, 'hsl(0 100% 50%)')
    colors.cycleHue(eid, 120)
    colors.update(1)
    console.log(colors.backend, colors.shown(eid).toHex())`,
  )
  expect(consumer.run(process.execPath, ['server.js'])).toBe('simd #00ff00\n')
})

test("the manual's JSON file of layers type-checks when imported, and plays", () => {
  const { code } = snippetsOf('docs/layers.md').find((snippet) => snippet.code.includes('layers.json'))
  const report = 'console.log(colors.layers().length, colors.shown(enemy).toHex())'
  consumer.write('import-layers.ts', code + report)
  consumer.compile(['import-layers.ts'], { module: 'nodenext' })
  expect(consumer.run(process.execPath, ['import-layers.js'])).toBe('2 #ffffff\n')
})

describe('with three', () => {
  beforeAll(() => {
    for (const name of [
      'three',
      '@types/three',
      'pixi.js',
      'koota',
      'miniplex',
      'postprocessing',
      '@three.ez/instanced-mesh',
    ])
      consumer.add(name)
    consumer.write('main.ts', snippetsOf('README.md')[0].code)
  })

  test("the README's example builds under vite, with no extra file and nothing of three/webgpu", async () => {
    consumer.write('index.html', '<script type="module" src="main.ts"></script>')
    const { output } = await build({
      root: consumer.folder,
      configFile: false,
      logLevel: 'error',
      build: { write: false },
    })
    expect(output.map(({ type }) => type).sort()).toEqual(['asset', 'chunk'])
    const { moduleIds } = output.find(({ type }) => type === 'chunk')
    expect(moduleIds.some((id) => id.includes('bitecs-color/dist/systems/three/'))).toBe(true)
    expect(moduleIds.filter((id) => /webgpu|three\.tsl/.test(id))).toEqual([])
  })

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])('the types of every entry resolve under %s', (moduleResolution, module) => {
    const entries = ['', '/three', '/webgpu', '/debug', '/models', '/palettes']
    consumer.write(
      'entries.ts',
      entries.map((entry, i) => `export * as entry${i} from 'bitecs-color${entry}'`).join('\n'),
    )
    const compile = () =>
      consumer.compile(['main.ts', 'entries.ts'], {
        module,
        moduleResolution,
        skipLibCheck: false,
        noEmit: true,
      })
    expect(compile).not.toThrow()
  })

  test('every snippet of the manual type-checks, and those that need no browser run and give the results that they show', () => {
    const pages = ['README.md', ...DOCS]
    // The tutorial's files build on each other, so test/browser/tutorial.test.js checks them together.
    const standsAlone = (page, code) => page !== 'docs/tutorial.md' || !/^\/\/ \w+\.ts\b/.test(code)
    const snippets = pages.flatMap((page) =>
      snippetsOf(page)
        .filter(({ code }) => standsAlone(page, code))
        .map(({ code, line }) => ({ name: `${page.replace(/\W/g, '-')}-${line}`, code })),
    )
    for (const { name, code } of snippets) consumer.write(`${name}.ts`, `${code}\nexport {}`)
    consumer.compile(
      snippets.map(({ name }) => `${name}.ts`),
      { module: 'nodenext' },
    )

    // `declare` stands for something that the reader's game owns.
    const runnable = snippets.filter(
      ({ code }) => !/^declare |\b(document|window|requestAnimationFrame)\b/m.test(code),
    )
    for (const { name } of runnable)
      consumer.write(`${name}.js`, withChecks(readFileSync(join(consumer.folder, `${name}.js`), 'utf8')))
    const imports = runnable.map(({ name }) => `await import('./${name}.js')`)
    consumer.write('snippets.js', `${imports.join('\n')}\nconsole.log(checkedResults)`)
    const checkedCount = Number(consumer.run(process.execPath, ['snippets.js']).trim().split('\n').at(-1))
    expect(checkedCount).toBeGreaterThan(runnable.length)
    expect(runnable.length).toBeGreaterThan(snippets.length / 3)
  })

  test.each([
    "String('a') // 'b'",
    '0.456 // 0.45: prose',
    'const pair = [1, 2]; // [1, 3]',
    '[1, 2] // 1, 2, 3',
    '(1 > 2) // true',
  ])('a wrong result is caught: %s', (line) => {
    consumer.write('wrong.js', withChecks(line))
    expect(() => consumer.run(process.execPath, ['wrong.js'])).toThrow(/gives .*, not/)
  })
})
