import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.mjs'
import { IS_FULL } from './test/support/full.js'

const project = (name, options) => ({ extends: true, test: { name, ...options } })

/** It mocks bitECS, so it cannot share the loaded modules. */
const MOCKING = 'test/systems/ecs/bitecs-internals.test.js'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    setupFiles: ['test/support/setup.js'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // A worker loads the source once, and keeps one browser, for all its files.
    isolate: false,
    maxWorkers: availableParallelism(),
    // Tests make thousands of worlds and many short-lived objects, so collect garbage less often.
    execArgv: ['--min-semi-space-size=64', '--single-threaded-gc', '--initial-old-space-size=1000'],
    silent: 'passed-only',
    projects: [
      project('node', { include: ['test/**/*.test.{js,ts}'], exclude: ['test/browser/**', MOCKING] }),
      project('node-isolated', { include: [MOCKING], isolate: true }),
      project('browser', {
        include: ['test/browser/**/*.test.js'],
        exclude: IS_FULL ? [] : ['test/browser/engines/**'],
      }),
    ],
  },
})
