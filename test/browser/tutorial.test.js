// PICTURES=1 npx vitest run test/browser/tutorial.test.js draws the pictures in docs/images/tutorial again.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest'
import { createConsumer, root } from '../package/consumer.js'
import { describeInBrowser, sharedChromium } from '../support/chromium.js'
import { serveSite } from '../support/site.js'
import { buildTutorial, installDriver } from '../support/tutorial.js'

/** The canvas pixel that shows a texel of the art, on a knight whose middle is at x, y in the scene. */
function pixelOf([column, row], x, y, size) {
  const offset = (texel) => ((texel - 7.5) / 16) * size
  return [320 + x - Math.sign(x) * offset(column), 320 - y + offset(row)].map(Math.floor)
}

const TEXELS = { cloth: [6, 10], shade: [7, 9], face: [6, 7], steel: [6, 4], gold: [7, 12] }
const POINTS = {
  sky: [320, 4],
  ground: [320, 310],
  heroCloth: pixelOf(TEXELS.cloth, -100, 72, 128),
  ...Object.fromEntries(Object.entries(TEXELS).map(([name, texel]) => [name, pixelOf(texel, 100, 72, 128)])),
  friend: pixelOf(TEXELS.cloth, -296, 142, 32),
  nearEnemy: pixelOf(TEXELS.cloth, 40, 142, 32),
  farEnemy: pixelOf(TEXELS.cloth, 296, 142, 32),
}

const rgb = (hex) => [hex >> 16, (hex >> 8) & 255, hex & 255]
const [PURPLE, BLUE, CRIMSON, ORANGE] = [0x9040d0, 0x4169e1, 0xdc143c, 0xff8c00].map(rgb)
const UNPAINTED = { face: rgb(0xf6c8a0), steel: rgb(0xb4bec2), gold: rgb(0xf0c030) }

/** Allows for the half floats that colors pass through. */
function expectPixels(frame, wanted) {
  for (const [name, color] of Object.entries(wanted)) {
    const error = Math.max(...color.map((channel, i) => Math.abs(channel - frame[name][i])))
    expect(error, `${name} is ${frame[name].join()}, not ${color.join()}`).toBeLessThanOrEqual(2)
  }
}

const isGreen = ([r, g, b]) => g > r + 20 && g > b + 20
const isFrozen = ([r, g, b]) => b > g && g > r && g > 150

