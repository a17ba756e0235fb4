import { convertLrgbToRgb, convertRgbToLrgb } from 'culori'
import { beforeAll, expect, test } from 'vitest'
import { compileKernel } from '../../../scripts/compile-kernel.mjs'

const SAMPLES = 50_000
const TURN = 2 * Math.PI

let kernel
beforeAll(async () => {
  const module = new WebAssembly.Module(await compileKernel('test/systems/kernel/probe.as.ts'))
  kernel = new WebAssembly.Instance(module, { env: { memory: new WebAssembly.Memory({ initial: 1 }) } })
    .exports
})

const evenly = (low, high) => (share) => low + (high - low) * share
const byRatio = (low, high) => (share) => low * (high / low) ** share
const decode = (r) => convertRgbToLrgb({ r, g: 0, b: 0 }).r
const encode = (r) => convertLrgbToRgb({ r, g: 0, b: 0 }).r

test.each([
  { name: 'sine', inputs: evenly(-0.5, 0.5), exact: (x) => Math.sin(TURN * x), error: 8e-6 },
  { name: 'cosine', inputs: evenly(-0.5, 0.5), exact: (x) => Math.cos(TURN * x), error: 2e-6 },
  { name: 'cubeRoot', inputs: byRatio(1e-30, 1e30), exact: Math.cbrt, relativeError: 9e-7 },
  { name: 'cubeRoot', inputs: byRatio(-1e-3, -10), exact: Math.cbrt, relativeError: 9e-7 },
  { name: 'exp2', inputs: evenly(-126, 127), exact: (x) => 2 ** x, relativeError: 3e-7 },
  { name: 'power', inputs: byRatio(1, 1e6), second: 0.4, exact: (x) => x ** 0.4, relativeError: 2e-6 },
  { name: 'decodeNear', inputs: evenly(-1.2, 1.19999), exact: decode, relativeError: 5e-6 },
  { name: 'decodeFar', inputs: byRatio(-1, -100), exact: decode, relativeError: 4e-6 },
  { name: 'encodeNear', inputs: byRatio(1e-6, 1.5), exact: encode, error: 3e-6 },
  { name: 'encodeNear', inputs: evenly(-1.5, 0), exact: encode, error: 3e-6 },
  { name: 'encodeFar', inputs: byRatio(-1, -1e4), exact: encode, relativeError: 2e-6 },
])('$name stays within its stated error (%#)', ({ name, inputs, second, exact, error, relativeError }) => {
  let worst = 0
  for (let i = 0; i <= SAMPLES; i++) {
    const x = Math.fround(inputs(i / SAMPLES))
    worst = Math.max(worst, Math.abs(kernel[name](x, second) - exact(x)) / (error ? 1 : Math.abs(exact(x))))
  }
  expect(worst).toBeLessThanOrEqual(error ?? relativeError)
})

test('angleOf stays within its stated error', () => {
  let worst = 0
  for (let i = 1; i < SAMPLES; i++) {
    const [x, y] = [Math.cos, Math.sin].map((wave) => Math.fround(0.3 * wave((TURN * i) / SAMPLES)))
    worst = Math.max(worst, Math.abs(kernel.angleOf(x, y) - (((Math.atan2(y, x) / TURN) * 360 + 360) % 360)))
  }
  expect(worst).toBeLessThanOrEqual(5e-5)
})

test('black and white pass the sRGB curve exactly', () => {
  expect([0, 1].map((x) => kernel.decodeNear(x))).toEqual([0, 1])
  expect([0, 1].map((x) => kernel.encodeNear(x))).toEqual([0, 1])
  expect(kernel.cubeRoot(0)).toBe(0)
})
