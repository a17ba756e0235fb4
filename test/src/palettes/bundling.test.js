import { basename } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'

const ENTRY = '\0game'

/** Bundles a game that uses one export, and gives its code and the files that contributed to it. */
async function bundle(name, entry) {
  const game = {
    name: 'game',
    resolveId: (id) => (id === ENTRY ? id : undefined),
    load: (id) => (id === ENTRY ? `import { ${name} } from '${entry}'; console.log(${name})` : undefined),
  }
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [game],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { input: ENTRY } },
  })
  const used = Object.entries(output[0].modules).filter(([, module]) => module.renderedLength > 0)
  return { code: output[0].code, files: used.map(([path]) => basename(path, '.ts')) }
}

/** A piece of each palette that stands in no other. The parser has the CSS names too, so their mark is the call that builds the table. */
const MARKS = {
  cssColors: /keysOf\(CSS_NAMES\)/,
  tailwind: /\b25\.331\b/,
  viridis: /440154/,
  magma: /fcfdbf/,
  inferno: /fcffa4/,
  plasma: /0d0887/,
}

test.each(Object.keys(MARKS))('importing %s brings in no other palette', async (name) => {
  const { code, files } = await bundle(name, 'bitecs-color/palettes')
  expect(Object.keys(MARKS).filter((palette) => MARKS[palette].test(code))).toEqual([name])
  expect(files.includes('gradient')).toBe(name !== 'cssColors' && name !== 'tailwind')
})

test.each(['Okhsl', 'Luv', 'Hsi', 'Cam16Jch'])('importing %s brings in no other model', async (name) => {
  const { code } = await bundle(name, 'bitecs-color/models')
  const models = [
    'Hsi',
    'EHsi',
    'Luv',
    'Lchuv',
    'Hsluv',
    'Okhsl',
    'Okhsv',
    'Lms',
    'Luma',
    'Cam16',
    'Cam16Jch',
  ]
  expect(models.filter((model) => code.includes(`"${model}"`))).toEqual([name])
})

test('a palette brings in neither reader', async () => {
  const { files } = await bundle('viridis', 'bitecs-color/palettes')
  expect(files).toContain('viridis')
  expect(files.filter((file) => ['ase', 'byte-rows', 'syntax', 'spaces', 'pieces'].includes(file))).toEqual(
    [],
  )
})