describeInBrowser('the tutorial', () => {
  const problems = []
  let consumer, files, site, browser, page

  beforeAll(async () => {
    consumer = createConsumer()
    for (const name of ['three', '@types/three']) consumer.add(name)
    files = await buildTutorial(consumer)
    site = await serveSite(files)
    browser = await sharedChromium()
    page = await browser.newPage({ viewport: { width: 660, height: 340 } })
    page.on('pageerror', (error) => problems.push(error.message))
    // The driver's hints are about this test's reading of pixels.
    page.on('console', (message) => message.text().includes('GPU stall') || problems.push(message.text()))
    await page.addInitScript(installDriver)
  })

  afterEach(() => expect(problems.splice(0)).toEqual([]))

  afterAll(async () => {
    await page?.close()
    site?.close()
    consumer?.remove()
  })

  const advance = (seconds) => page.evaluate((args) => window.driver.advance(...args), [seconds, POINTS])

  async function open(step) {
    await page.goto(`${site.url}step-${step}/`)
    return advance(0)
  }

  async function press(keys, seconds) {
    await page.keyboard.type(keys)
    return advance(seconds)
  }

  async function expectPicture(name) {
    const path = join(root, `docs/images/tutorial/${name}.png`)
    if (process.env.PICTURES) writeFileSync(path, await page.evaluate(() => window.driver.png()), 'base64')
    const stored = readFileSync(path, 'base64')
    const difference = await page.evaluate((png) => window.driver.differenceFrom(png), stored)
    expect(difference, `${name}.png is out of date: run this test with PICTURES=1`).toBeLessThan(0.002)
  }

  it('has no step beyond those that are played here', () => {
    expect(Object.keys(files).filter((path) => path.startsWith('/step-'))).toHaveLength(8)
  })

  it('1: draws two purple knights', async () => {
    expectPixels(await open(1), { heroCloth: PURPLE, cloth: PURPLE, ...UNPAINTED })
    await expectPicture('knights')
  })

  it('2: paints only the cloth, and keeps its shading', async () => {
    const frame = await open(2)
    expectPixels(frame, { heroCloth: BLUE, cloth: CRIMSON, ...UNPAINTED })
    expect(frame.shade[0]).toBeLessThan(CRIMSON[0] - 25)
    expect(frame.shade[0]).toBeGreaterThan(2 * frame.shade[2])
    await expectPicture('teams')
  })

  it('3: flashes the rival, again at a second hit, and leaves no trace', async () => {
    const start = await open(3)
    await press('a', 0.05)
    await expectPicture('hit')
    const white = rgb(0xffffff)
    expectPixels(await press('a', 0), { cloth: white, face: white, heroCloth: BLUE, ground: start.ground })
    expectPixels(await advance(0.25), start)
  })

  it('4: poisons the rival until he is cured, also through a hit', async () => {
    const start = await open(4)
    const poisoned = await press('p', 60)
    expect([poisoned.face, poisoned.steel].map(isGreen)).toEqual([true, true])
    expect(poisoned.cloth[1]).toBeGreaterThan(poisoned.cloth[0])
    expectPixels(poisoned, { heroCloth: BLUE })
    await expectPicture('status')
    expectPixels(await press('a', 0), { cloth: rgb(0xffffff) })
    expectPixels(await advance(0.25), poisoned)
    expectPixels(await press('c', 0.3), start)
  })

  it('5: fades the rival at the third hit, and brings one orange knight', async () => {
    const start = await open(5)
    expectPixels(await press('aa', 2), start)
    const { cloth } = await press('a', 0.55)
    expect(cloth[1]).toBeGreaterThan(CRIMSON[1] + 40)
    expect(cloth[1]).toBeLessThan(start.ground[1] - 20)
    await expectPicture('death')
    expectPixels(await press('p', 0.5), { cloth: start.ground, face: start.ground, heroCloth: BLUE })
    await advance(0.25)
    expectPixels(await advance(0.25), { cloth: ORANGE, ...UNPAINTED })
  })

  it('6: draws two armies, and sends a wave of frost through the red one', async () => {
    const start = await open(6)
    expectPixels(start, { friend: BLUE, nearEnemy: CRIMSON, farEnemy: CRIMSON })
    await expectPicture('crowd')
    const wave = await press('f', 0.59)
    expect(isFrozen(wave.nearEnemy)).toBe(true)
    expectPixels(wave, { friend: BLUE, farEnemy: CRIMSON, cloth: CRIMSON })
    await expectPicture('frost')
    expect(isFrozen((await advance(1)).farEnemy)).toBe(true)
    expectPixels(await advance(3), start)
  })

  it('7: tints the whole picture red, and clears it', async () => {
    const start = await open(7)
    expectPixels(start, { sky: rgb(0xa8dcec), heroCloth: BLUE, ...UNPAINTED })
    const hurt = await press('h', 0.05)
    for (const name of ['sky', 'ground', 'face', 'friend']) {
      expect(Math.abs(hurt[name][0] - start[name][0])).toBeLessThanOrEqual(2)
      expect(hurt[name][2]).toBeLessThan(0.7 * start[name][2])
    }
    await expectPicture('screen')
    expectPixels(await advance(0.55), start)
  })

  it('8: loads the round and the wave of frost after a reload', async () => {
    const start = await open(8)
    await press('laaa', 1)
    await advance(0.5)
    const saved = await press('f', 0.83)
    await page.keyboard.type('s')

    expectPixels(await open(8), start)
    const loaded = await press('l', 0)
    expectPixels(loaded, { ...saved, cloth: ORANGE, farEnemy: CRIMSON })
    expect(isFrozen(loaded.nearEnemy)).toBe(true)
    await expectPicture('save')
    expect(isFrozen((await press('aaa', 1)).farEnemy)).toBe(true)
    expectPixels(await advance(0.5), { cloth: rgb(0x008080) })
  })
})
