import { crc32 } from 'node:zlib'
import { addComponent, removeComponent, setComponent } from 'bitecs'
import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { expect } from 'vitest'
import { EFFECTS, FIRE, namesOn, populate } from '../scene.js'

export const HIT = new ColorLayer({ blend: 'fill', color: 'white', duration: 0.6, fadeOut: 0.6 })
export const POISON = new ColorLayer({ blend: 'mix', color: 'lime', strength: 0.4, fadeIn: 0.8, fadeOut: 1 })
export const LIFE = new ColorLayer({ blend: 'multiply', color: FIRE, duration: 1.5, hold: true })
export const HOVER = new ColorLayer({ blend: 'add', color: '#335', fadeIn: 0.3, fadeOut: 0.3 })

export const sameIds = (ids) => new Map(ids.map((eid) => [eid, eid]))

/** Every component of `saved(2)` on some entity, and layers in each state. */
export function populateAll(game) {
  const ids = populate(game)
  const { colors } = game
  colors.playLayer(ids.slice(0, 3), HIT)
  colors.playLayer(ids.slice(2, 6), POISON)
  colors.playLayer(ids[2], LIFE, { duration: 0.1 })
  colors.playLayer(ids[4], LIFE)
  colors.update(0.25)
  colors.stopLayer(ids[3], POISON)
  return ids
}

/** A copy whose length and checksum are right again, by zlib's CRC-32. */
export function mend(bytes) {
  const copy = Buffer.from(bytes)
  copy.writeUInt32LE(copy.length, 5)
  copy.writeUInt32LE(crc32(copy.subarray(0, -4)), copy.length - 4)
  return copy
}

/** What a game can see of some entities, without taking a column. */
export const looksOf = (game, ids) =>
  ids.map((eid) => {
    const names = namesOn(game, eid)
    const layers = [HIT, POISON, LIFE].map((layer) => game.colors.hasLayer(eid, layer))
    const shown = names.includes('BaseColor') ? game.colors.shown(eid).toArray() : []
    return { has: [names, layers].join(' '), shown }
  })

/** The kernel sums a lone layer up in either of two ways, which differ in the last bit. */
export function expectSameLooks(actual, expected, backend, message) {
  const tolerance = backend === 'simd' ? 1e-6 : 0
  const isSame = ({ has, shown }, i) =>
    has === expected[i].has &&
    shown.every((value, k) => Math.abs(value - expected[i].shown[k]) <= tolerance * Math.max(1, value))
  const place = actual.findIndex((look, i) => !isSame(look, i))
  expect(actual[place], message).toEqual(expected[place])
}

/** Gives a function that does one random thing to one of `ids`, in any of the ways that a game has. */
export function createPlayer({ world, colors }, random, { callsBack }) {
  const { components } = colors
  const pick = (list) => list[Math.floor(random() * list.length)]
  const anyColor = () =>
    Color.oklch(random(), 0.1 * random(), 360 * random()).to(pick(['Oklcha', 'Srgba', 'Hsla']))
  const timing = () => ({ duration: random() * 0.6, ease: pick(['linear', 'quadOut']) })
  const effects = Object.keys(components).filter((name) => !['BaseColor', 'LinearColor'].includes(name))
  const columns =
    'BaseColor.alpha BaseColor.c1 ColorTween.elapsed ColorTween.repeatDelay ColorGradient.position ColorMix.factor HueShift.speed HueShift.degrees LuminanceShift.period Tint.g Flash.strength ColorClock.speed ColorLayers.strength0'

  const actions = [
    ...Object.values(EFFECTS).map((apply) => (eid) => apply(colors, eid)),
    (eid) => colors.set(eid, anyColor()),
    (eid) => colors.tint(eid, anyColor()),
    (eid) => colors.tween(eid, anyColor(), timing()),
    (eid) => colors.fade(eid, random(), timing()),
    (eid) => colors.flash(eid, anyColor(), { duration: random() * 0.4 }),
    (eid) => colors.playGradient(eid, new Gradient([anyColor(), anyColor()]), timing()),
    (eid) => colors.playLayer(eid, pick([HIT, POISON, LIFE])),
    (eid) => colors.playLayer(eid, pick([HIT, POISON, LIFE]), { strength: random() }),
    (eid) => colors.stopLayer(eid, pick([HIT, POISON, LIFE])),
    (eid) => colors.playLayer(eid, pick([HIT, POISON, LIFE]), { delay: random() }),
    (eid) => colors.ignoreTimeScale(eid, random() < 0.5),
    (eid) => colors.resume(eid),
    (eid) => colors.complete(eid),
    (eid) => colors.stop(eid),
    (eid) => colors.stop(eid, components[pick(effects)]),
    (eid) => removeComponent(world, eid, components[pick([...effects, 'BaseColor'])]),
    (eid) => addComponent(world, eid, components[pick(effects)]),
    (eid) => setComponent(world, eid, components.Tint, { r: random() }),
    inherit,
    inherit,
    write,
    write,
    write,
    write,
  ]
  if (callsBack) {
    const later = (eid, ids) => colors.tweenTint(eid, anyColor(), { ...timing(), onComplete: () => act(ids) })
    actions.push(later, later, later)
  }

  /** Only upward, so that there is no cycle. */
  function inherit(eid, ids) {
    const parent = pick(ids)
    if (parent > eid) colors.inherit(eid, parent)
  }

  function write(eid) {
    const [name, column] = pick(columns.split(' ')).split('.')
    components[name][column][eid] = random()
  }

  const act = (ids) => pick(actions)(pick(ids), ids)
  return act
}
