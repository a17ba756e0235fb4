import { Color, simulateCvd } from 'bitecs-color'
import ColorJs from 'colorjs.io'
import { describe, expect, it } from 'vitest'
import { GAMUT_TOLERANCE } from '../../../src/operations/gamut.ts'
import { NORMAL_VIEW, showView, VIEWS } from '../../../systems/debug/views.ts'
import { partsOf } from '../../../systems/internals.ts'
import { BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'

const asColorJs = (color) => new ColorJs('srgb-linear', color.toArray().slice(0, 3))
const gray = (level, alpha) => Color.linearRgba(level, level, level, alpha)

function clamped(color, max) {
  const [red, green, blue] = color.toArray().map((value) => Math.min(Math.max(value, 0), max))
  return Color.linearRgba(red, green, blue, color.alpha)
}

/** By view: what it makes of the normally shown color, of the one before gamut handling, and of the id. */
const ORACLES = {
  'Normal view': (shown) => shown,
  Protanopia: (shown) => simulateCvd(shown, 'protan'),
  Deuteranopia: (shown) => simulateCvd(shown, 'deutan'),
  Tritanopia: (shown) => simulateCvd(shown, 'tritan'),
  Luminance: (shown) => gray(asColorJs(shown).luminance, shown.alpha),
  'Distinct colors': (shown, _, eid) => Color.dispersed(eid).withAlpha(shown.alpha).toLinear(),
  'Out of gamut': ({ alpha }, raw) =>
    asColorJs(raw).inGamut('srgb-linear', { epsilon: GAMUT_TOLERANCE })
      ? gray(asColorJs(raw).luminance / 4, alpha)
      : Color.linearRgba(1, 0, 1, alpha),
}

describe.each(BACKENDS)('the views of the scene on %s', (backend) => {
  describe.each(['hdr', 'clip', 'map'])('with gamut %s', (gamut) => {
    it.each(VIEWS)('$name changes what is shown, and nothing for good', (view) => {
      const { colors, spawn } = setUp(backend, { gamut })
      const random = seededRandom()
      const entities = Array.from({ length: 300 }, (_, i) => {
        const base = Color.oklcha(random(), random() * 0.2, random() * 360, random())
        const eid = spawn(base)
        if (i % 2 === 1) colors.shiftHue(eid, 50)
        return { eid, raw: base.rotateHue((i % 2) * 50).toLinear() }
      })
      const read = () => entities.map(({ eid }) => ({ base: colors.get(eid), shown: colors.shown(eid) }))
      colors.update(0)
      const before = read()

      showView(partsOf(colors), view)
      colors.update(0)
      entities.forEach(({ eid, raw }, i) => {
        const wanted = ORACLES[view.name](before[i].shown, raw, eid)
        expectColor(colors.shown(eid), clamped(wanted, gamut === 'hdr' ? Infinity : 1))
        expect(colors.get(eid)).toEqual(before[i].base)
      })

      showView(partsOf(colors), NORMAL_VIEW)
      colors.update(0)
      expect(read()).toEqual(before)
    })
  })

  it.each(VIEWS)('$name covers new entities after the stores grew, and stays finite on NaN', (view) => {
    const { colors, spawn, BaseColor } = setUp(backend, { capacity: 32 })
    showView(partsOf(colors), view)
    const eids = Array.from({ length: 100 }, () => spawn('peru'))
    BaseColor.c1[eids[0]] = NaN
    colors.update(0)
    const peru = Color.from('peru').toLinear()
    expectColor(colors.shown(eids[99]), ORACLES[view.name](peru, peru, eids[99]))
    const { r, g, b } = colors.components.LinearColor
    expect([r, g, b].map((column) => Number.isFinite(column[eids[0]]))).toEqual([true, true, true])
  })

  it('counts the corners of the sRGB cube as in gamut, in whichever space they are stored', () => {
    const { colors, spawn } = setUp(backend)
    const corners = ['black', 'white', 'red', 'lime', 'blue', 'cyan', 'magenta', 'yellow'].map(Color.from)
    const stored = ['Srgba', 'Hsla', 'Lcha', 'Oklcha', 'Xyza'].flatMap((space) =>
      corners.map((color) => color.to(space)),
    )
    const eids = stored.map(spawn)
    showView(partsOf(colors), VIEWS.at(-1))
    colors.update(0)
    eids.forEach((eid, i) => expectColor(colors.shown(eid), gray(stored[i].toLinear().luminance / 4, 1)))
  })
})
