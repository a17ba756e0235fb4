import { afterEach, beforeAll, beforeEach, expect } from 'vitest'
import { sharedChromium } from '../../support/chromium.js'
import { serveGame } from './serve.js'

let serving

/** Gives each test a fresh page with game.js, and fails it on any error there, a CSP violation included. */
export function useGamePage() {
  let server
  const problems = []

  const ui = {
    page: undefined,
    run: (script, argument) => ui.page.evaluate(script, argument),
    frame: (dt = 0) => ui.run((seconds) => game.frame(seconds), dt),
    control: (label) => ui.page.getByLabel(label, { exact: true }),
    text: (selector) => ui.page.locator(selector).innerText(),
    names: () => ui.page.locator('.row:visible .name').allTextContents(),
    selected: () => ui.run(() => game.overlay.selected),
    shown: (eid) => ui.run((id) => game.colors.shown(id).toJSON(), eid),
    /** The hex code of each swatch of the inspector. */
    steps: () => ui.page.locator('.step .swatch').evaluateAll((all) => all.map((swatch) => swatch.ariaLabel)),
    async enter(label, text) {
      await ui.control(label).fill(text)
      await ui.page.keyboard.press('Enter')
    },
  }

  beforeAll(async () => (server = await (serving ??= serveGame())))

  // A new tab costs several times as much as a new document in the same one.
  beforeAll(async () => {
    const context = await (await sharedChromium()).newContext()
    ui.page = await context.newPage()
    ui.page.setDefaultTimeout(20_000)
    ui.page.on('pageerror', (error) => problems.push(error.message))
    ui.page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    return () => context.close()
  })

  beforeEach(async () => {
    await ui.page.setViewportSize({ width: 1000, height: 1100 })
    await ui.page.goto(server.url)
  })

  afterEach(() => expect(problems.splice(0)).toEqual([]))

  return ui
}
