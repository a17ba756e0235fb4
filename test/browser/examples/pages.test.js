import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { PAGES } from '../../../examples/common/pages.ts'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { IS_FULL } from '../../support/full.js'
import { DESKTOP, openPage, PHONE, readCanvases, runFrames, serveGallery } from './gallery.js'

/** What a page says once it has something to draw. */
const READY = {
  Instances: '#backend:text-is("SIMD")',
  Arena: 'nav a',
  Army: '#soldiers:text-is("3,528")',
  Recolor: 'footer:has(#heroes:text-matches("[0-9]"))',
  Particles: '#pool:text-is("30,000")',
  Mixing: 'figure',
  Worker: '#entities:text-is("631")',
  WebGPU: '#renderer:text-is("WebGPU")',
}

/** Not so for white or gray, which is what a mesh shows when no color reaches it. */
function isColorful(pixel) {
  const channels = [pixel >> 16, (pixel >> 8) & 255, pixel & 255]
  return Math.max(...channels) - Math.min(...channels) > 90
}

describeInBrowser('the gallery', () => {
  describe.each([
    { name: 'built, on a phone', isBuilt: true, device: PHONE },
    ...(IS_FULL ? [{ name: 'from the dev server, on a desktop', isBuilt: false, device: DESKTOP }] : []),
  ])('$name', ({ isBuilt, device }) => {
    let gallery
    beforeAll(async () => (gallery = await serveGallery({ isBuilt })))
    afterAll(() => gallery?.close())

    it.each(PAGES)('draws $title in color, with no error', async ({ path, title }) => {
      const browser = await sharedChromium({ hasWebGPU: title === 'WebGPU' })
      const { page, problems } = await openPage(browser, gallery, path, device)
      onTestFinished(() => page.close())
      expect(problems).toEqual([])
      await page.waitForSelector(READY[title])
      await runFrames(page, 2)

      const shades = new Set((await readCanvases(page)).filter(isColorful))
      expect(shades.size).toBeGreaterThan(100)
      expect(await page.locator('nav a').count()).toBe(PAGES.length)
      expect(await page.textContent('nav [aria-current]')).toBe(title)
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(device.viewport.width)
      if (path === '/') expect(await page.textContent('#written')).toBe('100,004')
      expect(problems).toEqual([])
    })
  })
})
