import { addEntity, createWorld } from 'bitecs'
import { createColorPlugin, Gradient } from 'bitecs-color'
import { readGradient } from 'bitecs-color/palettes'
import Oracle from 'colorjs.io'
import { describe, expect, it } from 'vitest'
import { expectNear } from '../toolkit/colors.js'

const read = (body) => readGradient(`linear-gradient(${body})`)

describe('reading a gradient', () => {
  it('keeps the written stops where no others are needed', () => {
    const stops = ['red', 'lime', 'blue']
    expect(read('red, lime, blue').toJSON()).toEqual(new Gradient(stops, { space: 'Srgba' }).toJSON())
    const json = read('in oklch longer hue, red, white, blue').toJSON()
    expect(json).toMatchObject({ space: 'Oklcha', hue: 'longer', stops: { length: 3 } })
  })

  it.each([
    'linear-gradient(to top left, red, blue)',
    'linear-gradient(-0.25turn in srgb,red 0,blue 100%)',
    'linear-gradient(in srgb 90deg, rgb(255, 0, 0)0%, #00f)',
    '\ufeffbackground-image: LINEAR-GRADIENT(\r\n\tRed, /* to, */\r\n\tBlue\r\n) !important;',
    '"linear-gradient(red, blue)"',
  ])('reads %j as red to blue', (text) => {
    expect(readGradient(text).toJSON()).toEqual(read('red, blue').toJSON())
  })

  it.each([
    'red 20%, blue 70%',
    'red -50%, blue 300%',
    'red 120%, blue',
    'red 40%',
    'red 20%, 30%, blue 70%',
  ])('puts %j on 0..1, also reversed and on an entity', (body) => {
    const gradient = read(body)
    expect(gradient.domain).toEqual([0, 1])
    const world = createWorld()
    const colors = createColorPlugin(world)
    const eid = addEntity(world)
    for (const position of [0, 0.1, 0.25, 0.5, 0.9, 1]) {
      const wanted = gradient.at(position).toArray()
      expectNear(
        gradient
          .reversed()
          .at(1 - position)
          .toArray(),
        wanted,
        1e-9,
      )
      colors.followGradient(eid, gradient, position)
      colors.update(0)
      expectNear(colors.shown(eid).toSrgba().toArray(), wanted, 1e-3)
    }
  })
})

describe('reading a pasted block', () => {
  const wanted = 'linear-gradient(to right, red 0%, blue 100%)'
  const other = 'linear-gradient(gold, teal)'
  const generated = `/* Permalink: https://example.com/editor/#f00+0,00f+100; it's (free */
    background: rgb(1,2,3); /* Old browsers, no ${other} */
    background: url(data:image/svg+xml;base64,PD94//bW+w==);
    background: -moz-linear-gradient(left, gold 0%, teal 100%);
    background: -webkit-gradient(linear, left top, right top, color-stop(0%,gold), color-stop(100%,teal));
    background: -webkit-${other};
    background: -o-${other};
    background: -ms-${other};
    background: ${wanted}; /* W3C, IE10+ */
    filter: progid:DXImageTransform.Microsoft.gradient( startColorstr='#ffd700', endColorstr="#008080",GradientType=1 );`

  it.each([
    generated,
    generated.replaceAll('\n', '\r\n').toUpperCase(),
    generated.replaceAll(/;(?!base64)/g, ''),
    `@media (min-width: 1px) { a:hover, .linear-gradient { font-family: "A", b; ${generated} } }`,
    `.sky{background:red;background:${wanted}}`,
    `background: ${wanted}; background: -webkit-${other}`,
    `background: ${other}; background: ${wanted}`,
    `background: ${wanted}; // was, before:\n// background: ${other};`,
    `a { background: ${wanted} } b { background-image: ${wanted}; }`,
    `background: transparent ${wanted} 0% 0% no-repeat padding-box;`,
    `background: var(--sky, ${wanted});`,
    `{ background: '${wanted}', color: 'white' }`,
    `<div style="background: ${wanted}">`,
    `“\u200b${wanted}”,`,
  ])('finds the standard gradient (%#)', (text) => {
    expect(readGradient(text).toJSON()).toEqual(read('red, blue').toJSON())
  })

  it.each([
    [`a { background: ${wanted} } b { background: ${other} }`, '2 different gradients'],
    [`--day: ${wanted}; --night: ${other};`, '2 different gradients'],
    [`['${wanted}', '${other}']`, '2 different gradients'],
    [`background: ${wanted} !important; background: ${other}`, '2 different gradients'],
    [`background: url("a.png"), ${wanted};`, 'several layers'],
    [`${wanted} ${other}`, 'several layers'],
    ['linear-gradient(red, rgb(0 0 255)) 50%)', 'a ) too many'],
    [`/* cut off\nbackground: ${wanted};`, 'inside a comment'],
    [`background: red; background: -webkit-${other};`, '-webkit-linear-gradient(…) is for old browsers'],
    ['background: red; background: linear-gradient(top, red, blue);', 'like "to top right"'],
    ['a { background: linear-gradient(red, blue; }', 'the closing ) is missing'],
    ['background: -moz-radial-gradient(red, blue); background: red', 'only linear-gradient'],
  ])('refuses %j', (text, cause) => expect(() => readGradient(text)).toThrow(cause))

  it.each(['0px', '0.0EM', '+0rem', '0vmin', '0cqw'])('takes %s for 0%%', (zero) => {
    expect(read(`red -50%, blue ${zero}, lime`).toJSON()).toEqual(read('red -50%, blue 0%, lime').toJSON())
  })

  it.each(['0deg', '0s', '0pixels'])('does not take %s for a position', (zero) => {
    expect(() => read(`red ${zero}, blue`)).toThrow('a percentage or a comma')
  })
})

