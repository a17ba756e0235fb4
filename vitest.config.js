import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.mjs'
import { IS_FULL } from './test/support/full.js'

const BROWSER = ['test/browser/**/*.test.js']

/** Those that go through thousands of worlds or install the package. `npm run test:node` leaves them out. */
const LONG = [
  'test/package/*.test.js',
  'test/components/{direct-writes,growth}.test.js',
  'test/systems/{model,unlike-neighbors}.test.js',
  'test/systems/three/{instance-paths,instance-runs,newcomers,random-trees,recolor}.test.js',
]

/** It replaces bitECS, so it cannot share the loaded modules. */
const ISOLATED = ['test/systems/ecs/bitecs-internals.test.js']

const REPEATS = IS_FULL ? [] : ['test/browser/engines/**', 'test/package/older-three.test.js']

const project = (name, include, { exclude = [], isolate = false, globalSetup = [] } = {}) => ({
  extends: true,
  test: { name, include, exclude: [...exclude, ...REPEATS], isolate, globalSetup },
})

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    setupFiles: ['test/support/setup.js'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: availableParallelism(),
    // Tests make many worlds and short-lived objects, so collect garbage less often.
    execArgv: ['--min-semi-space-size=64', '--single-threaded-gc', '--initial-old-space-size=1000'],
    silent: 'passed-only',
    slowTestThreshold: 30_000,
    // Without isolation, a worker loads the source and starts its browsers once for all its files.
    projects: [
      project('browser', BROWSER, { globalSetup: ['test/support/scratch-folder.js'] }),
      project('long', LONG, { isolate: true }),
      project('node', ['test/**/*.test.{js,ts}'], { exclude: [...BROWSER, ...LONG, ...ISOLATED] }),
      project('node-isolated', ISOLATED, { isolate: true }),
    ],
  },
})
