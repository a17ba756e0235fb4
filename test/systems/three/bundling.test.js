import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { expect, it } from 'vitest'

it('brings nothing of three/webgpu into a bundle', async () => {
  const entry = fileURLToPath(new URL('../../../systems/three/index.ts', import.meta.url))
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry, formats: ['es'] }, rollupOptions: { external: /^(three|bitecs)/ } },
  })
  expect(output.flatMap((chunk) => [...chunk.imports, ...chunk.dynamicImports]).sort()).toEqual([
    'bitecs',
    'three',
  ])
})
