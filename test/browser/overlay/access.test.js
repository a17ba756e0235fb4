import { wcagContrast } from 'culori'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../../support/chromium.js'
import { useGamePage } from './driver.js'

const HOSTILE_CSS = `
  *, ::before, ::after {
    color: red !important; background: lime !important; font: italic 40px/3 serif !important;
    letter-spacing: 5px !important; text-transform: uppercase !important; direction: rtl !important;
    visibility: hidden !important; pointer-events: none !important; box-sizing: content-box !important;
    --back: red !important; --text: red !important; --color: red !important;
  }
  body * {
    display: none !important; position: static !important; opacity: 0.1 !important; zoom: 3 !important;
    margin: 30px !important; padding: 30px !important; width: 5px !important; transform: scale(2) !important;
  }
  body ::before { content: 'x' !important }`

/** In the page: each text, icon and field border of the panel, with its color and the one behind it. */
function listInk() {
  function behind(element) {
    const { backgroundColor } = getComputedStyle(element)
    return backgroundColor === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : backgroundColor
  }
  const all = document.querySelector('bitecs-color-overlay').shadowRoot.querySelectorAll('*')
  return [...all]
    .filter((element) => element.checkVisibility())
    .flatMap((element) => {
      const style = getComputedStyle(element)
      const hasText = [...element.childNodes].some((node) => node instanceof Text)
      const inks = [
        (hasText || element.matches('select, .field input, [type=search]')) && [style.color, 4.5],
        element.placeholder && [getComputedStyle(element, '::placeholder').color, 4.5],
        element.matches('.icon') && [style.stroke, 3],
        element.matches('.chart') && [style.fill, 3],
        element.matches('select, .field, [type=search]') && [style.borderTopColor, 3],
      ]
      const name = `${element.localName}.${element.getAttribute('class')}`
      return inks.filter(Boolean).map(([ink, least]) => ({ name, ink, least, back: behind(element) }))
    })
}

/** In the page: the place and the whole computed style of the panel's host and of each element in it. */
function listLooks() {
  const host = document.querySelector('bitecs-color-overlay')
  return [host, ...host.shadowRoot.querySelectorAll('*')].map((element) => {
    const style = getComputedStyle(element)
    const names = [...style].filter((name) => !name.startsWith('--'))
    const values = names.map((name) => `${name}: ${style.getPropertyValue(name)}`)
    return [JSON.stringify(element.getBoundingClientRect()), ...values].join('\n')
  })
}

