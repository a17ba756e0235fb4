import { Color, simulateCvd } from 'bitecs-color'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { BACKENDS, expectColor } from '../../support/worlds.js'
import { useGamePage } from './driver.js'

describeInBrowser("the overlay's controls", () => {
  const ui = useGamePage()

  const startTurning = () => ui.run(() => start().colors.cycleHue(game.spawn('red'), 10))
  async function degreesAfter(dt) {
    await ui.frame(dt)
    return ui.run(() => game.colors.components.HueShift.degrees[1])
  }

  it("pauses, steps and scales time, and leaves the game's timeScale alone", async () => {
    await startTurning()
    await ui.run(() => (game.colors.timeScale = 2))
    await ui.control('Pause').click()
    expect(await ui.control('Pause').getAttribute('aria-pressed')).toBe('true')
    expect(await degreesAfter(1)).toBe(0)
    await ui.control('Step one frame').click()
    expect([await degreesAfter(1), await degreesAfter(1)]).toEqual([20, 20])
    await ui.control('Pause').click()
    await ui.control('Time scale').press('ArrowLeft')
    expect([await ui.text('.speed'), await degreesAfter(1)]).toEqual(['0.5×', 30])
    expect(await ui.text('.summary')).toBe('1 entity · simd · timeScale 2')
  })

  it('tells the game what it does to time, so that the game can keep pace', async () => {
    await startTurning()
    const play = () =>
      ui.run(() => {
        game.time = (game.time ?? 0) + game.overlay.timeScale
        game.frame(1)
        return [game.time, game.colors.components.HueShift.degrees[1] / 10]
      })
    expect(await play()).toEqual([1, 1])
    await ui.control('Time scale').press('ArrowLeft')
    expect(await play()).toEqual([1.5, 1.5])
    await ui.control('Step one frame').click()
    expect(await play()).toEqual([2, 2])
    expect(await play()).toEqual([2, 2])
    await ui.page.keyboard.press('Escape')
    expect(await play()).toEqual([2, 2])
    await ui.run(() => game.overlay.dispose())
    expect(await play()).toEqual([3, 3])
  })

  it('plots the time spent in the systems, and counts the effects', async () => {
    await ui.run(() => {
      start({ backend: 'scalar' })
      let now = 1000
      performance.now = () => now
      for (const cost of [2, 6]) {
        game.colors.tween(game.spawn('red'), 'blue', { duration: 0, onComplete: () => (now += cost) })
        game.colors.cycleHue(game.spawn('red'), 10)
        now += 16
        game.frame(0.016)
      }
    })
    expect(await ui.page.locator('.figures > *').allTextContents()).toEqual(['4.00 ms', 'peak 6.0'])
    expect(await ui.page.locator('.chart path').getAttribute('d')).toBe('M118 100V67h1V0h1V100z')
    expect([await ui.text('.counts'), await ui.text('.summary')]).toEqual(['2 hue', '4 entities · scalar'])
  })

  it.each(BACKENDS)('shows each view on %s, and leaves the stored color alone', async (name) => {
    await ui.run((backend) => {
      start({ backend }).spawn('peru')
      game.spawn('oklch(0.9 0.4 140)')
      game.frame()
    }, name)
    const { luminance } = Color.from('peru')
    const views = {
      Protanopia: simulateCvd('peru', 'protan'),
      Deuteranopia: simulateCvd('peru', 'deutan'),
      Tritanopia: simulateCvd('peru', 'tritan'),
      Luminance: Color.linearRgb(luminance, luminance, luminance),
      'Distinct colors': Color.dispersed(1),
      'Normal view': 'peru',
      'Out of gamut': Color.linearRgb(luminance / 4, luminance / 4, luminance / 4),
    }
    for (const [view, wanted] of Object.entries(views)) {
      await ui.control('View of the scene').selectOption(view)
      await ui.frame()
      expectColor(await ui.shown(1), wanted)
      expect(await ui.run(() => game.colors.get(1).toHex())).toBe('#cd853f')
    }
    expectColor(await ui.shown(2), 'magenta')
  })

  it('keeps a pause and a view while closed, and says so', async () => {
    await startTurning()
    await ui.control('Pause').click()
    await ui.control('View of the scene').selectOption('Luminance')
    await ui.page.locator('.toggle').click()
    expect(await ui.run(() => game.overlay.open)).toBe(false)
    expect([await ui.text('.summary'), await degreesAfter(1)]).toEqual(['Paused · Luminance', 0])
  })

  it('runs none of its code but the call to update while closed', async () => {
    const session = await ui.page.context().newCDPSession(ui.page)
    await session.send('Profiler.enable')
    async function functionsRunBy(script) {
      await session.send('Profiler.takePreciseCoverage')
      await ui.run(script)
      const { result } = await session.send('Profiler.takePreciseCoverage')
      const { functions } = result.find(({ url }) => url.endsWith('game.js'))
      return functions.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName)
    }
    await session.send('Profiler.startPreciseCoverage', { callCount: true })
    await ui.page.reload()
    await ui.run(() => startBusy())

    expect(await functionsRunBy(() => game.overlay.update())).toContain('drawRows')
    expect(await functionsRunBy(() => game.colors.update(0.01))).toContain('before')
    await ui.run(() => (game.overlay.open = false))
    expect(await functionsRunBy(() => game.overlay.update())).toEqual(['update', 'update'])
    expect(await functionsRunBy(() => game.colors.update(0.01))).not.toContain('before')
  })

  it('leaves nothing behind when disposed', async () => {
    await ui.run(() => {
      startScene()
      game.overlay.dispose()
    })
    const session = await ui.page.context().newCDPSession(ui.page)
    async function snapshot() {
      const listeners = []
      for (const expression of ['window', 'document', 'document.body', 'game.controls.domElement']) {
        const { result } = await session.send('Runtime.evaluate', { expression })
        const found = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId })
        listeners.push(found.listeners.length)
      }
      return { listeners, html: await ui.page.content() }
    }
    const before = await snapshot()
    expect(before.html).not.toContain('overlay')

    await ui.run(() => {
      game.overlay = createOverlay(game.colors, {
        pick: { element: game.controls.domElement, entityAt: () => 1 },
      })
      game.colors.cycleHue(2, 10)
    })
    expect((await snapshot()).listeners).not.toEqual(before.listeners)
    await ui.control('Pause').click()
    await ui.control('Time scale').press('End')
    await ui.control('View of the scene').selectOption('Distinct colors')
    await ui.run(() => {
      game.frame()
      game.overlay.select(1)
    })
    await ui.control('Base color').fill('gold')
    await ui.run(() => {
      game.overlay.dispose()
      game.overlay.dispose()
      game.frame(1)
    })
    expect(await snapshot()).toEqual(before)
    expectColor(await ui.shown(1), 'red')
    expect(await ui.run(() => game.colors.components.HueShift.degrees[2])).toBe(10)
  })

  it('ends with its plugin', async () => {
    await ui.run(() => startBusy())
    await ui.control('View of the scene').selectOption('Luminance')
    await ui.run(() => {
      game.colors.dispose()
      game.overlay.update()
    })
    expect(await ui.page.locator('bitecs-color-overlay').count()).toBe(0)
    await ui.run(() => game.overlay.dispose())
  })

  it('refuses bad calls with a reason', async () => {
    await ui.run(() => start().overlay.select(game.spawn('red')))
    await expect(ui.run(() => game.overlay.select(99))).rejects.toThrow('Entity 99 does not exist')
    await expect(ui.run(() => game.overlay.select(addEntity(game.world)))).rejects.toThrow('has no color')
    await expect(ui.run(() => (game.overlay.open = 'no'))).rejects.toThrow('open must be true or false')
    await expect(ui.run(() => createOverlay(game.colors))).rejects.toThrow('has an overlay already')
    expect(await ui.selected()).toBe(1)
    await ui.run(() => game.overlay.dispose())
    await expect(ui.run(() => (game.overlay.open = true))).rejects.toThrow('This overlay was disposed')
  })
})
