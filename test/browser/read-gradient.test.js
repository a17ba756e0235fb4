import { Gradient } from 'bitecs-color'
import { readGradient } from 'bitecs-color/palettes'
import fc from 'fast-check'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { describeInBrowser, sharedChromium } from '../support/chromium.js'

const WIDTH = 200
/** In bytes. Chromium dithers, and rounds before it blends with the page. */
const TOLERANCE = 2.5

const POSITIONS = [
  'red, blue',
  'red',
  'red 30%, gold, lime, blue 80%, white',
  'red 0 20%, gold 20% 70%, blue 0',
  'red -50%, gold 0px, 0em, lime 0vw 40%, blue',
  'red 60%, gold 20%, lime, blue',
  'red -50%, lime, blue 180%',
  'red 120%, blue 150%',
  'red 50%, blue 50%',
  'red, transparent, #00f8',
  'red, 10%, blue',
  'black, 3%, white',
  'black, 85%, white',
  'red, 50%, blue',
  'red 20%, 0%, blue',
  'red, 100%, blue',
  'red, 70%, lime 40%, blue',
  'red, 20%, gold, lime, 90%, blue',
  'red, gold, 20%, blue',
  'red, gold, 80%, lime, blue',
  '#f000, 25%, blue 60% 70%, 95%, #0f08',
]

const COLORS = [
  'hsl(20 80% 50%), hwb(200 10% 20%)',
  'red, oklch(0.6 0.1 250)',
  'color(srgb 1 0 0), blue',
  'lab(60 40 30), teal',
  'rgb(none 200 0), rgb(255 0 100)',
  'rgb(255 0 0 / none), rgb(0 0 255 / 0.4)',
  'in oklch, red, oklch(0.7 0.1 none), blue',
  'in oklch, oklch(0.8 0 0), oklch(0.6 0.1 200)',
  'in oklch, lch(none 30 100), oklch(0.6 0.1 200)',
  'in hsl, hsl(120 0% 50%), blue',
  'in hsl, hsl(none 50% 50%), blue',
  'in hsl longer hue, red, red',
  'in hsl longer hue, red 20%, blue 70%',
  'in hsl longer hue, red 0 50%, blue',
  'in srgb, rgb(none 200 0), rgb(255 0 100)',
  'in hsl, red, white, blue',
  'in hsl increasing hue, blue, 70%, lime',
  'in oklch, tomato, 30%, steelblue',
]

// Chromium decodes rec2020 with the camera curve that CSS Color 4 has dropped; colorjs.io judges that one.
const SPACES =
  'srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb lab oklab xyz xyz-d50 xyz-d65'.split(
    ' ',
  )
const ARCS = ['hsl', 'hwb', 'lch', 'oklch'].flatMap((space) =>
  ['shorter', 'longer', 'increasing', 'decreasing'].map((arc) => `${space} ${arc} hue`),
)
// Not white: in lch and oklch, Chromium's rounding gives it a hue.
const METHODS = [...SPACES, ...ARCS].map((method) => `in ${method}, peru, #58b8, seagreen, rosybrown`)

