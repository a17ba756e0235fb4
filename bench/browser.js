import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { launchChromium } from '../test/support/launch-chromium.js'

/** Loads the frame rows into Chromium. */
export async function openBrowser() {
  const entry = fileURLToPath(new URL('frames.js', import.meta.url))
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, minify: false, lib: { entry, name: 'rows', formats: ['iife'] } },
  })
  const browser = await launchChromium()

  async function run(name) {
    const page = await browser.newPage()
    await page.addScriptTag({ content: output[0].code })
    const result = await page.evaluate(
      (wanted) => rows.runFrameRow(rows.MAIN_ROWS.find((row) => row.name === wanted)),
      name,
    )
    await page.close()
    return result
  }

  return { version: `Chromium ${browser.version()}`, run, close: () => browser.close() }
}
