import fc from 'fast-check'

const decimal = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000)
const orNone = (value) => fc.oneof({ arbitrary: value, weight: 9 }, fc.constant('none'))
const percentage = (min, max) => decimal(min, max).map((n) => `${n}%`)

/** A number from 0 to `full`, or from `-full` if `signed`, also as a percentage. */
const channel = (full, signed = false) =>
  orNone(fc.oneof(decimal(signed ? -full : 0, full), percentage(signed ? -100 : 0, 100)))

const angle = fc.oneof(
  decimal(-720, 720),
  decimal(-720, 720).map((n) => `${n}deg`),
  decimal(-800, 800).map((n) => `${n}grad`),
  decimal(-7, 7).map((n) => `${n}rad`),
  decimal(-2, 2).map((n) => `${n}turn`),
)

const slashAlpha = fc.oneof(fc.constant([]), fc.tuple(fc.constant('/'), channel(1)))

const modern = (opening, ...channels) =>
  fc.tuple(...channels, slashAlpha).map((parts) => `${opening}${parts.flat().join(' ')})`)

const legacy = (name, ...values) => fc.tuple(...values).map((list) => `${name}(${list.join(', ')})`)
const share = percentage(0, 100)
const predefined = (name) => modern(`color(${name} `, channel(1), channel(1), channel(1))

/** Valid CSS colors by kind, with each channel in its usual range. */
export const CSS_STRINGS = {
  hex: fc.stringMatching(/^#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$/),
  rgb: modern('rgb(', channel(255), channel(255), channel(255)),
  'rgb with commas': fc.oneof(
    legacy('rgb', share, share, share),
    legacy('rgba', decimal(0, 255), decimal(0, 255), decimal(0, 255), decimal(0, 1)),
  ),
  hsl: modern('hsl(', orNone(angle), channel(100), channel(100)),
  'hsl with commas': fc.oneof(legacy('hsl', angle, share, share), legacy('hsla', angle, share, share, share)),
  hwb: modern('hwb(', orNone(angle), channel(100), channel(100)),
  lab: modern('lab(', channel(100), channel(125, true), channel(125, true)),
  lch: modern('lch(', channel(100), channel(150), orNone(angle)),
  oklab: modern('oklab(', channel(1), channel(0.4, true), channel(0.4, true)),
  oklch: modern('oklch(', channel(1), channel(0.4), orNone(angle)),
  ...Object.fromEntries(
    'srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb rec2020 xyz xyz-d50 xyz-d65'
      .split(' ')
      .map((name) => [name, predefined(name)]),
  ),
}

export const anyCssString = fc.oneof(...Object.values(CSS_STRINGS))

const SCRAPS = [
  ...'()/,.%#+-e; 019\t\\\u00a0\u212a'.split(''),
  'none',
  'deg',
  'e999',
  'e-999',
  '/*',
  '*/',
  'rgb(',
  '',
]

/** Valid colors with up to three stretches replaced by scraps of CSS. */
export const mutatedCssString = fc
  .tuple(
    fc.oneof({ arbitrary: anyCssString, weight: 9 }, fc.constantFrom('tomato', 'black', 'transparent')),
    fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.constantFrom(...SCRAPS)), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([valid, edits]) =>
    edits.reduce((text, [place, length, scrap]) => {
      const at = place % (text.length + 1)
      return text.slice(0, at) + scrap + text.slice(at + length)
    }, valid),
  )
