import { blend, Color, composite } from 'bitecs-color'
import fc from 'fast-check'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { anyCssString, CSS_STRINGS, mutatedCssString } from '../src/css/css-strings.js'
import { anyColor, expectNear, vividOklch } from '../src/toolkit/colors.js'
import { describeInBrowser, sharedChromium } from '../support/chromium.js'

const premultiplied = ([red, green, blue, alpha]) =>
  [red * alpha, green * alpha, blue * alpha, alpha].map((value) => Math.min(value, 1))

describeInBrowser('colors in Chromium', () => {
  let browser
  let page

  beforeAll(async () => {
    browser = await sharedChromium()
    page = await browser.newPage()
  })

  afterAll(() => page?.close())

  /** The encoded sRGB and alpha that Chromium works out for each text. */
  const compute = (texts) =>
    page.evaluate(
      (list) =>
        list.map((text) => {
          document.body.style.color = ''
          document.body.style.color = `color(from ${text} srgb r g b / alpha)`
          const values = getComputedStyle(document.body).color.match(/none|-?[\d.]+(e[+-]\d+)?/g)
          return [...values, 1].slice(0, 4).map((value) => (value === 'none' ? 0 : Number(value)))
        }),
      texts,
    )

  /** The pixel left by each row of fills, as sRGB from 0 to 1. A fill is a color and a composite operation. */
  const paint = (rows, colorType) =>
    page.evaluate(
      ([list, type]) => {
        const canvas = new OffscreenCanvas(1, 1).getContext('2d', {
          colorType: type,
          willReadFrequently: true,
        })
        return list.map((fills) => {
          canvas.reset()
          for (const [color, operation] of fills) {
            canvas.fillStyle = color
            canvas.globalCompositeOperation = operation
            canvas.fillRect(0, 0, 1, 1)
          }
          const { data } = canvas.getImageData(0, 0, 1, 1, { pixelFormat: `rgba-${type}` })
          return Array.from(data, (value) => (type === 'unorm8' ? value / 255 : value))
        })
      },
      [rows, colorType],
    )

  // Chromium still decodes rec2020 with the camera curve that CSS Color 4 has dropped; colorjs.io judges that one.
  it.each(Object.keys(CSS_STRINGS).filter((kind) => kind !== 'rec2020'))('reads %s alike', async (kind) => {
    const texts = fc.sample(CSS_STRINGS[kind], 200)
    const computed = await compute(texts)
    texts.forEach((text, i) => {
      const linear = Color.srgba(...computed[i])
        .toLinear()
        .toArray()
      // Chromium works in float32 with shorter matrices, and keeps the alpha of the comma syntax in a byte.
      expectNear(Color.from(text).toLinear().toArray(), linear, 3e-3 * Math.max(1, ...linear))
    })
  })

  it('accepts and refuses the same mutated functions', async () => {
    // Left out is where we differ on purpose: what pasting adds, escapes, and a missing closing bracket.
    const texts = [...fc.sample(mutatedCssString, 10_000), ...fc.sample(anyCssString, 500)].filter(
      (text) => text.endsWith(')') && !/[\u00a0\\]|\/\*(?!.*\*\/)|\/\*\//.test(text),
    )
    const supported = await page.evaluate((list) => list.map((text) => CSS.supports('color', text)), texts)
    expect(texts.filter((text, i) => supported[i] !== (Color.tryFrom(text) !== undefined))).toEqual([])
    expect(new Set(supported).size).toBe(2)
  })

  it('paints toCss() as the pixel of toHex(), also out of gamut and in HDR', async () => {
    const opaque = fc.oneof(anyColor, vividOklch).map((color) => color.withAlpha(1))
    const bright = opaque.map((color) => color.withLuminance(1.2))
    const colors = [...fc.sample(opaque, 2000), ...fc.sample(bright, 500)]
    const pixels = await paint(
      colors.map((color) => [[color.toCss(), 'source-over']]),
      'unorm8',
    )
    colors.forEach((color, i) => expectNear(pixels[i], Color.from(color.toHex()).toArray(), 1.01 / 255))
  })

  it('reads the alpha of toCss()', async () => {
    const colors = fc.sample(anyColor, 200)
    const computed = await compute(colors.map((color) => color.toCss()))
    colors.forEach((color, i) => expect(computed[i][3]).toBeCloseTo(color.alpha, 5))
  })

  async function expectAsOnCanvas(combine, operation) {
    // Sixteenths survive premultiplying in float16 exactly, so both sides start from the same numbers.
    const sixteenth = fc.integer({ min: 0, max: 16 }).map((n) => n / 16)
    const color = fc
      .array(sixteenth, { minLength: 4, maxLength: 4 })
      .map((channels) => Color.srgba(...channels))
    const pairs = fc.sample(fc.tuple(color, color), 300)
    const css = ({ red, green, blue, alpha }) => `color(srgb ${red} ${green} ${blue} / ${alpha})`
    const fills = ([source, backdrop]) => [
      [css(backdrop), 'source-over'],
      [css(source), operation],
    ]
    const pixels = await paint(pairs.map(fills), 'float16')
    pairs.forEach(([source, backdrop], i) => {
      const result = combine(source, backdrop, operation, { space: 'Srgba' })
      expectNear(premultiplied(result.toArray()), premultiplied(pixels[i]), 2e-3)
    })
  }

  it.each(
    'multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity'.split(
      ' ',
    ),
  )('blends with %s as the canvas does', (mode) => expectAsOnCanvas(blend, mode))

  it.each(
    'copy source-over destination-over source-in destination-in source-out destination-out source-atop destination-atop xor lighter'.split(
      ' ',
    ),
  )('composites with %s as the canvas does', (operator) => expectAsOnCanvas(composite, operator))
})
