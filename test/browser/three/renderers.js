import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { beforeAll, describe, expect } from 'vitest'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { IS_FULL } from '../../support/full.js'

export const BLACK = [0, 0, 0]
export const WHITE = [255, 255, 255]
export const RED = [255, 0, 0]
export const LIME = [0, 255, 0]
export const BLUE = [0, 0, 255]
export const TOMATO = [255, 99, 71]
export const STEEL_BLUE = [70, 130, 180]

/** The sRGB byte for a linear value. */
export const encode = (linear) =>
  255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055)
export const decode = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4)

/** Compares nested arrays of bytes. */
export function expectPixels(actual, expected, tolerance = 2) {
  const snap = (got, wanted) => {
    if (Array.isArray(got)) return got.map((part, i) => snap(part, wanted?.[i]))
    return Math.abs(got - wanted) <= tolerance ? wanted : got
  }
  expect(snap(actual, expected)).toEqual(expected)
}

/** The releases of three to run on, with their renderers: the newest, all with `FULL=1`, or one with `THREE=160`. */
const RELEASES = [
  { name: 'three', kinds: ['WebGL', 'WebGPU'] },
  { name: 'three-0.187', kinds: ['WebGL', 'WebGPU'] },
  { name: 'three-0.186', kinds: ['WebGL', 'WebGPU'] },
  { name: 'three-0.175', kinds: ['WebGL'] },
  { name: 'three-0.160', kinds: ['WebGL'] },
]
  .map(({ name, kinds }) => {
    const folder = fileURLToPath(new URL(`../../../node_modules/${name}`, import.meta.url))
    const { version, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return { folder, kinds, hasNodes: './tsl' in exports, release: Number(version.split('.')[1]) }
  })
  .filter(({ release }, i) =>
    process.env.THREE ? release === Number(process.env.THREE) : IS_FULL || i === 0,
  )

/** What the stage imports from three, as files of one release. Where that has no such part, the core stands in. */
function aliasesFor({ folder, hasNodes }) {
  const core = 'build/three.module.js'
  return [
    [/^three$/, core],
    [/^three\/(webgpu|tsl)$/, hasNodes ? 'build/three.$1.js' : core],
    [/^three\/addons\/(math\/ColorSpaces.js)$/, hasNodes ? 'examples/jsm/$1' : core],
    [/^three\/addons\//, 'examples/jsm/'],
  ].map(([find, file]) => ({ find, replacement: join(folder, file) }))
}

async function bundleStage(three, file) {
  const entry = fileURLToPath(new URL(file, import.meta.url))
  // Where WebGPURenderer is not supported, TSL lacks what that entry imports.
  const withoutNodes = three.kinds.includes('WebGPU')
    ? []
    : [
        {
          find: 'bitecs-color/webgpu',
          replacement: fileURLToPath(new URL('../../../systems/three/index.ts', import.meta.url)),
        },
      ]
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: [...withoutNodes, ...sourceAliases, ...aliasesFor(three)] },
    build: { write: false, minify: false, lib: { entry, formats: ['es'] } },
  })
  return output[0].code
}

async function loadStage(three, file) {
  const errors = []
  const page = await (await sharedChromium({ hasWebGPU: true })).newPage()
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    if (message.type() === 'error' || /GL_INVALID|Invalid/.test(message.text())) errors.push(message.text())
  })
  // WebGPU needs a secure context, which a file is and about:blank is not.
  await page.goto(new URL('blank.html', import.meta.url).href)
  await page.addScriptTag({ type: 'module', content: await bundleStage(three, file) })
  await page.waitForFunction('globalThis.onStage').catch(() => expect.fail(`No stage: ${errors.join()}`))
  return { errors, page }
}

const stages = new Map()

/** The page of a stage stays open for the worker's later files. */
function openStage(three, file) {
  const key = `${three.release} ${file}`
  if (!stages.has(key)) stages.set(key, loadStage(three, file))
  return stages.get(key)
}

/**
 * Defines tests for both renderers on each release. `play(fn, argument)` runs `fn` in the page with a fresh stage (see
 * stage.js), and fails if three.js logs an error. `half` is the byte for a full channel at half opacity over black.
 * With `hasSurfaces`, WebGPURenderer gets the uploader of `bitecs-color/webgpu`. With `hasFallback`, `FULL=1` also runs it
 * on its WebGL backend. `stage` names a file that adds to the page, and exports `onStage` from stage.js.
 */
export function describeRenderers(
  name,
  defineTests,
  { isNewestOnly = false, hasSurfaces = false, hasFallback = false, stage = 'stage.js' } = {},
) {
  describeInBrowser(name, () => {
    describe.each(isNewestOnly ? RELEASES.slice(0, 1) : RELEASES)('on r$release', (three) => {
      let errors, page
      beforeAll(async () => ({ errors, page } = await openStage(three, stage)))

      const fallback = IS_FULL && hasFallback && three.kinds.includes('WebGPU') ? ['the WebGL fallback'] : []

      describe.each([...three.kinds, ...fallback])('in %s', (kind) => {
        async function play(fn, argument) {
          errors.length = 0
          const result = await page.evaluate(
            `onStage('${kind}', ${fn}, ${JSON.stringify(argument)}, ${hasSurfaces && kind !== 'WebGL'})`,
          )
          expect(errors).toEqual([])
          return result
        }
        const isWebGL = kind === 'WebGL'
        // WebGLRenderer blends encoded values, WebGPURenderer linear ones.
        const half = isWebGL ? 128 : 188
        defineTests({ play, isWebGL, isWebGPU: kind === 'WebGPU', half, release: three.release })
      })
    })
  })
}
