import { Color } from 'bitecs-color'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { expectColor } from '../../support/worlds.js'
import { useGamePage } from './driver.js'

describeInBrowser("the overlay's color fields take what it prints", () => {
  const ui = useGamePage()
  const base = async () => Color.from(await ui.run(() => game.colors.get(1).toJSON()))
  const selectNew = (color) =>
    ui.run((text) => {
      start().overlay.select(game.spawn(text))
      game.frame()
    }, color)

  it.each(['oklch(0.68 0.19 35)', 'color(srgb-linear 2 -0.1 0.3 / 0.5)'])(
    'takes %s back from each of the ten spaces, and then from the field itself',
    async (text) => {
      await selectNew(text)
      await ui.page.getByText('In all ten spaces').click()
      await ui.control('Color to convert').selectOption('Base color')
      const spaces = new Set()
      for (const code of await ui.page.locator('.value').allTextContents()) {
        await ui.enter('Base color', code)
        const pasted = await base()
        const [, maker, numbers] = /^Color\.(\w+)\((.+)\)$/.exec(code)
        expectColor(pasted, Color[maker](...numbers.split(', ').map(Number)), 1e-4)
        spaces.add(pasted.space)
        const printed = await ui.control('Base color').inputValue()
        await ui.enter('Base color', 'black')
        await ui.enter('Base color', printed)
        expectColor(await base(), pasted, 1e-2)
      }
      expect(spaces.size).toBe(10)
    },
  )

  it('takes signs, exponents, spaces, a semicolon, JSON, and the text of the warning and the result', async () => {
    await selectNew('red')
    const forms = {
      '  Color.oklaba( .5,-1.25e-1 , +2.5E-1, 0.5 ) ; ': Color.oklaba(0.5, -0.125, 0.25, 0.5),
      'linear 2, -0.5, 0.': Color.linearRgb(2, -0.5, 0),
      '{ "Hsva": { "hue": 90, "saturation": 1, "value": 0.5, "alpha": 1 } },': Color.hsv(90, 1, 0.5),
      '"#0000ff",': Color.srgb(0, 0, 1),
      '#00ff00, through the view': Color.srgb(0, 1, 0),
    }
    for (const [text, color] of Object.entries(forms)) {
      await ui.enter('Base color', text)
      expect((await base()).toJSON()).toEqual(color.toJSON())
    }
  })

  it('takes a call in every other color field', async () => {
    await selectNew('red')
    await ui.run(() => {
      defineLayers(game.colors, { glow: { blend: 'add', color: 'red' } })
      game.frame()
    })
    await ui.control('Layer to edit').selectOption('glow')
    for (const label of ['Mix target', 'Tint color', 'Flash color', 'color']) {
      await ui.enter(label, 'Color.srgb(0, 0, 1);')
      expect(await ui.control(label).inputValue()).toBe('#0000ff')
    }
  })

  it('refuses any other code, and runs none', async () => {
    await selectNew('red')
    const refusals = {
      'Color.oklch(0.5, 0.1)': 'Color.oklch takes 3 numbers with commas between them, but got "0.5, 0.1"',
      'Color.oklcha(0.5, 0.1, 30)': 'takes 4 numbers',
      'Color.srgb(1, , 0)': 'takes 3 numbers',
      'Color.srgb(1, 0, game.isHacked = 1)': 'takes 3 numbers',
      'Color.srgb(1e999, 0, 0)': 'must be a finite number',
      'Color.constructor(1, 0, 0)': 'Color.constructor is not read here: use one of srgb, linearRgb',
    }
    for (const [text, message] of Object.entries(refusals)) {
      await ui.enter('Base color', text)
      expect(await ui.text('[role=alert]')).toContain(message)
    }
    expect([(await base()).toHex(), await ui.run(() => game.isHacked)]).toEqual(['#ff0000', undefined])
  })

  it('names the call that takes as many numbers as were given', async () => {
    await selectNew('red')
    const endings = {
      'Color.oklch(0.68, 0.19, 35, 0.5)': /With alpha, use Color\.oklcha$/,
      'Color.srgba(1, 0, 0)': /Without alpha, use Color\.srgb$/,
      'Color.srgb(1, 0)': /but got "1, 0"$/,
    }
    for (const [text, ending] of Object.entries(endings)) {
      await ui.enter('Base color', text)
      expect(await ui.text('[role=alert]')).toMatch(ending)
    }
  })
})
