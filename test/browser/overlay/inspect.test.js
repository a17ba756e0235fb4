import { Color } from 'bitecs-color'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { expectColor } from '../../support/worlds.js'
import { useGamePage } from './driver.js'

describeInBrowser('the overlay inspects and edits an entity', () => {
  const ui = useGamePage()

  const selectNew = (color, options) =>
    ui.run(
      ([text, pluginOptions]) => {
        start(pluginOptions).overlay.select(game.spawn(text, 'Hero'))
        game.frame()
      },
      [color, options],
    )

  it('shows the color after each step of the formula', async () => {
    await selectNew('oklch(0.6 0.1 30)')
    await ui.run(() => {
      const { colors } = game
      colors.mix(1, 'skyblue', 0.25)
      colors.shiftHue(1, 70)
      colors.shiftLuminance(1, 0.1)
      colors.tint(1, 'color(srgb-linear 1 0.5 0.25 / 0.75)')
      colors.flash(1, 'white', { duration: 4 })
      game.frame(3)
    })
    const base = Color.oklch(0.6, 0.1, 30)
    const mixed = base.mix('skyblue', 0.25, { space: 'Oklaba' })
    const lit = mixed.rotateHue(70).lighter(0.1)
    const { red, green, blue } = lit.toLinear()
    const tinted = Color.linearRgba(red, green / 2, blue / 4, 0.75)
    const flashed = tinted.mix(Color.WHITE.withAlpha(0.75), 0.25)
    const wanted = [base, mixed, mixed.rotateHue(70), lit, tinted, flashed, flashed]
    expect(await ui.steps()).toEqual(wanted.map((color) => color.toHex()))
  })

  it('paints a swatch over a checkerboard', async () => {
    await selectNew('#ff000080')
    const image = await ui.page
      .locator('#entity-1 .swatch')
      .evaluate((swatch) => getComputedStyle(swatch).backgroundImage)
    expect(image).toMatch(/^linear-gradient\(rgba\(255, 0, 0, 0\.5\).*repeating-conic-gradient/)
  })

  it.each(['tomato', '#1e90ff80'])('copies %s in ten spaces, as code that makes it again', async (text) => {
    await ui.page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await selectNew(text)
    await ui.page.getByText('In all ten spaces').click()
    const spaces = new Set()
    for (const button of await ui.page.locator('.value').all()) {
      await button.click()
      const [, maker, numbers] = /^Color\.(\w+)\((.+)\)$/.exec(
        await ui.run(() => navigator.clipboard.readText()),
      )
      const color = Color[maker](...numbers.split(', ').map(Number))
      expectColor(color, text, 2e-3)
      spaces.add(color.space)
    }
    expect(spaces.size).toBe(10)
  })

  it('converts the base on request, and selects the text where there is no clipboard', async () => {
    await selectNew('red')
    await ui.run(() => {
      Object.defineProperty(navigator, 'clipboard', { value: undefined })
      game.colors.tint(1, 'black')
      game.frame()
    })
    await ui.page.getByText('In all ten spaces').click()
    await ui.control('Color to convert').selectOption('Base color')
    await ui.page.locator('.value').first().click()
    expect(await ui.run(() => getSelection().toString())).toBe('Color.srgb(1, 0, 0)')
  })

  it('shows how far each tween is', async () => {
    await selectNew('red')
    await ui.run(() => {
      game.colors.tween(1, 'blue', { duration: 4, ease: (t) => t * t })
      game.colors.tweenHue(1, 90, { duration: 0.8, repeat: Infinity, yoyo: true })
      game.colors.tweenTint(1, 'gray', { duration: 1, delay: 3 })
      game.frame(1)
    })
    const details = () => ui.page.locator('.tween:visible .detail').allTextContents()
    expect(await details()).toEqual(['25% of 4 s', '75% of 0.8 s ×∞', '0% in 2.0 s'])
    expect(await ui.page.getByRole('progressbar', { name: 'ColorTween' }).getAttribute('value')).toBe('0.25')
    await ui.frame(4)
    expect(await details()).toHaveLength(1)
  })

  it('warns of a color out of gamut, also where the plugin clips it', async () => {
    await selectNew('white', { gamut: 'clip' })
    expect(await ui.page.locator('.warning').isVisible()).toBe(false)
    await ui.enter('Base color', 'color(srgb-linear 2 -0.5 0)')
    expect(await ui.text('.warning')).toBe('Out of gamut: linear 2, -0.5, 0. It is clipped to 0..1.')
  })

  it('names the column that holds NaN or an unknown space, and lets an edit repair it', async () => {
    await selectNew('red')
    await ui.page.getByText('In all ten spaces').click()
    await ui.run(() => {
      game.colors.shiftHue(1, 10)
      game.colors.components.HueShift.degrees[1] = NaN
      game.frame()
    })
    expect(await ui.text('.warning')).toBe('HueShift.degrees holds NaN.')
    expect((await ui.steps()).slice(0, 3)).toEqual(['#ff0000', '#ff0000', 'not a color'])
    await ui.enter('Hue shift', '0')
    await ui.run(() => {
      game.colors.components.BaseColor.space[1] = 77
      game.frame()
    })
    expect(await ui.text('.warning')).toBe('BaseColor.space holds 77, no space.')
    await ui.enter('Base color', 'blue')
    expect(await ui.page.locator('.warning').isVisible()).toBe(false)
  })

  it('edits the base and each effect, and removes effects without a trace', async () => {
    await selectNew('red')
    const edits = {
      'Base color': 'oklch(0.6 0.1 30)',
      'Mix target': 'skyblue',
      'Mix factor': '0.25',
      'Hue shift': '40',
      'Hue speed': '30',
      'Luminance shift': '0.04',
      'Pulse amount': '0.06',
      'Pulse period': '2',
      'Tint color': 'color(srgb-linear 1 0.5 1)',
      'Flash color': 'black',
      'Flash duration': '2',
    }
    for (const [label, text] of Object.entries(edits)) await ui.enter(label, text)
    await ui.frame(1)
    const base = Color.oklch(0.6, 0.1, 30)
    const { red, green, blue } = base
      .mix('skyblue', 0.25, { space: 'Oklaba' })
      .rotateHue(70)
      .lighter(0.1)
      .toLinear()
    expectColor(await ui.shown(1), Color.linearRgb(red / 2, green / 4, blue / 2))
    expect(await ui.control('Hue shift').inputValue()).toBe('70')

    for (const name of ['mix', 'hue', 'luminance', 'tint', 'flash'])
      await ui.control(`Remove ${name}`).click()
    await ui.frame()
    expectColor(await ui.shown(1), base)
    expect(await ui.text('#entity-1 .effects')).toBe('')
  })

  it("keeps a mix's options and tween when its target changes", async () => {
    await selectNew('red')
    await ui.run(() => {
      game.colors.mix(1, 'white', 0, { space: 'Hsla', hue: 'longer' })
      game.colors.tweenMix(1, 1, { duration: 2 })
    })
    await ui.enter('Mix target', 'blue')
    await ui.frame(1)
    expectColor(await ui.shown(1), 'lime')
  })

  it('keeps the space and alpha of the base under the color picker', async () => {
    await selectNew('oklch(0.6 0.1 30 / 0.5)')
    await ui.control('Pick the base color').fill('#008080')
    const base = Color.from(await ui.run(() => game.colors.get(1).toJSON()))
    expect([base.space, base.toHex()]).toEqual(['Oklcha', '#00808080'])
  })

  it("answers a bad string with the parser's message, and changes nothing", async () => {
    await selectNew('red')
    await ui.run(() => game.colors.tween(1, 'blue', { duration: 1 }))
    const everything = () =>
      ui.run(() => {
        game.frame()
        const columns = game.colors.saved(1).flatMap((component) => Object.values(component))
        return columns.map((column) => column[1])
      })
    const before = await everything()
    for (const label of ['Base color', 'Mix target', 'Tint color', 'Flash color']) {
      await ui.enter(label, '<b>tomatto')
      expect(await everything()).toEqual(before)
      expect(() => Color.from('<b>tomatto')).toThrow(
        expect.objectContaining({ message: await ui.text('[role=alert]') }),
      )
      expect(await ui.control(label).getAttribute('aria-invalid')).toBe('true')
      await ui.page.keyboard.press('Escape')
      expect(await ui.text('[role=alert]')).toBe('')
    }
    await ui.enter('Pulse period', '-1')
    expect(await ui.text('[role=alert]')).toBe('LuminanceShift.period must be 0 or more, but got -1')
    expect(await everything()).toEqual(before)
    expect(await ui.control('Base color').inputValue()).toBe('#ff0000')
  })

  it('leaves half-typed text alone, and never applies it to another entity', async () => {
    await selectNew('red')
    await ui.control('Base color').fill('gold')
    await ui.frame(1)
    expect(await ui.control('Base color').inputValue()).toBe('gold')
    await ui.run(() => game.overlay.select(game.spawn('blue')))
    await ui.page.keyboard.press('Tab')
    expect(await ui.run(() => [1, 2].map((eid) => game.colors.get(eid).toHex()))).toEqual([
      '#ff0000',
      '#0000ff',
    ])
  })

  it('follows the value again once a field is left as it was', async () => {
    await selectNew('red')
    await ui.control('Base color').press('x')
    await ui.page.keyboard.press('Backspace')
    await ui.page.keyboard.press('Tab')
    await ui.run(() => game.colors.set(1, 'blue'))
    await ui.frame()
    expect(await ui.control('Base color').inputValue()).toBe('#0000ff')
  })

  it('leads to the entity that a tint comes from', async () => {
    await ui.run(() => startBusy())
    await ui.page.getByText('Inherits tint and alpha from Blue team').click()
    expect(await ui.text('h2')).toBe('Blue team')
  })

  it('drops the selection with its entity, even when the id is reused at once', async () => {
    await selectNew('red')
    const reused = await ui.run(() => {
      removeEntity(game.world, 1)
      return game.spawn('blue')
    })
    await ui.frame()
    expect([reused, await ui.selected()]).toEqual([1, undefined])
    expect(await ui.page.locator('.hint').isVisible()).toBe(true)
  })
})