// Chromium judges the rest, in test/browser. Here it departs from CSS.
describe('beside colorjs.io', () => {
  it.each([
    ['in rec2020, peru, teal', 0.3, ['peru', 'teal', 0.3, { space: 'rec2020' }]],
    ['in oklch, white, seagreen', 0.3, ['white', 'seagreen', 0.3, { space: 'oklch' }]],
    ['in lch, gray, blue', 0.6, ['gray', 'blue', 0.6, { space: 'lch' }]],
    ['red, 25%, oklch(0.6 0.1 300)', 0.25, ['red', 'oklch(0.6 0.1 300)', 0.5, { space: 'oklab' }]],
    ['in hsl longer hue, red, 25%, orange', 0.25, ['red', 'orange', 0.5, { space: 'hsl', hue: 'longer' }]],
  ])('mixes %j alike', (body, position, mix) => {
    const { coords } = Oracle.mix(...mix).to('srgb')
    expectNear(read(body).at(position).toSrgba().toArray(), [...coords, 1], 2e-3)
  })
})

describe('refusing a gradient', () => {
  it.each([
    ['red 10px, blue', '"10px" is a length'],
    ['red, 2em, blue', '"2em" is a length'],
    ['red 0.5, blue', 'a percentage or a comma, but got "0.5"'],
    ['red calc(10% + 1px), blue', 'a percentage or a comma'],
    ['red blue', 'a percentage or a comma, but got "blue"'],
    ['red 1e999%, blue', 'a position is within'],
    ['red 1% 2% 3%, blue', 'at most two positions'],
    ['10% red, blue', 'starts with its color'],
    ['red, 10%, 20%, blue', 'between two colors'],
    ['red, 10%', 'between two colors'],
    ['red,, blue', 'a color is missing'],
    ['to right', 'no color'],
    ['to right red, blue', 'with a comma after it'],
    ['in constructor, red, blue', 'one of srgb'],
    ['in oklab longer hue, red, blue', 'alone take a way around'],
    ['red, tomatoe', 'did you mean "tomato"?'],
    ['var(--a), blue', 'var() needs a browser'],
    ['red, blue), url(a.png', 'give one gradient'],
    ['red, rgb(0 0 255', 'the closing ) is missing'],
    [`red${', red'.repeat(1024)}`, 'at most 1024 stops'],
    ['red'.padEnd(65_536), 'at most 65536 characters'],
  ])('names the cause (%#)', (body, cause) => expect(() => read(body)).toThrow(cause))

  it.each([
    ['radial-gradient(red, blue)', 'only linear-gradient'],
    ['repeating-linear-gradient(red, blue 10%)', 'only linear-gradient'],
    ['', 'it is empty'],
    [undefined, 'must be a string'],
  ])('refuses %j', (text, cause) => expect(() => readGradient(text)).toThrow(cause))
})