describeInBrowser('the overlay on any page, for anyone', () => {
  const ui = useGamePage()
  const press = async (...keys) => {
    for (const key of keys) await ui.page.keyboard.press(key)
  }
  const box = () => ui.page.locator('.panel').boundingBox()

  it('reaches every control with Tab, and marks the focus', async () => {
    await ui.run(() => startBusy())
    await ui.page.locator('details').evaluate((details) => (details.open = true))
    const controls = await ui.page.locator(':is(button, input, select, summary, .list):visible').all()
    expect(controls.length).toBeGreaterThan(35)
    for (const control of controls) {
      await press('Tab')
      const state = await control.evaluate((element) => ({
        isFocused: element.matches(':focus'),
        outline: getComputedStyle(element.closest('.field') ?? element).outlineStyle,
        hasName: Boolean(element.ariaLabel ?? element.textContent),
      }))
      expect(state).toEqual({ isFocused: true, outline: 'solid', hasName: true })
    }
  })

  it('filters, selects, edits, closes and opens by keyboard alone', async () => {
    await ui.run(() => startBusy())
    await press('Tab', 'Tab', 'Space', 'Tab', 'Tab', 'Tab', 'ArrowDown', 'Tab', 'g', 'Tab', 'Tab', 'Tab')
    await press('End', 'Home', 'ArrowDown')
    expect(await ui.page.locator('.list').getAttribute('aria-activedescendant')).toBe('entity-3')
    await press('Tab', 'r', 'e', 'd', 'Enter')
    expect(await ui.run(() => game.colors.get(3).toHex())).toBe('#ff0000')
    await press('Tab', 'Tab', 'Tab', 'Tab', 'ArrowUp')
    expect(await ui.run(() => game.colors.components.HueShift.degrees[3])).toBe(185)
    await press('Escape')
    expect(await ui.text('.summary')).toBe('Paused · Protanopia')
    await press('Enter')
    expect(await ui.run(() => game.overlay.open)).toBe(true)
  })

  it("keeps typing and clicks from the game, and lets the game's shortcuts through elsewhere", async () => {
    await ui.run(() => {
      startBusy()
      game.heard = []
      for (const type of ['keydown', 'pointerdown', 'click'])
        addEventListener(type, (event) => game.heard.push(event.key ?? type))
    })
    await ui.control('Filter by text').click()
    await press('w', 'Space', 'Escape')
    await ui.control('Pause').click()
    await press('Space', 'F2')
    expect(await ui.run(() => [game.heard, game.overlay.open])).toEqual([['F2'], true])
  })

  it('meets WCAG AA contrast, with a warning, an error and a pause, and closed', async () => {
    await ui.run(() => startBusy())
    await ui.enter('Base color', 'oklch(0.9 0.4 140)')
    await ui.enter('Tint color', 'nope')
    await ui.page.getByText('In all ten spaces').click()
    await ui.control('Pause').click()
    await ui.page.locator('#entity-3').hover()
    const inks = await ui.run(listInk)
    expect(inks.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['p.error', 'p.warning', 'span.effects']),
    )
    await ui.run(() => (game.overlay.open = false))
    inks.push(...(await ui.run(listInk)))
    const isOpaque = (color) => color.startsWith('rgb(')
    const passes = ({ ink, back, least }) =>
      isOpaque(ink) && isOpaque(back) && wcagContrast(ink, back) >= least
    expect(inks.filter((ink) => !passes(ink))).toEqual([])
  })

  it("looks the same under the page's hostile CSS", async () => {
    await ui.run(() => startBusy())
    const before = await ui.run(listLooks)
    await ui.run((css) => {
      const sheet = new CSSStyleSheet()
      sheet.replaceSync(css)
      document.adoptedStyleSheets = [sheet]
    }, HOSTILE_CSS)
    expect(await ui.run(() => getComputedStyle(document.body).color)).toBe('rgb(255, 0, 0)')
    expect(await ui.run(listLooks)).toEqual(before)
    await ui.page.locator('#entity-3').click()
    expect(await ui.selected()).toBe(3)
  })

  it('neither styles nor moves anything on the page', async () => {
    const look = () =>
      ui.run(() => {
        const button =
          document.querySelector('button') ?? document.body.appendChild(document.createElement('button'))
        button.className = 'panel row square'
        return [document.body, button].map((element) => {
          const style = getComputedStyle(element)
          return Array.from(style, (name) => `${name}: ${style.getPropertyValue(name)}`)
        })
      })
    const before = await look()
    await ui.run(() => startBusy())
    expect(await look()).toEqual(before)
  })

  it.each([
    [320, 568],
    [844, 390],
  ])('fits a screen of %i by %i, with the selected entity in view', async (width, height) => {
    await ui.page.setViewportSize({ width, height })
    await ui.run(() => startBusy())
    const panel = await box()
    const shown = await ui.page.locator('.result').boundingBox()
    const heading = await ui.page.locator('h2').boundingBox()
    const margins = [panel.x, panel.y, width - panel.x - panel.width, height - panel.y - panel.height]
    expect(Math.min(...margins)).toBe(8)
    expect(heading.y).toBeGreaterThan(panel.y)
    expect(shown.y + shown.height).toBeLessThan(panel.y + panel.height)
    expect(await ui.page.locator('.body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0)
  })

  it('leaves the middle of any screen free, and its controls in view', async () => {
    await ui.run(() => startBusy())
    const screens = [
      '360×720',
      '390×720',
      '560×800',
      '600×960',
      '667×375',
      '760×1000',
      '768×1024',
      '1000×600',
    ]
    for (const screen of screens) {
      const [width, height] = screen.split('×').map(Number)
      await ui.page.setViewportSize({ width, height })
      const covering = await ui.run(() => {
        // Only a new selection scrolls.
        game.overlay.select(undefined)
        game.overlay.select(2)
        const root = document.querySelector('bitecs-color-overlay').shadowRoot
        const hidden = [...root.querySelectorAll('.controls > *, h2, .result')].filter((element) => {
          const { x, y, width: across, height: down } = element.getBoundingClientRect()
          return !element.contains(root.elementFromPoint(x + across / 2, y + down / 2))
        })
        const middle = document.elementFromPoint(innerWidth / 2, innerHeight / 2).localName
        return { middle, hidden: hidden.map((element) => element.outerHTML) }
      })
      expect({ screen, ...covering }).toEqual({ screen, middle: 'html', hidden: [] })
    }
  })

  it('gives the arrows back to the game once Escape has closed it', async () => {
    await ui.run(() => {
      startBusy()
      game.heard = []
      addEventListener('keydown', (event) => game.heard.push(event.key))
    })
    await ui.control('Pause').focus()
    await press('ArrowUp', 'Escape', 'ArrowLeft', 'Enter')
    expect(await ui.run(() => [game.heard, game.overlay.open])).toEqual([['ArrowLeft'], true])
  })

  it('stays inside a parent that has layout containment', async () => {
    await ui.run(() => {
      const parent = document.body.appendChild(document.createElement('div'))
      Object.assign(parent.style, { contain: 'layout', width: '600px', height: '300px' })
      startBusy({ parent })
    })
    expect(await box()).toEqual({ x: 248, y: 16, width: 352, height: 284 })
  })
})
