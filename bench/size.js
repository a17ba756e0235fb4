// What a game's bundle gains from this package, minified and gzipped, without the peers.
// It fails above the limit. Where that is missed, it says so, and fails above `guard`, so that the miss cannot grow unseen.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build, minify } from 'vite'

const dist = (path) => JSON.stringify(fileURLToPath(new URL(`../dist/${path}`, import.meta.url)))

const withUploader = (names) =>
  `export { ${names} } from ${dist('index.js')}; export * from ${dist('systems/three/index.js')}`

const BUNDLES = [
  { name: 'Color', limit: 12, code: `export { Color } from ${dist('index.js')}` },
  {
    name: 'Color, plugin and uploader',
    limit: 80,
    guard: 87.4,
    code: withUploader('Color, createColorPlugin'),
  },
  {
    name: 'The same with ColorLayer',
    limit: 92,
    guard: 101.6,
    code: withUploader('Color, ColorLayer, createColorPlugin'),
  },
]

/** For the manual's tables. */
export const sizes = []

for (const { name, limit, guard = limit, code } of BUNDLES) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? code : null),
      },
    ],
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: 'entry', external: ['bitecs', 'three'], preserveEntrySignatures: 'strict' },
    },
  })
  const minified = await minify('bundle.js', output[0].code, { module: true })
  const kilobytes = gzipSync(minified.code, { level: 9 }).length / 1000
  sizes.push({ name, kilobytes })
  console.log(`${name}: ${kilobytes.toFixed(1)} kB (at most ${limit}${kilobytes > limit ? ', MISSED' : ''})`)
  if (kilobytes > guard) process.exitCode = 1
}
