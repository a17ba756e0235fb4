import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterEach, beforeAll, expect, it } from 'vitest'
import saved from '../../../examples/arena/looks.json'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { SMALL_WINDOW, openPage, PHONE, readCanvases, runFrames, serveGallery } from './gallery.js'

const PATIENCE = { timeout: 60_000, interval: 200 }

/** Nothing else in the arena is magenta. */
const MAGENTA = { blend: 'rim', color: 'color(srgb-linear 20 0 20)' }
const isMagenta = (red, green, blue) => red > 240 && blue > 240 && green < 170
const isYellow = (red, green, blue) => red > 240 && green > 240 && blue < 220

const edited = (changes) => JSON.stringify({ ...saved, ...changes })

describeInBrowser("the arena's looks, from the dev server", () => {
  let browser, gallery, page, problems

  beforeAll(async () => (browser = await sharedChromium()))
  afterEach(async () => {
    await page?.close()
    await gallery?.close()
  })

  const save = (text) => writeFile(join(gallery.root, 'arena/looks.json'), text)
  const readProblem = () => page.textContent('#problem')

  async function open(device, text) {
    gallery = await serveGallery({ isBuilt: false, isEditable: true })
    if (text) await save(text)
    ;({ page, problems } = await openPage(browser, gallery, '/arena/', device))
  }

  /** How many pixels match, and their center. No time passes. */
  async function find(matches) {
    await page.evaluate(() => window.runFrame(0))
    const { width } = page.viewportSize()
    const found = []
    for (const [i, pixel] of (await readCanvases(page)).entries())
      if (matches(pixel >> 16, (pixel >> 8) & 255, pixel & 255)) found.push(i)
    const mean = (of) => found.reduce((sum, i) => sum + of(i), 0) / found.length
    return { count: found.length, x: mean((i) => i % width), y: mean((i) => Math.floor(i / width)) }
  }

  const count = async (matches) => (await find(matches)).count

  it('follows each good edit and reports each bad one, without reloading the page', async () => {
    await open(SMALL_WINDOW)
    await runFrames(page, 2)
    await page.evaluate(() => (window.isFirstLoad = true))
    const yellow = await count(isYellow)
    expect(yellow).toBeGreaterThan(0)
    expect(await count(isMagenta)).toBe(0)

    await save(edited({ selected: MAGENTA }))
    await expect.poll(() => count(isMagenta), PATIENCE).toBeGreaterThan(100)
    const magenta = await count(isMagenta)
    expect(await count(isYellow)).toBe(0)

    for (const [text, message] of [
      [edited({ poison: { ...saved.poison, strength: 7 } }), /"poison".*strength.*7/],
      ['{ "hit": ', /JSON input/],
      [edited({ frost: undefined }), /"frost".*undefined/],
    ]) {
      await save(text)
      await expect.poll(readProblem, PATIENCE).toMatch(message)
      expect(await page.isVisible('#problem')).toBe(true)
      expect(await count(isMagenta)).toBe(magenta)
    }

    await save(edited({}))
    await expect.poll(readProblem, PATIENCE).toBe('')
    expect(await count(isYellow)).toBe(yellow)
    expect(await page.evaluate(() => window.isFirstLoad)).toBe(true)
    expect(problems).toEqual([])
  })

  it('reports a file that is bad from the start, and starts when it is mended', async () => {
    await open(PHONE, edited({ hit: { blend: 'glow' } }))
    expect(await readProblem()).toMatch(/"hit".*blend/)
    await Promise.all([page.waitForEvent('load'), save(edited({}))])
    await runFrames(page, 1)
    expect([await readProblem(), await page.textContent('#health')]).toEqual(['', '100'])
  })

  it.each([
    { name: 'a click', device: SMALL_WINDOW, press: (x, y) => page.mouse.click(x, y) },
    { name: 'a tap', device: PHONE, press: (x, y) => page.touchscreen.tap(x, y) },
  ])('moves the rim by key, by button and by $name', async ({ device, press }) => {
    await open(device, edited({ selected: MAGENTA }))
    const player = await find(isMagenta)
    await page.keyboard.press('n')
    const left = await find(isMagenta)
    await page.locator('#next').dispatchEvent('click')
    const right = await find(isMagenta)
    expect(left.x).toBeLessThan(player.x - 20)
    expect(right.x).toBeGreaterThan(player.x + 20)

    await press(left.x + 8, left.y)
    expect(await find(isMagenta)).toEqual(left)

    // Neither a press beside the arena nor a drag that ends on a robot selects.
    await press(5, player.y)
    await page.mouse.move(right.x + 40, right.y)
    await page.mouse.down()
    await page.mouse.move(right.x, right.y)
    await page.mouse.up()
    expect(await find(isMagenta)).toEqual(left)
    expect(problems).toEqual([])
  })
})
