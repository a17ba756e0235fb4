import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.mjs'

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    setupFiles: ['test/support/setup.js'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
