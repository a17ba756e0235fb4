import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'
import { sourceAliases } from '../scripts/source-aliases.mjs'
import { PAGES } from './common/pages.ts'

export default defineConfig({
  appType: 'mpa',
  resolve: { alias: sourceAliases },
  build: {
    // three/webgpu alone is larger than the default.
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      input: PAGES.map(({ path }) => fileURLToPath(new URL(`.${path}index.html`, import.meta.url))),
    },
  },
})
