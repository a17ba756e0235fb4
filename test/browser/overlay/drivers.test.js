import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

describeInBrowser('the overlay says what an edit ends', () => {
  const ui = useGamePage()
  const note = (line) => ui.control(line).locator('.driver').textContent()

  it('names what drives the base, until an edit has ended it', async () => {
    await ui.run(() => {
      startBusy()
      const { colors, spawn, frame } = game
      const [gradient] = colors.gradients()
      const [bar, ghost, gem, ember] = (game.ids = Array.from({ length: 5 }, () => spawn('red')))
      colors.followGradient(bar, gradient, 0.8)
      colors.fade(ghost, 0, { duration: 4 })
      colors.tween(gem, 'blue', { duration: 4 })
      colors.playGradient(ember, gradient, { duration: 4 })
      frame(1)
    })
    const cases = [
      ['gradient', 'A gradient drives the base, now at 0.8. An edit ends it.'],
      ['fade', 'A fade drives the base. An edit ends it.'],
      ['tween', 'A tween drives the base. An edit ends it.'],
      ['gradient', 'A gradient drives the base, now at 0.25. An edit ends it.'],
    ]
    for (const [i, [driver, text]] of cases.entries()) {
      await ui.run((place) => game.overlay.select(game.ids[place]), i)
      expect(await note('Base')).toBe(text)
      await ui.enter('Base color', 'teal')
      expect(await note('Base')).toBe(`No ${driver} drives the base now.`)
    }
    await ui.run(() => game.overlay.select(game.ids[4]))
    expect(await note('Base')).toBe('')
  })

  it("names each effect's tween, and is right about which fields end it", async () => {
    await ui.run(() => start().overlay.select(game.spawn('red')))
    const factor = 'Editing the factor ends its running tween.'
    const shift = 'Editing the amount ends its running tween.'
    const hue = 'A tween drives the hue. An edit ends it.'
    const cases = [
      ['Mix', 'Mix target', 'blue', factor, true],
      ['Mix', 'Mix factor', '0.3', factor, false],
      ['Hue', 'Hue shift', '10', hue, false],
      ['Hue', 'Hue speed', '10', hue, false],
      ['Luminance', 'Pulse amount', '0.1', shift, true],
      ['Luminance', 'Pulse period', '2', shift, true],
      ['Luminance', 'Luminance shift', '0.1', shift, false],
      ['Tint', 'Tint color', 'blue', 'A tween drives the tint. An edit ends it.', false],
    ]
    for (const [line, label, value, text, runsOn] of cases) {
      await ui.run(() => {
        const { colors, frame } = game
        colors.mix(1, 'white', 0)
        for (const call of ['tweenMix', 'tweenHue', 'tweenLuminance']) colors[call](1, 1, { duration: 4 })
        colors.tweenTint(1, 'gray', { duration: 4 })
        frame()
      })
      expect(await note(line)).toBe(text)
      await ui.enter(label, value)
      const bars = await ui.page.getByRole('progressbar', { name: `${line}Tween` }).count()
      expect([label, bars === 1, (await note(line)) === text]).toEqual([label, runsOn, runsOn])
    }
  })

  it.each([
    ['simd', 'Remove vanish'],
    ['scalar', 'Remove layers'],
  ])('on %s, tells a game that waits for a layer of "%s"', async (backend, button) => {
    await ui.run((name) => {
      const { colors, spawn, overlay, frame } = start({ backend: name })
      overlay.select(spawn('red'))
      colors.playLayer(1, (game.vanish = ColorLayer.vanish({ duration: 4, fadeOut: 4 })))
      frame(1)
    }, backend)
    await ui.control('Pause').click()
    await ui.control(button).click()
    await ui.frame(1)
    expect(await ui.run(() => game.colors.finished(game.vanish))).toEqual([1])
    expect(await ui.text('.result')).toBe('#ff0000')
  })
})
