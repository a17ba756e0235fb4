import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest'
import { RAMPS } from '../../../examples/recolor/ramps.ts'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { SMALL_WINDOW, openPage, readCanvases, runFrames, serveGallery, skipFrames } from './gallery.js'

const BACKGROUND = '#0b0a14'
const SUNSET = ['#2b1028', '#6e2a4d', '#c4504f', '#f29a5c', '#ffe9b0']
const SEA = ['#06202b', '#1d6b75', '#5fc2ae', '#e6fff2']

const hexOf = (pixel) => `#${pixel.toString(16).padStart(6, '0')}`

describeInBrowser('the recolor page', () => {
  let browser, gallery, page, problems

  beforeAll(async () => {
    browser = await sharedChromium()
    gallery = await serveGallery({ isBuilt: true })
  })
  beforeEach(async () => {
    ;({ page, problems } = await openPage(browser, gallery, '/recolor/', SMALL_WINDOW))
    await page.waitForSelector('#heroes:text-matches("[0-9]")', { state: 'attached' })
    await skipFrames(page, 1)
  })
  afterEach(async () => {
    await page.close()
    expect(problems).toEqual([])
  })
  afterAll(() => gallery?.close())

  const readColors = async () => [...new Set(await readCanvases(page))].map(hexOf)

  /** The crowd's colors once all fades are over. At most one of three readings catches a hit, so two must agree. */
  async function settledColors() {
    await skipFrames(page, 6)
    const readings = []
    for (let i = 0; i < 3; i++) {
      await runFrames(page, 4)
      readings.push(await readColors())
    }
    const isSteady = (color) => readings.filter((colors) => colors.includes(color)).length >= 2
    return new Set(readings.flat().filter((color) => color !== BACKGROUND && isSteady(color)))
  }

  async function drop(name, text) {
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([file.text], file.name))
        return transfer
      },
      { name, text },
    )
    await page.dispatchEvent('h1', 'drop', { dataTransfer })
    await page.locator('#status', { hasText: name }).waitFor()
  }

  it('draws the crowd in one call', async () => {
    await page.evaluate(() => {
      window.instanceCounts = []
      const gl = document.querySelector('canvas').getContext('webgl2')
      for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
        const draw = gl[name].bind(gl)
        gl[name] = (...values) => {
          window.instanceCounts.push(values.at(-1))
          draw(...values)
        }
      }
    })
    await runFrames(page, 1)
    const heroes = Number(await page.textContent('#heroes'))
    expect(heroes).toBeGreaterThanOrEqual(24)
    expect(await page.evaluate(() => window.instanceCounts)).toEqual([heroes])
    expect(await page.textContent('#calls')).toBe('1')
  })

  it('eases the cloth to exactly the picked color, and leaves the skin', async () => {
    await page.getByLabel('Team color', { exact: true }).fill('#c81e78')
    await runFrames(page, 1)
    expect(await readColors()).not.toContain('#c81e78')
    const colors = await settledColors()
    expect([...colors]).toEqual(expect.arrayContaining(['#c81e78', ...RAMPS.skin]))
    expect(RAMPS.cloth.filter((shade) => colors.has(shade))).toEqual([])
  })

  it('fades to the colors of a dropped palette, and to no others', async () => {
    await drop('sunset.hex', SUNSET.join('\n'))
    expect(await page.textContent('#status')).toBe('sunset.hex: 5 colors')
    await runFrames(page, 2)
    const halfway = await readColors()
    expect(halfway).not.toContain(RAMPS.outline[0])
    expect(halfway).not.toContain(SUNSET[0])
    expect(await settledColors()).toEqual(new Set(SUNSET))
  })

  it('shows a color that is picked after a palette as it is', async () => {
    await drop('sunset.hex', SUNSET.join('\n'))
    await page.fill('#team', '#2080ff')
    expect([...(await settledColors())]).toEqual(expect.arrayContaining(['#2080ff', ...SUNSET]))
  })

  it('opens a PNG strip by keyboard, and skips its transparent pixel', async () => {
    const png = await page.evaluate((colors) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: colors.length + 1, height: 1 })
      const context = canvas.getContext('2d')
      for (const [x, color] of colors.entries()) {
        context.fillStyle = color
        context.fillRect(x, 0, 1, 1)
      }
      return canvas.toDataURL().split(',')[1]
    }, SEA)
    const choosing = page.waitForEvent('filechooser')
    await page.focus('#team')
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    const chooser = await choosing
    await chooser.setFiles({ name: 'sea.png', mimeType: 'image/png', buffer: Buffer.from(png, 'base64') })
    await page.locator('#status', { hasText: 'sea.png' }).waitFor()
    expect(await settledColors()).toEqual(new Set(SEA))
  })

  it("shows a bad file's error as text, and keeps the colors", async () => {
    await drop('sea.hex', SEA.join('\n'))
    await drop('<b>bad.gpl', 'GIMP Palette\n<i>oops</i>')
    expect(await page.textContent('#status')).toMatch(
      /^<b>bad\.gpl: Cannot read the palette at line 2.*<i>oops/,
    )
    expect(await page.locator('#status *').count()).toBe(0)
    expect(await settledColors()).toEqual(new Set(SEA))
  })

  it('ends on the last of many quick changes', async () => {
    // A swap fades out for as long as it faded in, so only ever shorter gaps could pile them up.
    for (const [i, milliseconds] of [100, 45, 20, 9, 4, 1].entries()) {
      await page.fill('#team', hexOf(0x0f1305 * (i + 1)))
      await drop(`${i}.hex`, hexOf(0x202020 * (i + 1)))
      await page.evaluate((gap) => window.skipFrame(gap), milliseconds)
    }
    await drop('sea.hex', SEA.join('\n'))
    expect(await settledColors()).toEqual(new Set(SEA))
  })

  it('goes back to the first look', async () => {
    const first = await settledColors()
    await page.fill('#team', '#c81e78')
    await drop('sea.hex', SEA.join('\n'))
    expect(await settledColors()).toEqual(new Set(SEA))
    await page.click('#reset')
    expect(await settledColors()).toEqual(first)
  })

  it('lays the first hit, after 1.2 s, over the recolored art', async () => {
    await drop('black.hex', '000000')
    await runFrames(page, 5)
    expect(new Set(await readColors())).toEqual(new Set([BACKGROUND, '#000000']))
    await runFrames(page, 8)
    expect((await readColors()).length).toBe(3)
  })
})
