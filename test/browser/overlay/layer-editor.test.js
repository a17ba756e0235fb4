// The page has globals of the plain names.
import { Color, defineLayers as defineHere, ColorLayer as Layer } from 'bitecs-color'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { expectColor, setUp } from '../../support/worlds.js'
import { useGamePage } from './driver.js'

const MARKUP = '<img src=x onerror="globalThis.isHacked = true">'
const HIT = { blend: 'fill', color: 'white', duration: 0.2, fadeOut: 0.2 }

/** In the page: two red orcs, of which the first is selected. */
function startDefined(definitions) {
  const { colors, spawn, overlay, frame } = start()
  game.looks = defineLayers(colors, definitions)
  overlay.select(spawn('red', 'Orc'))
  spawn('red', 'Other orc')
  frame()
}

describeInBrowser("the overlay's layer editor", () => {
  const ui = useGamePage()
  const button = (name) => ui.page.getByRole('button', { name, exact: true })
  const choose = (label, text) => ui.control(label).selectOption({ label: text })
  const focused = () =>
    ui.page.locator('.panel :focus').evaluate((each) => each.ariaLabel ?? each.textContent)
  const press = async (...keys) => {
    for (const key of keys) await ui.page.keyboard.press(key)
  }
  const hexes = (dt = 0) =>
    ui.run((seconds) => (game.frame(seconds), [1, 2].map((eid) => game.colors.shown(eid).toHex())), dt)
  const defined = () => ui.run(() => game.colors.layers()[0].toJSON())
  const expectDefined = async (json) =>
    expect(await defined()).toEqual(Layer.fromJSON({ ...json, key: 'look' }).toJSON())
  const error = () => ui.text('#layer-error')

  async function open(look) {
    await ui.run(startDefined, { look })
    await choose('Layer to edit', 'look')
  }

  async function copy(name) {
    await ui.page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await button(name).click()
    await ui.page.locator('.status', { hasText: 'Copied' }).waitFor()
    return ui.run(() => navigator.clipboard.readText())
  }

  /** The bands of the strip in the editor's head: those above, and those below. */
  const bands = () =>
    ui.page
      .locator('.chooser .strip')
      .evaluate(({ style }) =>
        ['--before', '--colors'].map((name) => style.getPropertyValue(name).match(/#\w{6,8}/g) ?? []),
      )

  it('opens from a row, edits for every entity, and outlives a short layer, which it replays', async () => {
    await ui.run(startDefined, { hit: HIT })
    await ui.run(() => (game.colors.playLayer([1, 2], game.looks.hit), game.frame()))
    expect(await ui.page.locator('.item .strip').getAttribute('aria-label')).toBe('#ffffff')
    await ui.control('Edit hit').click()
    await ui.enter('color', 'blue')
    expect(await hexes()).toEqual(['#0000ff', '#0000ff'])
    expect(await ui.page.locator('.item .strip').getAttribute('aria-label')).toBe('#0000ff')
    const place = await button('Replay').boundingBox()
    expect(await hexes(1)).toEqual(['#ff0000', '#ff0000'])
    expect(await button('Replay').boundingBox()).toEqual(place)
    await button('Replay').click()
    expect(await hexes()).toEqual(['#0000ff', '#ff0000'])

    await ui.run(() => game.overlay.select(undefined))
    await button('Replay').click()
    expect(await ui.text('.status')).toBe('Select an entity first')
  })

  it('replays a layer without a duration from nothing, and stops it', async () => {
    await open({ blend: 'fill', color: 'blue', fadeIn: 1, fadeOut: 1 })
    for (let i = 0; i < 2; i++) {
      await button('Replay').click()
      expect([(await hexes())[0], (await hexes(1))[0]]).toEqual(['#ff0000', '#0000ff'])
    }
    await button('Stop').click()
    expect([(await hexes(0.5))[0], (await hexes(0.5))[0]]).toEqual(['#bc00bc', '#ff0000'])
  })

  it('edits the timing, the easing and the switches', async () => {
    await open({ blend: 'hue', amount: 30 })
    const texts = {
      duration: '2',
      'amount to': '-180',
      amount: '10',
      strength: '0.5',
      repeat: 'Infinity',
      fadeIn: '0.1',
      fadeOut: '0.3',
      name: 'spin',
    }
    for (const [label, text] of Object.entries(texts)) await ui.enter(label, text)
    for (const label of ['yoyo', 'hold', 'holdStart', 'ignoreTimeScale']) await ui.control(label).check()
    await choose('ease', 'steps')
    await ui.enter('ease steps', '3')
    await choose('ease jump', 'start')
    const switches = { yoyo: true, hold: true, holdStart: true, ignoreTimeScale: true }
    const steady = { blend: 'hue', strength: 0.5, fadeIn: 0.1, fadeOut: 0.3, name: 'spin', ...switches }
    await expectDefined({
      ...steady,
      amount: [10, -180],
      duration: 2,
      repeat: 'forever',
      ease: { steps: 3, jump: 'start' },
    })

    await choose('ease', 'bezier')
    const next = { 'ease bezier': '0.1, -2, 0.3, 1', 'amount to': '', repeat: '0', duration: '' }
    for (const [label, text] of Object.entries(next)) await ui.enter(label, text)
    await expectDefined({ ...steady, amount: 10, ease: { bezier: [0.1, -2, 0.3, 1] } })
  })

  it('turns a color into a gradient, edits all of that, and turns it back', async () => {
    await open({ blend: 'fill', color: 'blue', duration: 1 })
    await ui.control('Add a stop').click()
    await ui.control('Add a stop').click()
    await ui.enter('stop 1 color', 'lime')
    await ui.enter('stop 1 position', '0.25')
    await choose('stop 1 ease', 'quadIn')
    await button('Replay').click()
    expect((await hexes(0.25))[0]).toBe('#00ff00')

    await choose('interpolation', 'smooth')
    await choose('space', 'Hsla')
    await choose('hue', 'longer')
    await ui.control('premultiplied').uncheck()
    await ui.enter('domain end', '2')
    const stops = [[0, 'blue'], { position: 0.25, color: 'lime', ease: 'quadIn' }, [1, 'blue']]
    const options = {
      interpolation: 'smooth',
      space: 'Hsla',
      hue: 'longer',
      premultiplied: false,
      domain: [0, 2],
    }
    await expectDefined({ blend: 'fill', duration: 1, color: { stops, ...options } })
    await ui.control('backward').check()
    expect((await defined()).color.backward).toBe(true)

    await ui.control('Remove stop 2').click()
    await ui.control('Remove stop 0').click()
    await expectDefined({ blend: 'fill', color: 'lime', duration: 1 })
  })

  it('edits the pairs of a swap', async () => {
    await open({ blend: 'swap', from: 'tan', to: 'navy' })
    await button('Replay').click()
    await ui.control('Add a pair').click()
    await ui.enter('from 1', 'red')
    expect((await hexes())[0]).toBe('#ff0000')
    await ui.enter('to 1', 'lime')
    expect((await hexes())[0]).toBe('#00ff00')
    await ui.enter('tolerance', '0')
    await ui.control('Remove pair 0').click()
    await expectDefined({ blend: 'swap', from: 'red', to: 'lime', tolerance: 0 })
  })

  it('shows the error of a bad value, and changes nothing', async () => {
    await open({ blend: 'add', color: ['red', 'lime', 'blue'], duration: 1 })
    const before = await defined()
    const refusals = [
      ['strength', '2', 'strength must be from 0 to 1, but got 2'],
      ['fadeIn', '', 'fadeIn must be a number'],
      ['duration', '', 'duration must be given for a layer that has a gradient'],
      ['repeat', 'often', 'repeat must be a whole number or Infinity, but got "often"'],
      ['stop 1 color', '<b>lime', 'is not a color'],
      ['stop 1 position', '2', 'in ascending order'],
    ]
    for (const [label, text, message] of refusals) {
      const value = await ui.control(label).inputValue()
      await ui.enter(label, text)
      expect(await error()).toContain(message)
      expect([await defined(), await ui.control(label).getAttribute('aria-invalid')]).toEqual([
        before,
        'true',
      ])
      await press('Escape')
      expect([await ui.control(label).inputValue(), await ui.page.locator('#layer-error').count()]).toEqual([
        value,
        0,
      ])
    }
    await ui.control('duration').pressSequentially('e')
    await press('Enter')
    expect(await error()).toBe('duration must be a number')

    await choose('stop 0 ease', 'quadIn')
    await choose('interpolation', 'stepped')
    expect(await error()).toContain('must be linear or smooth')
    expect(await ui.control('interpolation').inputValue()).toBe('linear')
  })

  it('follows a hot reload, keeps what is half typed, and drops that with the overlay', async () => {
    await open(HIT)
    await ui.control('strength').fill('0.5')
    await ui.run(
      () =>
        void defineLayers(game.colors, {
          look: { blend: 'luminance', amount: 0.2 },
          later: { blend: 'gray' },
        }),
    )
    await ui.frame()
    expect([await ui.control('blend').inputValue(), await ui.control('amount').inputValue()]).toEqual([
      'luminance',
      '0.2',
    ])
    expect(await ui.control('Layer to edit').locator('option').allTextContents()).toEqual([
      'none',
      'look',
      'later',
    ])
    await press('Enter')
    await expectDefined({ blend: 'luminance', amount: 0.2, strength: 0.5 })

    await ui.run(() => void defineLayers(game.colors, { look: { blend: 'gray', strength: 0.25 } }))
    await ui.frame()
    expect([await focused(), await ui.control('strength').inputValue()]).toEqual(['strength', '0.25'])
    await ui.control('strength').fill('0.75')
    await ui.run(() => game.overlay.dispose())
    await expectDefined({ blend: 'gray', strength: 0.25 })
  })

  it('copies JSON that defines the very same layers', async () => {
    const uneven = [{ position: 2, color: 'red', ease: { steps: 3 } }, [3, 'lab(50 10 10)'], [7, '#0000ff80']]
    const looks = {
      hit: HIT,
      [`"${MARKUP}\n`]: { blend: 'rim', color: 'color(srgb-linear 2 1.6 0)', name: '[\n  ]' },
      even: { blend: 'add', color: ['red', 'blue'], duration: 1, repeat: 'forever' },
      lone: { blend: 'add', color: ['red'], duration: 1 },
      uneven: { blend: 'mix', color: { stops: uneven, domain: [2.5, 6], backward: true }, duration: 1 },
      blink: Layer.blink().toJSON(),
      flicker: Layer.flicker().toJSON(),
      spin: { blend: 'hue', amount: [0, 360], duration: 1, ease: { bezier: [0.4, 0, 0.2, 1] } },
      goblin: {
        blend: 'swap',
        from: ['tan', Color.hsv(1 / 3, 1, 1).toJSON()],
        to: ['lime', 'navy'],
        tolerance: 2,
      },
    }
    await ui.run(startDefined, looks)
    await choose('Layer to edit', 'hit')
    await ui.enter('duration', '0.3')
    expect(await copy('Copy JSON')).toBe(
      '{\n  "hit": { "blend": "fill", "color": "#ffffff", "duration": 0.3, "fadeOut": 0.2 }\n}\n',
    )
    const file = await copy('Copy all')
    expect(file).toContain(
      '"even": { "blend": "add", "color": ["#ff0000", "#0000ff"], "duration": 1, "repeat": "forever" },',
    )
    const define = (definitions) => JSON.stringify(defineHere(setUp('scalar').colors, definitions))
    expect(define(JSON.parse(file))).toBe(define({ ...looks, hit: { ...HIT, duration: 0.3 } }))

    await ui.run(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }) && 0)
    await button('Copy all').click()
    expect(JSON.parse(await ui.run(() => getSelection().toString()))).toEqual(JSON.parse(file))
  })

  it('keeps the code in a layer through edits, and does not pretend to copy it', async () => {
    await ui.run(startDefined, { hit: HIT })
    await ui.run(() => {
      const ease = (t) => t * t
      defineLayers(game.colors, {
        eased: {
          blend: 'fill',
          color: { stops: ['black', 'white'], space: 'LinearRgba' },
          duration: 1,
          ease,
        },
        coded: { blend: 'fill', color: [{ color: 'black', ease }, 'white'], duration: 1 },
      })
      game.frame()
    })
    await choose('Layer to edit', 'eased')
    expect(await ui.text('.editor .driver')).toContain('A layer with an easing function has no JSON form')
    await ui.enter('duration', '2')
    await choose('ease', 'linear')
    await choose('ease', 'function')
    await button('Replay').click()
    await ui.frame(1)
    expectColor(await ui.shown(1), Color.linearRgb(0.25, 0.25, 0.25), 1e-3)
    await button('Copy JSON').click()
    expect(await ui.text('.status')).toContain('has no JSON form')
    expect(Object.keys(JSON.parse(await copy('Copy all')))).toEqual(['hit'])
    expect(await ui.text('.status')).toBe('Copied 1 of 3. Left out, as JSON cannot hold code: eased, coded')

    await choose('Layer to edit', 'coded')
    await ui.enter('strength', '0.5')
    expect(await ui.text('.editor .driver')).toContain('A gradient with an easing function')
    await ui.enter('color', 'blue')
    expect(JSON.parse(await copy('Copy JSON')).coded).toMatchObject({ color: '#0000ff', strength: 0.5 })
  })

  it('keeps a key as text, and says how to edit a layer that has no definition', async () => {
    await ui.run(startDefined, { [MARKUP]: { blend: 'gray' } })
    await choose('Layer to edit', MARKUP)
    await button('Replay').click()
    await ui.control(`Edit ${MARKUP}`).click()
    await copy('Copy JSON')
    expect([await ui.text('.status'), await ui.page.locator('img').count()]).toEqual([`Copied ${MARKUP}`, 0])
    expect(await ui.page.locator('.advice').isVisible()).toBe(false)
    await ui.run(
      () => (game.colors.playLayer(1, new ColorLayer({ blend: 'gray', key: 'stray' })), game.frame()),
    )
    expect(await ui.text('.advice')).toContain('pass it to defineLayers')
    expect(await button('stray').isDisabled()).toBe(true)
  })

  it('shows in a swatch what the layer does to an entity, at the start of a pass and at its end', async () => {
    const pass = { duration: 1, hold: true }
    const looks = {
      gray: { blend: 'gray' },
      hue: { blend: 'hue', amount: [40, 200], ...pass },
      luminance: { blend: 'luminance', amount: [-0.3, 0.05], ...pass },
      swap: { blend: 'swap', from: ['transparent', 'tan', 'tan'], to: ['red', '#00800080', 'blue'] },
      mix: { blend: 'mix', color: ['teal', 'gold'], ...pass },
      fill: { blend: 'fill', color: ['teal', 'gold'], ...pass },
      multiply: { blend: 'multiply', color: ['#ff8000', '#ffffff80'], ...pass },
      add: { blend: 'add', color: 'teal' },
    }
    await ui.run(startDefined, looks)
    for (const key of Object.keys(looks)) {
      await choose('Layer to edit', key)
      const [[before], after] = await bands()
      await ui.run(
        (color) => (game.colors.stop(1), game.colors.set(1, color)),
        before ?? (key === 'add' ? 'black' : 'white'),
      )
      await button('Replay').click()
      for (const [dt, band] of [
        [0, after[0]],
        [1, after.at(-1)],
      ]) {
        await ui.frame(dt)
        expectColor(await ui.shown(1), band, 1e-2)
      }
    }
    await choose('blend', 'rim')
    expect(
      await ui.page.locator('.item .strip').evaluate((strip) => getComputedStyle(strip).maskImage),
    ).toContain('radial')
  })

  it('goes on drawing with a gradient that is too bright for float32', async () => {
    await open({ blend: 'add', color: ['red', 'blue'], duration: 1 })
    await ui.enter('stop 1 color', 'Color.linearRgb(1e60, 0, 0)')
    await button('Replay').click()
    await ui.frame(0.5)
    await ui.enter('stop 1 color', 'lime')
    expect((await bands())[1].at(-1)).toBe('#00ff00')
  })

  it('works by keyboard alone, and loses nothing as the arrows pass through the blends', async () => {
    await ui.run(startDefined, { look: { blend: 'fill', color: ['red', 'blue'], duration: 1 } })
    const before = await defined()
    await ui.control('Layer to edit').focus()
    await press('ArrowDown')
    for (const control of (await ui.page.locator('.editor :is(button, input, select)').all()).slice(1)) {
      await press('Tab')
      const outline = await control.evaluate(
        (each) => each.matches(':focus') && getComputedStyle(each.closest('.field') ?? each).outlineStyle,
      )
      expect(outline).toBe('solid')
    }
    await ui.control('blend').focus()
    for (const blend of ['gray', 'hue', 'luminance', 'swap']) {
      await press('ArrowDown')
      expect((await defined()).blend).toBe(blend)
    }
    await press('ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp')
    expect(await defined()).toEqual(before)

    await press('Tab', 'Tab', 'Tab', 'Tab', 'End')
    expect(await focused()).toBe('stop 0 ease')
    await press('Home', 'ArrowDown', 'ArrowDown')
    expect([await focused(), (await defined()).color.stops[0].ease]).toEqual([
      'stop 0 ease',
      { steps: 4, jump: 'end' },
    ])
    await press('Shift+Tab', 'Enter', 'Tab')
    expect(await focused()).toBe('duration')
    await press('ArrowUp')
    await expectDefined({ blend: 'fill', color: 'blue', duration: 1.05 })

    await button('Replay').press('Enter')
    await ui.control('Close the layer').press('Space')
    expect([await focused(), await ui.control('blend').isVisible()]).toEqual(['Layer to edit', false])
    await ui.control('Remove layers').focus()
    await press('Tab', 'Enter')
    expect([await focused(), await ui.control('blend').isVisible()]).toEqual(['Layer to edit', true])
  })

  it('fits a narrow screen with the longest swap', async () => {
    await ui.page.setViewportSize({ width: 320, height: 568 })
    const many = Array.from({ length: 256 }, (_, i) => i * 0x010101)
    await open({ blend: 'swap', from: many, to: many })
    await ui.control('Add a pair').click()
    expect(await error()).toContain('a list of 1 to 256')
    const overflow = await ui.page
      .locator('.body, .form > div')
      .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth))
    expect(overflow).toEqual([0, 0, 0, 0])
  })

  it.each([
    ['bezier', { bezier: [0.1, 0.9, 0.3, 1.4] }],
    ['steps', { steps: 7, jump: 'start' }],
  ])('keeps the numbers of %s as the arrows pass through each menu of easings', async (_, ease) => {
    const stops = [{ color: 'red', ease }, { color: 'lime', ease: { bezier: [0, 1, 1, 0] } }, 'blue']
    await open({ blend: 'fill', color: stops, duration: 1, ease })
    const before = await defined()
    for (const label of ['ease', 'stop 0 ease', 'stop 1 ease']) {
      await ui.control(label).press('ArrowUp')
      expect(await defined()).not.toEqual(before)
      await press('ArrowDown')
      expect(await defined()).toEqual(before)
    }
  })

  it('refuses a position by the name of its own field, with its limits', async () => {
    await open({ blend: 'add', color: ['red', 'lime', 'blue'], duration: 1 })
    const refusals = [
      ['stop 0 position', '0.9', '0.5 or less'],
      ['stop 1 position', '2', 'from 0 to 1'],
      ['stop 2 position', '0.1', '0.5 or more'],
      ['domain start', '3', '1 or less'],
      ['domain end', '-1', '0 or more'],
    ]
    for (const [label, text, limits] of refusals) {
      await ui.enter(label, text)
      expect(await error()).toBe(`${label} must be in ascending order, so ${limits}, but got ${text}`)
      await press('Escape')
    }
    await ui.enter('stop 0 position', '0.5')
    expect((await defined()).color.stops[0].position).toBe(0.5)
  })

  it.each([
    [{ blend: 'fill', color: ['red', 'blue'], duration: 2 }, 'ArrowUp'],
    [{ blend: 'hue', amount: [0, 90], duration: 2 }, 'ArrowDown'],
  ])('brings the duration back with %j', async (look, key) => {
    await open(look)
    await choose('blend', 'gray')
    await ui.enter('duration', '')
    await expectDefined({ blend: 'gray' })
    await ui.control('blend').press(key)
    await expectDefined(look)
  })

  it('lets the arrows reach a smooth gradient that has an easing', async () => {
    await open({ blend: 'add', color: [{ color: 'red', ease: 'quadIn' }, 'blue'], duration: 1 })
    await ui.control('interpolation').press('ArrowDown')
    expect((await defined()).color.interpolation).toBe('smooth')
  })

  it('disables the × of the last pair, and keeps the focus in the form', async () => {
    await open({ blend: 'swap', from: ['tan', 'red'], to: ['navy', 'lime'] })
    await ui.control('Remove pair 0').press('Enter')
    expect([await ui.control('Remove pair 0').isDisabled(), await focused()]).toEqual([true, 'Add a pair'])
    await press('Enter')
    expect(await ui.control('Remove pair 0').isDisabled()).toBe(false)
  })

  it('gives the focus to no × when a hot reload takes a field away', async () => {
    await open({ blend: 'swap', from: ['tan', 'red'], to: ['navy', 'lime'] })
    await ui.control('to 0').focus()
    await ui.run(() => {
      defineLayers(game.colors, { look: { blend: 'add', color: ['red', 'lime', 'blue'], duration: 1 } })
      game.frame()
    })
    expect(await focused()).toBe('stop 0 ease')
  })
})
