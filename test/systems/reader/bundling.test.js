import { build } from 'vite'
import { expect, it } from 'vitest'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'

/** The modules that leave code in a bundle of these names. */
async function modulesFor(names) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? `export { ${names} } from 'bitecs-color'` : null),
      },
    ],
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: 'entry', preserveEntrySignatures: 'strict' },
    },
  })
  return Object.keys(output[0].modules)
    .filter((id) => output[0].modules[id].renderedLength > 0)
    .join()
}

it('the reader is in a bundle only if imported, and brings no three.js', async () => {
  expect(await modulesFor('createColorPlugin')).not.toContain('systems/reader/')
  const withReader = await modulesFor('createColorPlugin, createColorReader')
  expect(withReader).toContain('systems/reader/')
  expect(withReader).not.toContain('/three/')
})
