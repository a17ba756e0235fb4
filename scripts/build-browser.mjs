// Bundles each entry of the package into one file of dist/browser, for pages with an import map and no bundler.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, normalizePath } from 'vite'

const fromRoot = (path) => normalizePath(fileURLToPath(new URL(`../${path}`, import.meta.url)))
const { name, version, license, exports, peerDependencies } = JSON.parse(
  readFileSync(fromRoot('package.json'), 'utf8'),
)

const input = Object.fromEntries(
  Object.entries(exports)
    .filter(([, target]) => target.default)
    .map(([entry, target]) => [entry === '.' ? 'index' : entry.slice(2), fromRoot(target.default)]),
)

const entries = Object.values(input)

/**
 * Makes each entry load the main one, and the index of its own folder. What it shares with those then stays in their
 * files: there is one `Color`, and no further file of common code to request. The main entry takes in `hoisted`.
 */
const loadFirst = (hoisted) => ({
  name: 'load-first',
  transform(code, id) {
    if (id === input.index)
      return [code, ...hoisted.map((path, i) => `export * as $${i} from ${JSON.stringify(path)}`)].join('\n')
    if (!entries.includes(id)) return
    const bases = [input.index, posix.join(id, '../index.js')].filter(
      (base) => base !== id && entries.includes(base),
    )
    return [...bases.map((path) => `import ${JSON.stringify(path)}`), code].join('\n')
  },
})

function bundle({ hoisted, write }) {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [loadFirst(hoisted)],
    build: {
      write,
      outDir: fromRoot('dist/browser'),
      target: 'es2022',
      reportCompressedSize: false,
      rolldownOptions: {
        input,
        external: (id) => id.split('/')[0] in peerDependencies,
        preserveEntrySignatures: 'allow-extension',
        output: {
          entryFileNames: '[name].js',
          postBanner: `/*! ${name} ${version}, ${license} license. See LICENSE and THIRD-PARTY.md in the package. */`,
        },
      },
    },
  })
}

// A trial finds the code that only lesser entries share. That of src/ needs no peer, so the main file can hold it.
const { output } = await bundle({ hoisted: [], write: false })
const common = output.flatMap((chunk) => (chunk.isEntry ? [] : chunk.moduleIds))
await bundle({ hoisted: common.filter((id) => id.startsWith(fromRoot('dist/src/'))), write: true })
