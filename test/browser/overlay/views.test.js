import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

const [DARK, MIDDLE, BRIGHT] = ['#440154', '#21918c', '#fde725']

/** In the page: an entity for each value, and a view of `game.data`, in which 'throw' throws. */
function startWith({ values, name = 'Data', range }) {
  function value(eid) {
    game.reads++
    if (game.data[eid] === 'throw') throw new Error('<b>No health</b>')
    return game.data[eid]
  }
  start({}, { views: { [name]: { value, range }, Other: () => 'same' } })
  Object.assign(game, { data: [undefined, ...values], reads: 0 })
  for (const _ of values) game.spawn('peru')
  game.frame()
}

describeInBrowser("the overlay's views by value", () => {
  const ui = useGamePage()
  const choose = (name) => ui.control('View of the scene').selectOption({ label: name })
  const hexes = (...eids) => ui.run((ids) => ids.map((eid) => game.colors.shown(eid).toHex()), eids)
  const ends = () => ui.page.locator('.ramp > :not(.bar)').allTextContents()
  const entries = () =>
    ui.page
      .locator('.legend li')
      .evaluateAll((all) =>
        all.map(({ children: [swatch, name, count] }) => [name.textContent, count.textContent, swatch.title]),
      )

  it('is chosen by keyboard, and has a legend in the colors of the scene', async () => {
    await ui.run(startWith, { values: [10, 30.5, 'idle', 'idle', true, NaN, undefined] })
    expect([await ui.control('Legend').isVisible(), await ui.run(() => game.reads)]).toEqual([false, 0])
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'End', 'ArrowUp']) await ui.page.keyboard.press(key)
    expect(await ends()).toEqual(['10', '30.5'])
    await ui.frame()
    const [low, high, idle, yes, nan, none] = await hexes(1, 2, 3, 5, 6, 7)
    expect([low, high]).toEqual([DARK, BRIGHT])
    expect(await entries()).toEqual([
      ['idle', '2', idle],
      ['true', '1', yes],
      ['NaN', '1', nan],
      ['no value', '1', none],
    ])
    expect(await ui.page.locator('.bar').evaluate((bar) => getComputedStyle(bar).backgroundImage)).toMatch(
      /^linear-gradient\(90deg, rgb\(68, 1, 84\), .*, rgb\(253, 231, 37\)\)$/,
    )

    await ui.page.keyboard.press('ArrowDown')
    expect((await entries()).map(([name, count]) => [name, count])).toEqual([['same', '7']])
    expect(await ui.page.locator('.ramp').isVisible()).toBe(false)
    await ui.page.keyboard.press('Home')
    await ui.frame()
    expect([await ui.control('Legend').isVisible(), await hexes(1)]).toEqual([false, ['#cd853f']])
  })

  it('follows the data while paused and closed, and asks no more once disposed', async () => {
    await ui.run(startWith, { values: [0], range: [0, 100] })
    await choose('Data')
    expect(await ends()).toEqual(['0', '100'])
    await ui.control('Pause').press('Enter')
    await ui.page.keyboard.press('Escape')
    expect(await ui.text('.summary')).toBe('Paused · Data')
    await ui.run(() => {
      game.data[1] = 50
      game.frame(1)
      game.frame(1)
    })
    expect(await hexes(1)).toEqual([MIDDLE])
    await ui.run(() => {
      game.overlay.dispose()
      game.reads = 0
      game.frame()
    })
    expect([await hexes(1), await ui.run(() => game.reads)]).toEqual([['#cd853f'], 0])
  })

  it('shows names, values and errors as text, and an error only while it lasts', async () => {
    const name = `<img src=x onerror="alert(1)">${'W'.repeat(200)}`
    await ui.run(startWith, { name, values: [name, 'throw', 5] })
    await choose(name)
    await ui.frame()
    expect((await entries()).map(([text]) => text)).toEqual([name, 'error'])
    expect([await ui.text('.failure'), await hexes(2, 3)]).toEqual([
      '#2: <b>No health</b>',
      ['#ff00ff', MIDDLE],
    ])
    expect(await ui.page.locator('img, b').count()).toBe(0)
    expect(await ui.page.locator('.content').evaluate((content) => content.scrollWidth)).toBe(350)
    await ui.run(() => ((game.data[2] = 6), game.frame()))
    expect([await ui.page.locator('.failure').isVisible(), await ends()]).toEqual([false, ['5', '6']])
  })

  it('keeps the legend short with very many strings', async () => {
    await ui.run(startWith, { values: Array.from({ length: 2000 }, (_, i) => `Orc ${i}`) })
    await choose('Data')
    expect((await entries()).slice(11).map(([name, count]) => [name, count])).toEqual([
      ['Orc 11', '1'],
      ['and 244 more', ''],
      ['all others', '1,744'],
    ])
  })

  it('gives the ends as many digits as tell them apart', async () => {
    await ui.run(startWith, { values: [0, 0] })
    await choose('Data')
    const cases = [
      [1.00001, 1.00002, '1.00001 1.00002'],
      [1, 1.000012345, '1 1.00001'],
      [-5000.00002, -5000.00001, '-5000.00002 -5000.00001'],
      [123456789.5, 123456790, '123456789.5 123456790'],
      [0.3, 0.1 + 0.2, '0.3 0.30000000000000004'],
      [1 / 3, 2 / 3, '0.3333 0.6667'],
      [1 / 3, 1 / 3, '0.3333 0.3333'],
    ]
    for (const [low, high, text] of cases) {
      await ui.run((values) => ((game.data = [undefined, ...values]), game.frame()), [low, high])
      expect((await ends()).join(' ')).toBe(text)
    }
  })

  it('shows long names whole on a phone, in a third of the panel that the keys scroll', async () => {
    await ui.page.setViewportSize({ width: 360, height: 640 })
    const values = Array.from({ length: 15 }, (_, i) => `state.combat.attacking.${i}`)
    await ui.run(startWith, { values: ['long'.repeat(30), ...values] })
    await choose('Data')
    const legend = ui.control('Legend')
    const cut = await legend
      .locator('.name')
      .evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth).length)
    expect([cut, await legend.evaluate((each) => each.scrollWidth - each.clientWidth)]).toEqual([0, 0])
    const [panel, own, body] = await Promise.all(
      ['.panel', '.legend', '.body'].map(async (part) => (await ui.page.locator(part).boundingBox()).height),
    )
    expect(own / panel).toBeGreaterThan(0.25)
    expect(own / panel).toBeLessThan(0.36)
    expect(body).toBeGreaterThan(120)
    await ui.control('View of the scene').press('Tab')
    await ui.page.keyboard.press('End')
    await expect.poll(() => legend.evaluate((each) => each.scrollTop), { timeout: 20_000 }).toBeGreaterThan(0)
  })
})
