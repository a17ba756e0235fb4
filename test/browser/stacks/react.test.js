import { expect, it } from 'vitest'
import { filesOf } from '../../package/consumer.js'
import { describeInBrowser } from '../../support/chromium.js'
import { createModel } from '../three/model.js'
import { BLACK, BLUE, expectPixels, LIME, RED, TOMATO, WHITE } from '../three/renderers.js'
import { bundlePage, usePage } from './page.js'

describeInBrowser("the manual's React Three Fiber recipes, under StrictMode", () => {
  const opened = usePage(async () => ({
    ...(await bundlePage('react-game.jsx', filesOf('docs/react.md', 'tsx'))),
    '/knight.gltf': createModel(),
  }))

  async function play(script) {
    await opened.page.evaluate(() => game.show())
    return opened.page.evaluate(script, await opened.page.evaluateHandle(() => game))
  }

  it('colors a material from the first frame, at the right speed, and follows the entity', async () => {
    const { frames, binds, written } = await play(
      async ({ h, cell, show, frame, spawn, remove, colors, uploader, Gem }) => {
        const [first, second] = [spawn('hsl(0 100% 50%)'), spawn('tomato')]
        colors.cycleHue(first, 120)
        const { bind } = uploader
        const binds = []
        uploader.bind = (eid, material) => {
          binds.push(eid)
          bind(eid, material)
        }
        await show(cell(0, h(Gem, { eid: first })))
        uploader.bind = bind
        const frames = [...frame(1), ...frame(1, 1)]
        await show(cell(0, h(Gem, { eid: second })))
        frames.push(...frame(1), ...frame(1, 1))
        remove(second)
        const recycled = spawn('blue')
        await show(cell(0, h(Gem, { eid: recycled }), 'another key'))
        frames.push(...frame(1))
        await show()
        colors.set(recycled, 'red')
        colors.update(1)
        return { frames, binds, written: uploader.upload() }
      },
    )
    expect(binds, 'StrictMode runs the effect twice').toHaveLength(2)
    expectPixels(frames, [RED, LIME, TOMATO, TOMATO, BLUE])
    expect(written).toBe(0)
  })

  it('binds each clone of a model that suspends, also if one died meanwhile, and keeps them through a render', async () => {
    const frames = await play(async ({ h, cell, show, frame, spawn, remove, colors, Knight }) => {
      const ids = [spawn('red'), spawn('blue'), spawn('lime')]
      const knights = () => ids.map((eid, i) => cell(2 * i, h(Knight, { eid })))
      const loading = show(...knights())
      remove(ids[2])
      await loading
      const first = frame(6)
      await show(...knights())
      colors.flash(ids[0], 'white', { duration: 1 })
      return [first, frame(6)]
    })
    const others = [
      [0, 0, 137],
      [0, 0, 188],
      [188, 188, 137],
      [137, 255, 188],
    ]
    expectPixels(frames, [
      [[188, 0, 0], [137, 0, 0], ...others],
      [WHITE, WHITE, ...others],
    ])
  })

  it("colors drei's instances in the same frame, where bindInstance cannot, and fades a plain one", async () => {
    const frames = await play(async ({ h, cell, show, frame, spawn, colors, Spark, Sparks, Swarm }) => {
      const [overwritten, a, b, faded] = ['red', 'lime', 'blue', 'rgb(255 0 0 / 0.6)'].map(spawn)
      const scene = (...sparks) =>
        show(h(Sparks, { eid: overwritten }, ...sparks), cell(3, h(Swarm, { eid: faded })))
      const [sparkA, sparkB] = [cell(1, h(Spark, { eid: a })), cell(2, h(Spark, { eid: b }))]
      // drei counts its instances in a render of its own, and places them by the frame before.
      await scene([sparkA, sparkB])
      await scene([sparkA, sparkB])
      frame(0)
      const first = frame(4)
      await scene([sparkB])
      await scene([sparkB])
      colors.set(b, 'tomato')
      return [first, frame(4)]
    })
    expectPixels(frames, [
      [WHITE, LIME, BLUE, [153, 0, 0]],
      [WHITE, BLACK, TOMATO, [153, 0, 0]],
    ])
  })

  it('treats the props of a bound material as the manual says', async () => {
    const frames = await play(async ({ h, cell, show, frame, spawn, colors, flag, Square }) => {
      const kinds = [{ call: 'bind' }, { call: 'bindObject' }, { call: 'bindObject', onUpdate: flag }]
      const ids = kinds.map(() => spawn('yellow'))
      const frames = []
      async function render(props, color) {
        await show(...kinds.map((kind, i) => cell(i, h(Square, { eid: ids[i], ...kind, ...props }))))
        if (color) for (const eid of ids) colors.set(eid, color)
        frames.push(frame(3))
      }
      const [FRONT, BACK] = [0, 1]
      await render({ color: 'white', side: FRONT })
      await render({ color: 'white', side: FRONT })
      await render({ color: 'cyan', side: FRONT })
      await render({ color: 'white', side: FRONT }, 'red')
      await render({ color: 'white', side: BACK })
      await render({ args: [{ color: 'blue' }] }, 'lime')
      return frames
    })
    const [YELLOW, CYAN] = [
      [255, 255, 0],
      [0, 255, 255],
    ]
    expectPixels(frames, [
      [YELLOW, YELLOW, YELLOW],
      [YELLOW, YELLOW, YELLOW],
      [CYAN, LIME, LIME],
      [RED, RED, RED],
      [BLACK, RED, BLACK],
      [BLUE, BLUE, BLUE],
    ])
  })
})
