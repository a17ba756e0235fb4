import { afterAll, beforeAll, expect, it } from 'vitest'
import { describeInBrowser, sharedChromium } from '../../support/chromium.js'
import { openPage, PHONE, runFrames, serveGallery } from './gallery.js'

/** For the page: the dev server gives it the very module that the arena runs on. The player has the first id. */
const POISON_PLAYER = `import('/arena/world.ts').then(({ Fighter }) => {
  const player = Fighter.health.findIndex((health) => health > 0)
  Fighter.health[player] = 1e-6
  Fighter.poison[player] = 1
})`

describeInBrowser("the overlay's edits in the arena", () => {
  let browser, gallery, page, problems

  beforeAll(async () => {
    browser = await sharedChromium()
    gallery = await serveGallery({ isBuilt: false })
    ;({ page, problems } = await openPage(browser, gallery, '/arena/', PHONE))
  })
  afterAll(() => gallery?.close())

  const control = (label) => page.getByLabel(label, { exact: true })
  const note = () => control('Base').locator('.driver').textContent()

  async function editBase() {
    await control('Base color').fill('Color.oklch(0.68, 0.19, 35)')
    await page.keyboard.press('Enter')
  }

  it('respawn a dying player, and name what drives a health bar and the fog', async () => {
    await page.evaluate(POISON_PLAYER)
    await runFrames(page, 2)
    await page.click('#inspect')
    expect([await page.textContent('#health'), await note()]).toEqual(['0', ''])
    await editBase()
    await control('Remove vanish').click()
    await runFrames(page, 1)
    expect(await page.textContent('#health')).toBe('100')

    for (const [name, driver] of [
      ['health bar', 'gradient'],
      ['fog', 'timeline'],
    ]) {
      await control('Filter by text').fill(name)
      await runFrames(page, 1)
      await page.locator('.row:visible', { hasText: name }).first().click()
      expect(await note()).toMatch(new RegExp(`^A ${driver} drives the base.* An edit ends it`))
      await editBase()
      await runFrames(page, 1)
      expect(await note()).toBe(`No ${driver} drives the base now.`)
    }
    expect(problems).toEqual([])
  })
})
