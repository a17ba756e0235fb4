import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { openPage, readCanvases, runFrames, serveGallery } from './gallery.js'

const channelsOf = (pixel) => [pixel >> 16, (pixel >> 8) & 255, pixel & 255]

/** Nothing but a red robot is this red at the start. */
function isRed(pixel) {
  const [red, green, blue] = channelsOf(pixel)
  return red > 200 && green < 80 && blue < 110
}

describeInBrowser('the arena', () => {
  let browser, gallery, page, problems

  beforeAll(async () => {
    browser = await sharedChromium()
    gallery = await serveGallery({ isBuilt: true })
  })
  afterEach(async () => {
    await page.close()
    expect(problems).toEqual([])
  })
  afterAll(() => gallery?.close())

  async function open(width, height) {
    ;({ page, problems } = await openPage(browser, gallery, '/arena/', {
      hasTouch: true,
      viewport: { width, height },
    }))
    await runFrames(page, 1)
  }

  /** Draws once the page has its new layout. No time passes. */
  async function look() {
    await page.evaluate(async () => {
      await new Promise((resolve) => new ResizeObserver(resolve).observe(document.body))
      window.skipFrame(0)
      window.runFrame(0)
    })
    return readCanvases(page)
  }

  const press = (id) => page.locator(id).dispatchEvent('click')
  const readState = async () => [
    await page.getAttribute('#inspect', 'aria-pressed'),
    await page.textContent('#waiting'),
  ]

  it('stays clear of the overlay from phone to tablet, where a tap selects a robot', async () => {
    await open(390, 720)
    await press('#inspect')
    const sizes = ['360×640', '560×800', '667×375', '760×1000', '768×1024', '1000×600', '390×720']
    for (const size of sizes) {
      const [width, height] = size.split('×').map(Number)
      await page.setViewportSize({ width, height })
      const panel = await page.locator('.panel').boundingBox()
      for (const id of ['#focus', '#inspect']) {
        const box = await page.locator(id).boundingBox()
        const isClear = box.x + box.width <= panel.x || box.y + box.height <= panel.y
        expect({ size, id, isClear }).toEqual({ size, id, isClear: true })
      }
      const focus = await page.locator('#focus').boundingBox()
      expect(Math.min(focus.width, focus.height), size).toBeGreaterThan(250)
    }

    const red = (await look()).findIndex(isRed)
    // A finger lands a little off.
    await page.touchscreen.tap((red % 390) - 10, Math.floor(red / 390))
    expect(await page.locator('h2').first().textContent()).toBe('red robot')
  })

  it('stays still after Inspect, Pause and Escape, and says why', async () => {
    await open(360, 640)
    await press('#inspect')
    expect(await readState()).toEqual(['true', 'The fight waits while you inspect'])
    await page.getByLabel('Pause').press('Enter')
    await page.keyboard.press('Escape')
    await runFrames(page, 1)
    expect(await readState()).toEqual(['false', 'The fight waits while the overlay is paused'])
    const before = await look()
    const countChanged = async () =>
      (await readCanvases(page)).filter((pixel, i) => pixel !== before[i]).length
    await runFrames(page, 2)
    expect(await countChanged()).toBe(0)

    await press('#inspect')
    await page.getByLabel('Pause').press('Enter')
    await page.keyboard.press('Escape')
    await runFrames(page, 1)
    expect(await readState()).toEqual(['false', ''])
  })

  it('has views of health and team, which leave the sky alone', async () => {
    await open(360, 640)
    await press('#inspect')
    const normal = await look()
    await page.getByLabel('View of the scene').selectOption('Health')
    const health = await look()
    const isYellow = (pixel) => pixel >> 16 > 200 && ((pixel >> 8) & 255) > 160 && (pixel & 255) < 60
    expect(health.filter(isYellow).length).toBeGreaterThan(normal.filter(isYellow).length + 200)
    expect([health.some(isRed), health[0]]).toEqual([false, normal[0]])
    await page.getByLabel('View of the scene').selectOption('Team')
    expect(await page.locator('.legend li').allTextContents()).toEqual(['blue3', 'red5', 'no value13'])
  })

  it('reddens the picture when the player is hit, and draws it at the size of the window', async () => {
    await open(120, 120)
    const [red, , blue] = channelsOf((await look())[0])
    expect(red).toBeLessThan(blue)
    await page.evaluate(() => {
      while (document.getElementById('health').textContent === '100') window.skipFrame()
    })
    await page.setViewportSize({ width: 360, height: 720 })
    const pixels = await look()
    const [hurtRed, , hurtBlue] = channelsOf(pixels[0])
    expect(hurtRed).toBeGreaterThan(hurtBlue)
    // A small picture that is stretched has no hard edges.
    const edges = pixels.filter((pixel, i) => i > 0 && Math.abs((pixel >> 16) - (pixels[i - 1] >> 16)) > 60)
    expect(edges.length).toBeGreaterThan(100)
  })
})
