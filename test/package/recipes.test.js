import { afterAll, beforeAll, expect, test } from 'vitest'
import { createConsumer, filesOf, snippetsOf } from './consumer.js'

const PACKAGES = [
  'three',
  '@types/three',
  'react',
  '@types/react',
  '@react-three/fiber',
  '@react-three/drei',
  'koota',
  'miniplex',
]

let consumer
beforeAll(() => {
  consumer = createConsumer()
  for (const name of PACKAGES) consumer.add(name)
})
afterAll(() => consumer.remove())

test("the manual's React components type-check", () => {
  const files = filesOf('docs/react.md', 'tsx')
  for (const [name, code] of Object.entries(files)) consumer.write(name, code)
  const options = { module: 'preserve', moduleResolution: 'bundler', jsx: 'react-jsx', noEmit: true }
  expect(() => consumer.compile(Object.keys(files), options)).not.toThrow()
})

test('in the recipes for other ECSs, a color leaves with its owner, and only that one', () => {
  /** For each recipe: how to add a second colored thing, and what removes the first. */
  const sequels = [
    ['new Enemy().hit()', 'enemy.destroy(); enemy.destroy(); enemy.hit()'],
    ["colors.set(world.spawn(Colored).get(Colored)!.id, 'blue')", 'enemy.destroy()'],
    ["colors.set(world.add({ colorId: addEntity(colorWorld) }).colorId, 'blue')", 'world.remove(enemy)'],
  ]
  const names = snippetsOf('docs/other-ecs.md').map(({ code }, i) => {
    const print = 'console.log(query(colorWorld, [colors.components.BaseColor]).join())'
    const lines = ["import { query } from 'bitecs'", code, ...sequels[i].flatMap((line) => [line, print])]
    consumer.write(`recipe-${i}.ts`, lines.join('\n'))
    return `recipe-${i}`
  })
  consumer.compile(
    names.map((name) => `${name}.ts`),
    { module: 'nodenext' },
  )
  expect(names.map((name) => consumer.run(process.execPath, [`${name}.js`]))).toEqual(
    sequels.map(() => '1,2\n2\n'),
  )
})
