import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

const MARKUP = '<img src=x onerror="globalThis.isHacked = true">'

/** In the page: a red knight with three layers, and two others with an unnamed layer each. */
function startLayered(name) {
  const { colors, spawn, overlay, frame } = start()
  const [knight, ghost, imp] = ['Knight', 'Ghost', 'Imp'].map((label) => spawn('red', label))
  game.layers = [
    { name: 'shade', blend: 'multiply', color: 'black', strength: 0.5 },
    { name, blend: 'add', color: 'blue', fadeIn: 4, fadeOut: 4 },
    { name: 'aura', blend: 'add', color: 'lime' },
  ].map((options) => new ColorLayer(options))
  for (const layer of game.layers) colors.playLayer(knight, layer)
  colors.playLayer(ghost, new ColorLayer({ blend: 'gray' }))
  colors.playLayer(imp, new ColorLayer({ blend: 'gray', strength: 0.5 }))
  overlay.select(knight)
  frame(1)
}

describeInBrowser("the overlay's layers", () => {
  const ui = useGamePage()
  const items = () =>
    ui.page
      .getByRole('listitem')
      .evaluateAll((rows) =>
        rows.map((row) => [
          row.firstChild.textContent,
          row.querySelector('.detail').textContent,
          row.querySelector('progress').value,
        ]),
      )
  const swatch = () => ui.control('Layers').locator('.swatch').getAttribute('aria-label')
  const focused = () => ui.page.locator('.panel :focus').getAttribute('aria-label', { timeout: 2000 })
  /** How many of the rows' details wrap or are cut off. */
  const countCrampedDetails = () =>
    ui.page
      .locator('.item .detail')
      .evaluateAll(
        (all) => all.filter((text) => text.scrollWidth > text.clientWidth || text.offsetHeight > 22).length,
      )
  const present = () => ui.run(() => game.layers.map((layer) => game.colors.hasLayer(1, layer)))

  it('lists them with their weights and the color after them, keeps a name as text, and removes one in a pause', async () => {
    await ui.run(startLayered, MARKUP)
    expect(await items()).toEqual([
      ['shade', 'multiply 50%', 0.5],
      [MARKUP, 'add 25%', 0.25],
      ['aura', 'add 100%', 1],
    ])
    // Linear 0.5, 1 and 0.25.
    expect(await swatch()).toBe('#bcff89')
    await ui.control('Filter by effect').focus()
    expect(await ui.page.locator('option').allTextContents()).toContain(`layer: ${MARKUP}`)
    expect(await ui.page.locator('img').count()).toBe(0)
    expect(await ui.page.locator('.body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0)

    await ui.control('Pause').click()
    await ui.control(`Remove ${MARKUP}`).click()
    await ui.frame(1)
    expect(await present()).toEqual([true, false, true])
    expect([await swatch(), await ui.text('.result')]).toEqual(['#bcff00', '#bcff00'])
    await ui.control('Remove layers').click()
    await ui.frame()
    expect([await items(), await ui.text('.result')]).toEqual([[], '#ff0000'])
    expect(await ui.run(() => globalThis.isHacked)).toBeUndefined()
  })

  it('removes them by keyboard, and keeps the focus in the panel, also when one ends by itself', async () => {
    await ui.run(startLayered, 'glow')
    await ui.control('Remove layers').focus()
    for (const name of ['shade', 'glow', 'aura']) {
      await ui.page.keyboard.press('Tab')
      expect(await focused()).toBe(`Remove ${name}`)
    }
    await ui.page.keyboard.press('Enter')
    expect([await present(), await focused()]).toEqual([[true, true, false], 'Remove glow'])
    await ui.run(() => game.colors.stopLayer(1, game.layers[1]))
    await ui.frame(2)
    expect(await focused()).toBe('Remove shade')
    await ui.page.keyboard.press('Space')
    expect([await items(), await focused()]).toEqual([[], 'Pick the base color'])
  })

  it('shows the pairs of a swap, also of a long one, and follows a row that another layer takes', async () => {
    const chips = () => ui.page.locator('.pair').evaluateAll((all) => all.map((chip) => chip.ariaLabel))
    await ui.run(() => {
      const { colors, spawn, overlay, frame } = start()
      const many = Array.from({ length: 256 }, (_, i) => i * 0x010101)
      game.layers = [
        new ColorLayer({ name: 'goblin', blend: 'swap', from: ['red', 'tan'], to: ['lime', 'navy'] }),
        new ColorLayer({ blend: 'swap', from: many, to: many.toReversed(), strength: 0.5 }),
      ]
      overlay.select(spawn('red', 'Rogue'))
      colors.playLayer(1, game.layers[0])
      frame()
    })
    expect(await items()).toEqual([['goblin', 'swap 100%', 1]])
    expect(await chips()).toEqual(['#ff0000 to #00ff00', '#d2b48c to #000080'])
    expect(
      await ui.page
        .locator('.pair')
        .first()
        .evaluate((chip) => getComputedStyle(chip).backgroundImage),
    ).toMatch(/rgb\(255, 0, 0\).*rgb\(0, 255, 0\)/)
    const base = await ui.control('Base').locator('.swatch').getAttribute('aria-label')
    expect([base, await swatch(), await ui.text('.result')]).toEqual(['#ff0000', '#00ff00', '#00ff00'])

    await ui.run(() => game.colors.playLayer(1, game.layers[1]))
    await ui.control('Remove goblin').click()
    await ui.frame()
    expect(await items()).toEqual([['Unnamed swap', 'swap 50%', 0.5]])
    expect([(await chips()).length, (await chips())[0]]).toEqual([256, '#000000 to #ffffff'])
    expect(await ui.page.locator('.body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0)
  })

  it.each([
    { blend: 'mix', color: 'blue' },
    { blend: 'multiply', color: 'blue' },
    { blend: 'add', color: 'blue' },
    { blend: 'fill', color: 'blue' },
    { blend: 'gray' },
    { blend: 'hue', amount: 90 },
    { blend: 'luminance', amount: 0.1 },
    { blend: 'rim', color: 'blue' },
    { blend: 'swap', from: ['tan'], to: ['blue'] },
  ])('counts and finds an entity for as long as it has a lone $blend', async (options) => {
    await ui.run((given) => {
      const { colors, spawn, frame } = start()
      game.layer = new ColorLayer(given)
      colors.playLayer(spawn('red', 'Rogue'), game.layer)
      spawn('red', 'Bystander')
      frame()
    }, options)
    await ui.page.getByText('1 layers').waitFor()
    await ui.control('Filter by effect').selectOption('layers')
    expect(await ui.names()).toEqual(['Rogue'])

    await ui.run(() => game.colors.stopLayer(1, game.layer))
    await expect.poll(() => ui.frame(0.1).then(ui.names), { timeout: 20_000 }).toEqual([])
  })

  it('describes hue, luminance and rim layers, and includes them in the swatch', async () => {
    await ui.run(() => {
      const { colors, spawn, overlay, frame } = start()
      overlay.select(spawn('black', 'Elite'))
      colors.playLayer(1, new ColorLayer({ blend: 'hue', amount: [0, 360], duration: 4 }))
      colors.playLayer(1, new ColorLayer({ blend: 'luminance', amount: 0.5 }))
      colors.playLayer(1, new ColorLayer({ blend: 'rim', color: 'red', strength: 0.5 }))
      frame(1)
    })
    expect(await items()).toEqual([
      ['Unnamed hue', 'hue 100%', 1],
      ['Unnamed luminance', 'luminance 100%', 1],
      ['Unnamed rim', 'rim 50%', 0.5],
    ])
    // Linear 0.5³, and a quarter of the rim's 0.5 on red.
    expect([await swatch(), await ui.text('.result')]).toEqual(['#896363', '#896363'])
    expect(await countCrampedDetails()).toBe(0)
  })

  it('calls a defined layer by its key, and follows its next definition', async () => {
    await ui.run(() => {
      const { colors, spawn, overlay, frame } = start()
      const { hit } = defineLayers(colors, { hit: ColorLayer.flash('white', { duration: 4 }) })
      overlay.select(spawn('red', 'Orc'))
      colors.playLayer(1, hit)
      frame(1)
    })
    expect(await items()).toEqual([['hit', 'fill 75%', 0.75]])
    await ui.run(
      () => void defineLayers(game.colors, { hit: { blend: 'rim', color: 'gold', strength: 0.5 } }),
    )
    await ui.frame()
    expect(await items()).toEqual([['hit', 'rim 50%', 0.5]])
    await ui.control('Filter by effect').focus()
    const options = await ui.page.locator('option').allTextContents()
    expect(options.filter((name) => name.startsWith('layer: '))).toEqual(['layer: hit'])
  })

  it('says that a delayed layer waits, and leaves its wait alone', async () => {
    await ui.run(() => {
      const { colors, spawn, overlay, frame } = start()
      overlay.select(spawn('red', 'Orc'))
      colors.playLayer(1, new ColorLayer({ name: 'throb', blend: 'luminance', amount: 0.1 }), { delay: 1 })
      colors.playLayer(1, ColorLayer.appear(), { delay: 1 })
      frame(0.75)
    })
    expect(await items()).toEqual([
      ['throb', 'luminance, waiting 0%', 0],
      ['appear', 'multiply, waiting 100%', 1],
    ])
    expect(await countCrampedDetails()).toBe(0)
    await ui.frame(0.25)
    expect(await items()).toEqual([
      ['throb', 'luminance 100%', 1],
      ['appear', 'multiply 100%', 1],
    ])
  })

  it('says that an entity ignores the time scale, finds it, and holds it in a pause', async () => {
    await ui.run(() => {
      const { colors, spawn, overlay, frame } = start()
      overlay.select(spawn('red', 'Menu'))
      spawn('red', 'Orc')
      colors.timeScale = 0
      colors.ignoreTimeScale(1)
      colors.playLayer([1, 2], new ColorLayer({ name: 'glow', blend: 'add', color: 'blue', fadeIn: 4 }))
      frame(1)
    })
    expect(await ui.text('.inspector .note')).toBe('It ignores the time scale.')
    await ui.control('Pause').click()
    await ui.frame(1)
    expect(await items()).toEqual([['glow', 'add 25%', 0.25]])
    await ui.control('Filter by effect').selectOption('clock')
    expect(await ui.names()).toEqual(['Menu'])
    await ui.run(() => game.colors.ignoreTimeScale(1, false))
    await ui.frame()
    expect(await ui.text('.inspector .note')).toBe('')
  })

  it('names a layer from a save that the world does not know', async () => {
    await ui.run(() => {
      const { world, colors, spawn, overlay, frame } = start()
      overlay.select(spawn('red', 'Statue'))
      addComponent(world, 1, colors.components.ColorLayers)
      colors.components.ColorLayers.layer0[1] = 77
      frame()
    })
    expect(await items()).toEqual([['Unknown layer 77', ' 0%', 0]])
    await ui.control('Remove Unknown layer 77').click()
    expect(await items()).toEqual([])
  })

  it('filters by any layer and by each, also by two of one name, and by one that came later', async () => {
    await ui.run(startLayered, 'glow')
    const menu = ui.control('Filter by effect')
    async function press(key) {
      await menu.blur()
      await menu.press(key)
      await ui.frame()
      return ui.names()
    }
    await menu.selectOption('layers')
    expect(await ui.names()).toEqual(['Knight', 'Ghost', 'Imp'])
    expect(await press('End')).toEqual(['Imp'])
    expect(await press('ArrowUp')).toEqual(['Ghost'])
    expect(await press('ArrowUp')).toEqual(['Knight'])

    await ui.run(() => game.colors.playLayer([2, 3], ColorLayer.flicker()))
    await ui.page.keyboard.press('End')
    expect(await ui.names()).toEqual(['Ghost', 'Imp'])
    await ui.run(() => [2, 3].forEach((eid) => game.colors.stop(eid)))
    expect([await press('Shift'), await menu.inputValue()]).toEqual([[], 'layer: flicker'])
  })
})
