import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

const script = fileURLToPath(new URL('../../examples/node/terminal.js', import.meta.url))

it('runs in plain Node, on the built package', () => {
  const [backend, ...lines] = execFileSync(process.execPath, [script], { encoding: 'utf8' })
    .trim()
    .split('\n')
  const table = lines.map((line) => line.split(/ +/))
  expect(backend).toBe('backend: simd')
  expect(table[0]).toEqual(['seconds', 'tween', 'hue', 'gradient', 'flash'])
  // tomato, red, navy and white; then royalblue, blue, gold and rebeccapurple.
  expect(table[1]).toEqual(['0.000', '#ff6347', '#ff0000', '#000080', '#ffffff'])
  expect(table.at(-1)).toEqual(['1.000', '#4169e1', '#0000ff', '#ffd700', '#663399'])
})
