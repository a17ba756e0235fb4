import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

test('the types narrow by space, and refuse what would fail at run time', () => {
  const compiler = pathOf('../../node_modules/typescript/bin/tsc')
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '-p', pathOf('types')], {
    encoding: 'utf8',
  })
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' })
})
