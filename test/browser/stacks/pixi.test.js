import { formatHex, oklch } from 'culori'
import { expect, it } from 'vitest'
import { snippetsOf } from '../../package/consumer.js'
import { describeInBrowser } from '../../support/chromium.js'
import { bundlePage, usePage } from './page.js'

/** The manual's example, with its ticker turned by hand. */
const GAME = `${snippetsOf('docs/other-renderers.md')[0].code}
app.ticker.stop()
app.ticker.minFPS = 0
let now = (app.ticker.lastTime = 0)

function frame(seconds) {
  app.ticker.update((now += seconds * 1000))
  const context = new OffscreenCanvas(400, 200).getContext('2d')
  context.drawImage(app.canvas, 0, 0)
  return [120, 280].map((x) => '#' + [...context.getImageData(x, 100, 1, 1).data.slice(0, 3)].map((byte) => byte.toString(16).padStart(2, '0')).join(''))
}
globalThis.game = { frame, colors, gem, ghost }`

const TURNED = formatHex({ ...oklch('tomato'), h: oklch('tomato').h + 90 })

describeInBrowser("the manual's PixiJS example", () => {
  const opened = usePage(() => bundlePage('game.ts', { 'game.ts': GAME }))

  it('shows colors, alpha and their changes in the frame that makes them', async () => {
    await opened.page.waitForFunction(() => globalThis.game)
    const frames = await opened.page.evaluate(() => {
      const { frame, colors, gem, ghost } = game
      const frames = [frame(1), frame(3)]
      colors.stop(gem)
      colors.set(ghost, 'oklch(0.7 0.1 200)')
      return [...frames, frame(1), frame(1)]
    })
    const teal = formatHex(oklch('oklch(0.7 0.1 200)'))
    expect(frames).toEqual([
      [TURNED, '#999999'],
      ['#ff6347', '#333333'],
      ['#ff6347', teal],
      ['#ff6347', teal],
    ])
  })
})
