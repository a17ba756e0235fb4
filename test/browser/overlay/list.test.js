import { expect, it } from 'vitest'
import { TESTS_PER_FRAME } from '../../../systems/debug/search.ts'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

describeInBrowser("the overlay's list", () => {
  const ui = useGamePage()

  it('shows names, swatches and effects, and selects on a click', async () => {
    await ui.run(() => startBusy())
    expect(await ui.names()).toEqual(['Blue team', 'Knight', 'Gem', 'Ghost', 'Health bar', 'Torch'])
    expect(await ui.text('#entity-2 .effects')).toBe('tween · mix · hue · luminance · inherit · flash')
    expect(await ui.page.locator('#entity-6 .swatch').getAttribute('aria-label')).toBe('#ffa500')
    await ui.page.getByRole('option', { name: 'Gem' }).click()
    expect([await ui.selected(), await ui.text('h2')]).toEqual([3, 'Gem'])
    expect(await ui.page.locator('#entity-3').getAttribute('aria-selected')).toBe('true')
  })

  it('filters by text, space and effect, alone and together', async () => {
    await ui.run(() => startBusy())
    async function filter(text, space, effect) {
      await ui.control('Filter by text').fill(text)
      await ui.control('Filter by space').selectOption(space ?? 'Any space')
      await ui.control('Filter by effect').selectOption(effect ?? 'Any effect')
      return ui.names()
    }
    expect(await filter('GH')).toEqual(['Knight', 'Ghost'])
    expect(await filter('#5')).toEqual(['Health bar'])
    expect(await filter('.*')).toEqual([])
    expect(await filter('', 'Hsla')).toEqual(['Gem'])
    expect(await filter('', undefined, 'hue')).toEqual(['Knight', 'Gem'])
    expect(await filter('t', 'Srgba', 'tween')).toEqual(['Ghost'])
    expect(await ui.text('.tally')).toBe('1 of 6')
    await ui.run(() => {
      game.colors.components.Tint.r[1] = NaN
      game.spawn('oklch(0.9 0.4 140)', 'Laser')
    })
    expect(await filter('', undefined, 'NaN')).toEqual(['Blue team'])
    expect(await filter('la', undefined, 'out of gamut')).toEqual(['Laser'])
  })

  it('puts an exact id first, matches each word on its own, and says when nothing matches', async () => {
    await ui.run(() => start())
    expect(await ui.text('.nothing')).toBe('No entity has a color')
    await ui.run(() => {
      for (let i = 1; i <= 30; i++) game.spawn('red', `${i % 2 ? 'blue' : 'red'} robot`)
      game.names.set(3, 'bolt of #16').set(5, 'orc_007').set(9, 'red #16 flag')
    })
    async function find(text) {
      await ui.control('Filter by text').fill(text)
      return (await ui.page.locator('.row:visible .id').allTextContents()).join(' ')
    }
    expect(await find('#1')).toMatch(/^#1 /)
    expect(await find('#16')).toBe('#16 #3 #9')
    expect(await find('red #16')).toBe('#16 #9')
    expect(await find('  #2 ROB  blue ')).toBe('#21 #23 #25 #27 #29')
    expect(await find('7')).toBe('#5 #7')
    expect(await ui.page.locator('.nothing').isVisible()).toBe(false)
    expect([await find('blue #16'), await ui.text('.nothing')]).toEqual(['', 'No entity matches'])
  })

  it('follows entities and labels as they come and go', async () => {
    await ui.run(() => startBusy())
    await ui.control('Filter by text').fill('gem')
    await ui.run(() => {
      game.names.set(6, 'Gem 2')
      game.spawn('red', 'Gem 3')
      removeEntity(game.world, 3)
      game.frame()
    })
    expect(await ui.names()).toEqual(['Gem 2', 'Gem 3'])
    await ui.run(() => {
      resetWorld(game.world)
      game.overlay.update()
    })
    expect(await ui.names()).toEqual([])
  })

  it('shows a label that looks like HTML as text', async () => {
    const label = '<img src=x onerror="alert(1)"><b>&amp;</b>'
    await ui.run((text) => start().overlay.select(game.spawn('red', text)), label)
    expect([...(await ui.names()), await ui.text('h2')]).toEqual([label, label])
    expect(await ui.page.locator('img, b').count()).toBe(0)
  })

  it('survives a label that throws, is missing or is very long', async () => {
    await ui.run(() => {
      start(
        {},
        { label: (eid) => (eid === 1 ? game.nothing.name : eid === 2 ? undefined : 'W'.repeat(5000)) },
      )
      for (let i = 0; i < 3; i++) game.overlay.select(game.spawn('red'))
    })
    expect((await ui.names()).slice(0, 2)).toEqual([expect.stringMatching(/^label threw: .*name/), 'Entity'])
    expect(await ui.page.locator('.body').evaluate((body) => body.scrollWidth)).toBe(350)
  })

  it('does a bounded amount of work a frame with 100,000 entities, and reaches each', async () => {
    await ui.run(() => {
      start()
      for (let i = 1; i <= 100_000; i++) game.colors.cycleHue(game.spawn(i, `Star ${i}`), 10)
    })
    const labelsInAFrame = () =>
      ui.run(() => {
        game.labelCalls = 0
        game.frame(0.01)
        return game.labelCalls
      })
    expect(await labelsInAFrame()).toBe(7)
    expect(await ui.page.locator('.row').count()).toBe(7)
    expect(await ui.text('.summary')).toBe('100,000 entities · simd')

    await ui.page.locator('.list').hover()
    await ui.page.mouse.wheel(0, 2400)
    await expect.poll(async () => (await ui.names())[0], { timeout: 20_000 }).toBe('Star 101')
    await ui.page.locator('.list').press('End')
    expect([await ui.selected(), (await ui.names()).at(-1)]).toEqual([100_000, 'Star 100000'])
    await ui.run(() => game.overlay.select(54_321))
    expect((await ui.names())[0]).toBe('Star 54321')

    await ui.control('Filter by text').fill('star 9999')
    expect(await ui.text('.tally')).toContain('searching')
    while ((await ui.text('.tally')).includes('searching'))
      expect(await labelsInAFrame()).toBeLessThan(TESTS_PER_FRAME + 64)
    expect(await ui.text('.tally')).toBe('11 of 100,000')
    expect((await ui.names()).slice(0, 2)).toEqual(['Star 9999', 'Star 99990'])
  })
})

describeInBrowser('picking in a three.js scene', () => {
  const ui = useGamePage()
  const locate = (x, y) => ui.run((point) => game.locate(...point), [x, y])

  async function click(x, y, options) {
    await ui.page.mouse.click(...(await locate(x, y)), options)
    return ui.selected()
  }

  it('selects a mesh or an instance, and nothing on the background or a colorless entity', async () => {
    await ui.run(() => startScene())
    for (const [x, y, name] of [
      [1, -2, 'Crate'],
      [-2, 2, 'Left'],
      [0, 2, 'Middle'],
      [2, 2, 'Right'],
    ]) {
      await click(x, y)
      expect(await ui.text('h2')).toBe(name)
    }
    expect(await click(0, 0)).toBeUndefined()
    await click(0, 2)
    await ui.run(() => (game.mesh.userData.eid = addEntity(game.world)))
    expect(await click(1, -2)).toBeUndefined()
  })

  it('lets a drag orbit without selecting, even one that ends where it began', async () => {
    await ui.run(() => startScene())
    await click(0, 2)
    const [x, y] = await locate(1, -2)
    const { mouse } = ui.page
    await mouse.move(x, y)
    await mouse.down()
    await mouse.move(x + 40, y)
    expect(await ui.run(() => game.controls.getAzimuthalAngle())).toBeLessThan(-0.1)
    await mouse.move(x, y)
    await mouse.up()
    expect(await ui.text('h2')).toBe('Middle')
  })

  it('ignores other buttons, and clicks while closed', async () => {
    await ui.run(() => startScene())
    expect(await click(1, -2, { button: 'right' })).toBeUndefined()
    await ui.run(() => (game.overlay.open = false))
    expect(await click(1, -2)).toBeUndefined()
    await ui.run(() => (game.overlay.open = true))
    expect(await click(1, -2)).toBe(1)
  })
})
