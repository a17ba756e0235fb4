import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

/** In the page: the layers a, b and c on the selected entity, which last 1, 2 and 3 seconds. */
function startLayered() {
  const { colors, spawn, overlay, frame } = start()
  const look = (duration) => ({ blend: 'gray', duration })
  game.looks = defineLayers(colors, { a: look(1), b: look(2), c: look(3) })
  overlay.select(spawn('red'))
  for (const layer of Object.values(game.looks)) colors.playLayer(1, layer)
  frame()
}

describeInBrowser("the overlay's focus, while the game goes on", () => {
  const ui = useGamePage()
  const focused = () =>
    ui.run(() => document.querySelector('bitecs-color-overlay').shadowRoot.activeElement?.ariaLabel)
  const scrolled = () => ui.page.locator('.body').evaluate((body) => body.scrollTop)

  it('goes to the list with the entity of a half-typed field, so that Escape is still not for the game', async () => {
    await ui.run(() => {
      startBusy()
      game.heard = []
      addEventListener('keydown', (event) => game.heard.push(event.key))
    })
    await ui.control('Base color').fill('gold')
    await ui.run(() => (removeEntity(game.world, 2), game.frame()))
    expect(await focused()).toBe('Entities')
    await ui.page.keyboard.press('Escape')
    expect(await ui.run(() => [game.heard, game.overlay.open])).toEqual([[], false])
  })

  it('stays in the panel whatever hides or disables its control', async () => {
    await ui.run(() => startBusy())
    await ui.control('Remove flash').focus()
    await ui.frame(2)
    expect(await focused()).toBe('Entities')
    await ui.page.locator('h2').click()
    await ui.control('Remove hue').click()
    expect(await focused()).toBe('Entities')
    await ui.page.getByText('Inherits tint').press('Enter')
    expect(await focused()).toBe('Entities')
    await ui.page.getByText('In all ten spaces').click()
    await ui.control('Color to convert').selectOption('Base color')
    await ui.page.locator('.value').first().focus()
    await ui.run(() => ((game.colors.components.BaseColor.c0[1] = NaN), game.overlay.update()))
    expect(await focused()).toBe('Entities')
  })

  it.each(['Remove', 'Edit'])(
    'follows its layer on "%s", and then goes where it removes nothing',
    async (verb) => {
      await ui.run(startLayered)
      await ui.control(`${verb} b`).focus()
      await ui.frame(1.5)
      expect([await ui.page.locator('.item:visible').count(), await focused()]).toEqual([2, `${verb} b`])
      await ui.frame(1)
      expect(await focused()).toBe('Pick the base color')
      await ui.run(() => (game.colors.set(1, 'blue'), game.frame()))
      expect(await ui.control('Pick the base color').inputValue()).toBe('#0000ff')
    },
  )

  it('passes from × to × only until the user moves it', async () => {
    await ui.run(startLayered)
    await ui.control('Remove c').press('Enter')
    expect(await focused()).toBe('Remove b')
    await ui.control('Remove a').focus()
    await ui.frame(1.5)
    expect(await focused()).toBe('Pick the base color')
  })

  it('leaves typing and scrolling alone while the game selects the same entity, or none, again', async () => {
    await ui.page.setViewportSize({ width: 360, height: 640 })
    await ui.run(startLayered)
    await ui.control('Base color').fill('gol')
    await ui.page.locator('.body').evaluate((body) => (body.scrollTop = 7))
    await ui.run(() => (game.overlay.select(1), game.frame()))
    expect([await ui.control('Base color').inputValue(), await scrolled()]).toEqual(['gol', 7])

    await ui.run(() => (removeEntity(game.world, 1), game.overlay.select(game.spawn('blue'))))
    expect([await ui.selected(), await ui.control('Base color').inputValue()]).toEqual([1, '#0000ff'])
    expect(await scrolled()).toBeGreaterThan(7)

    await ui.run(() => game.overlay.select(undefined))
    await ui.control('Layer to edit').selectOption('a')
    await ui.control('name').fill('hal')
    await ui.run(() => (game.overlay.select(undefined), game.frame()))
    expect(await ui.control('name').inputValue()).toBe('hal')
  })

  it('scrolls to the same entity once after it has opened', async () => {
    await ui.page.setViewportSize({ width: 360, height: 640 })
    await ui.run(startLayered)
    await ui.run(() => ((game.overlay.open = false), (game.overlay.open = true)))
    const moves = []
    for (let i = 0; i < 2; i++) {
      await ui.page.locator('.body').evaluate((body) => (body.scrollTop = 0))
      await ui.run(() => game.overlay.select(1))
      moves.push((await scrolled()) > 0)
    }
    expect(moves).toEqual([true, false])
  })
})
