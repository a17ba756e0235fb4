import Reference from 'colorjs.io'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { DESKTOP, openPage, PHONE, readCanvases, runFrames, serveGallery } from './gallery.js'

describeInBrowser("the gallery's controls", () => {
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

  async function open(path, device) {
    ;({ page, problems } = await openPage(browser, gallery, path, device))
  }

  /** The center of the ring around the player, which is all that is pure white before the first hit. */
  async function findPlayer() {
    const { width } = page.viewportSize()
    const ring = (await readCanvases(page)).flatMap((pixel, i) => (pixel === 0xffffff ? [i] : []))
    const mean = (of) => ring.reduce((sum, i) => sum + of(i), 0) / ring.length
    return { x: mean((i) => i % width), y: mean((i) => Math.floor(i / width)) }
  }

  it('changes the count and the space of the instances', async () => {
    await open('/', PHONE)
    await page.selectOption('#count', '1000')
    await runFrames(page, 1)
    expect(await page.textContent('#written')).toBe('1,004')
    expect(await page.textContent('#update')).toMatch(/^\d+\.\d\d$/)
    expect(await page.textContent('#upload')).toMatch(/^\d+\.\d\d$/)
    expect(await page.locator('#space option').count()).toBe(10)

    // No time passes, so only the space can change the picture.
    const before = await readCanvases(page)
    await page.selectOption('#space', 'Hsla')
    await page.evaluate(() => window.runFrame(0))
    const changed = (await readCanvases(page)).filter((pixel, i) => pixel !== before[i])
    expect(changed.length).toBeGreaterThan(before.length / 20)
  })

  it('mixes the chosen colors as colorjs.io does', async () => {
    await open('/mixing/', DESKTOP)
    await page.fill('#from', '#cc6655')
    await page.fill('#to', '#5588aa')
    expect(await page.locator('figure').count()).toBe(25)
    for (const hue of ['shorter', 'longer', 'increasing', 'decreasing']) {
      const mixed = Reference.mix('#cc6655', '#5588aa', 0.5, { space: 'oklch', hue, outputSpace: 'srgb' })
      const midpoint = page.locator(`section:has-text("${hue}") figure:has-text("Oklcha") code`)
      expect(await midpoint.textContent()).toBe(mixed.toString({ format: 'hex', collapse: false }))
    }
  })

  it('moves the player by key, and opens the overlay on one', async () => {
    await open('/arena/', DESKTOP)
    await runFrames(page, 1)
    const start = await findPlayer()
    await page.keyboard.down('d')
    await runFrames(page, 3)
    await page.keyboard.up('d')
    expect((await findPlayer()).x).toBeGreaterThan(start.x + 20)

    const overlay = page.locator('bitecs-color-overlay')
    await page.keyboard.press('i')
    await runFrames(page, 1)
    await overlay.getByText('player').first().waitFor()
    await page.keyboard.press('i')
    expect(await overlay.count()).toBe(0)
  })

  it('sends a ripple through the army', async () => {
    await open('/army/', PHONE)
    const countWritten = async () => Number((await page.textContent('#written')).replace(',', ''))
    await runFrames(page, 1)
    await page.locator('#ripple').dispatchEvent('click')
    await runFrames(page, 1)
    const countBright = async () => (await readCanvases(page)).filter((pixel) => pixel >= 0xfa0000).length
    const before = await countBright()
    await runFrames(page, 4)
    expect(await countBright()).toBeGreaterThan(1.5 * before)
    // Those who still wait are not uploaded.
    expect(await countWritten()).toBeLessThan(1000)
  })

  it('moves the player with one finger, and casts frost with another', async () => {
    await open('/arena/', PHONE)
    await runFrames(page, 1)
    const start = await findPlayer()
    const session = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints })
    const thumb = { id: 0, x: 180, y: 400 }
    await touch('touchStart', { ...thumb, y: 480 })
    await touch('touchMove', thumb)
    await page.waitForSelector('#stick')
    await runFrames(page, 3)
    expect((await findPlayer()).y).toBeLessThan(start.y - 10)

    const { x, y } = await page.locator('#frost').boundingBox()
    await touch('touchStart', thumb, { id: 1, x: x + 20, y: y + 20 })
    await touch('touchEnd')
    await page.waitForSelector('#stick', { state: 'hidden' })
    await runFrames(page, 1)
    expect(await page.getAttribute('#frost', 'style')).toBe('--charge: 0;')
  })
})
