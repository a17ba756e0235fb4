import { build } from 'vite'
import { sourceAliases } from '../../scripts/source-aliases.mjs'

/** The source files that leave code in the bundle of a game that imports `names`. */
export async function filesFor(names) {
  const code = `import { ${names} } from 'bitecs-color'; console.log(${names})`
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'game',
        resolveId: (id) => (id === 'game' ? id : null),
        load: (id) => (id === 'game' ? code : null),
      },
    ],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { input: 'game' } },
  })
  return Object.entries(output[0].modules).flatMap(([path, module]) =>
    module.renderedLength > 0 ? path : [],
  )
}