describeInBrowser('readGradient beside Chromium', () => {
  let browser
  let page

  beforeAll(async () => {
    browser = await sharedChromium()
    page = await browser.newPage({ viewport: { width: WIDTH, height: 400 } })
  })

  afterAll(() => page?.close())

  /** One row of RGBA bytes for each gradient, as painted on a black page. */
  async function paint(texts) {
    const rows = texts.map((text) => `<div style="height: 1px; background: ${text}"></div>`)
    await page.setContent(`<body style="margin: 0; background: black">${rows.join('')}`)
    const screenshot = await page.screenshot()
    return page.evaluate(
      async ([bytes, count]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]))
        const canvas = new OffscreenCanvas(image.width, count).getContext('2d')
        canvas.drawImage(image, 0, 0)
        return Array.from({ length: count }, (_, y) => canvas.getImageData(0, y, image.width, 1).data.join())
      },
      [[...screenshot], texts.length],
    )
  }

  /** The largest difference from a painted row, after the gradient has been saved and loaded. */
  function strayOf(text, row) {
    const gradient = Gradient.fromJSON(JSON.parse(JSON.stringify(readGradient(text))))
    const pixels = row.split(',').map(Number)
    const differences = Array.from({ length: WIDTH }, (_, x) => {
      const { red, green, blue, alpha } = gradient.at((x + 0.5) / WIDTH).toSrgba()
      return [red, green, blue].map((value, i) =>
        Math.abs(Math.min(Math.max(value, 0), 1) * alpha * 255 - pixels[x * 4 + i]),
      )
    })
    return Math.max(...differences.flat())
  }

  async function expectSamePixels(bodies) {
    const texts = bodies.map(
      (body) => `linear-gradient(to right${body.startsWith('in ') ? '' : ','} ${body})`,
    )
    const rows = await paint(texts)
    const strays = texts.map((text, i) => [text, strayOf(text, rows[i])])
    expect(strays.filter(([, stray]) => !(stray <= TOLERANCE))).toEqual([])
  }

  it('places stops and hints alike', () => expectSamePixels(POSITIONS))
  it('mixes legacy, modern and missing channels alike', () => expectSamePixels(COLORS))
  it('mixes alike in each space and around each arc', () => expectSamePixels(METHODS))

  it('paints random stops and hints alike', () => {
    const percent = fc.integer({ min: -20, max: 120 }).map((value) => `${value}%`)
    const color = fc.constantFrom('red', 'teal', 'white', '#fc08', 'transparent', 'oklch(0.6 0.1 300)')
    const stop = fc.tuple(color, fc.array(percent, { maxLength: 2 })).map((words) => words.flat().join(' '))
    const rest = fc.array(fc.tuple(fc.option(percent, { freq: 2 }), stop), { minLength: 1, maxLength: 4 })
    const body = fc.tuple(stop, rest).map((parts) => parts.flat(2).filter(Boolean).join(', '))
    // Unless the space is named, Chromium works out hints in sRGB even where it mixes in Oklab.
    const space = fc.constantFrom('srgb', 'oklab')
    return expectSamePixels(
      fc.sample(fc.noBias(fc.tuple(space, body)), 80).map((parts) => `in ${parts.join(', ')}`),
    )
  })

  it('takes the same units for a zero position', async () => {
    const units = 'px pt pc cm mm q in em rem ex rex ch rch ic ric lh rlh cap rcap deg s fr x dpi rpx'.split(
      ' ',
    )
    for (const box of ['v', 'sv', 'lv', 'dv', 'cq'])
      units.push(...['w', 'h', 'i', 'b', 'min', 'max', 'x'].map((side) => box + side))
    await expectSameVerdicts(units.map((unit) => `linear-gradient(red 0${unit}, blue)`))
  })

  it('accepts and refuses the same words', async () => {
    const word = fc.constantFrom(
      ...'to left top 90deg 0 in oklch srgb longer hue red #00f 20% , , ,'.split(' '),
    )
    const words = fc.array(word, { maxLength: 5 }).map((list) => list.join(' '))
    const frames = [(text) => text, (text) => `${text}, red, blue`, (text) => `red ${text} blue`]
    const texts = fc
      .sample(fc.noBias(words), 1500)
      .flatMap((text) => frames.map((frame) => `linear-gradient(${frame(text)})`))
    await expectSameVerdicts(texts)
  })

  async function expectSameVerdicts(texts) {
    const supported = await page.evaluate(
      (list) => list.map((text) => CSS.supports('background-image', text)),
      texts,
    )
    function reads(text) {
      try {
        return readGradient(text) instanceof Gradient
      } catch {
        return false
      }
    }
    expect([...new Set(texts.filter((text, i) => supported[i] !== reads(text)))]).toEqual([])
    expect(new Set(supported).size).toBe(2)
  }
})
