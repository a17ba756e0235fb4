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
    build: { write: false, minify: false, lib: { entry, name: 'frames_', formats: ['iife'] } },
  })
  const browser = await launchChromium()
  const page = await browser.newPage()
  await page.addScriptTag({ content: output[0].code })
  return {
    version: `Chromium ${browser.version()}`,
    run: (row) =>
      page.evaluate(
        (name) => frames_.runFrameRow(frames_.MAIN_ROWS.find((each) => each.name === name)),
        row.name,
      ),
    close: () => browser.close(),
  }
}
