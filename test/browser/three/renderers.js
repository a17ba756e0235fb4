import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'vite'
import { afterAll, beforeAll, describe, expect } from 'vitest'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'
import { describeInBrowser, launchChromium } from '../../support/chromium.js'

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

async function bundleStage() {
  const entry = fileURLToPath(new URL('stage.js', import.meta.url))
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, lib: { entry, formats: ['es'] } },
  })
  return output[0].code
}

/**
 * Defines tests for both renderers. `play(fn, argument)` runs `fn` in the page with a fresh stage (see stage.js), and
 * fails if three.js logs an error. `half` is the byte for a full channel at half opacity over black.
 */
export function describeRenderers(name, defineTests) {
  describeInBrowser(name, () => {
    const errors = []
    let folder
    let browser
    let page

    beforeAll(async () => {
      // WebGPU needs a secure context, which a file is and about:blank is not.
      folder = mkdtempSync(join(tmpdir(), 'bitecs-color-'))
      const file = join(folder, 'index.html')
      writeFileSync(file, '<!doctype html>')
      browser = await launchChromium()
      page = await browser.newPage()
      page.on('pageerror', (error) => errors.push(error.message))
      page.on('console', (message) => {
        if (message.type() === 'error' || /GL_INVALID|Invalid/.test(message.text()))
          errors.push(message.text())
      })
      await page.goto(pathToFileURL(file).href)
      await page.addScriptTag({ type: 'module', content: await bundleStage() })
      await page.waitForFunction('globalThis.onStage')
    })

    afterAll(async () => {
      await browser?.close()
      rmSync(folder, { recursive: true, force: true })
    })

    describe.each(['WebGL', 'WebGPU'])('in %s', (kind) => {
      async function play(fn, argument) {
        errors.length = 0
        const result = await page.evaluate(`onStage('${kind}', ${fn}, ${JSON.stringify(argument)})`)
        expect(errors).toEqual([])
        return result
      }
      // WebGLRenderer blends encoded values, WebGPURenderer linear ones.
      defineTests({ play, isWebGL: kind === 'WebGL', half: kind === 'WebGL' ? 128 : 188 })
    })
  })
}
