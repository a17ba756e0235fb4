import { addComponent, getAllEntities, hasComponent } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { expect } from 'vitest'

export const FIRE = new Gradient(['yellow', 'red', '#0000'])
export const HEALTH = new Gradient([
  [0, 'red'],
  [30, 'gold'],
  [100, 'lime'],
])

/** Between them, these put every input component on an entity. */
export const EFFECTS = {
  tween: (colors, eid) =>
    colors.tween(eid, 'navy', { duration: 0.7, ease: 'backOut', repeat: 2, repeatDelay: 0.1, yoyo: true }),
  delayedTween: (colors, eid) =>
    colors.tween(eid, '#0f08', {
      duration: 1,
      delay: 0.8,
      ease: { bezier: [0.4, 0, 0.2, 1] },
      space: 'Oklcha',
      hue: 'longer',
    }),
  fade: (colors, eid) => colors.fade(eid, 0.25, { duration: 2, ease: { steps: 7 } }),
  playGradient: (colors, eid) => colors.playGradient(eid, FIRE, { duration: 1.3, repeat: Infinity }),
  followGradient: (colors, eid) => colors.followGradient(eid, HEALTH, 42),
  mix(colors, eid) {
    colors.mix(eid, 'skyblue', 0.2, { space: 'Hsla', hue: 'increasing' })
    colors.tweenMix(eid, 0.9, { duration: 2 })
  },
  cycleHue: (colors, eid) => colors.cycleHue(eid, 77),
  tweenHue: (colors, eid) => colors.tweenHue(eid, 200, { duration: 1.5, ease: 'sineInOut' }),
  pulse: (colors, eid) => colors.pulse(eid, { amount: 0.2, period: 0.9, phase: 0.1, wave: 'triangle' }),
  tweenLuminance: (colors, eid) => colors.tweenLuminance(eid, -0.1, { duration: 1.5 }),
  tweenTint: (colors, eid) => colors.tweenTint(eid, '#80c0ffc0', { duration: 2 }),
  flash: (colors, eid) => colors.flash(eid, 'white', { duration: 1.25 }),
  slowed(colors, eid) {
    colors.cycleHue(eid, 90)
    colors.setSpeed(eid, 0.5)
  },
  paused(colors, eid) {
    colors.flash(eid, 'cyan', { duration: 0.1 })
    colors.pause(eid)
  },
}

/** An entity for each effect, and a chain of three whose parents have the higher ids. Returns the ids. */
export function populate({ world, colors, spawn }, tag) {
  const ids = Object.values(EFFECTS).map((apply, i) => {
    const eid = spawn(i % 2 === 0 ? 'tomato' : Color.oklch(0.7, 0.1, 25 * i))
    apply(colors, eid)
    return eid
  })
  const [leaf, branch, root] = ['white', 'gold', 'teal'].map(spawn)
  colors.inherit(leaf, branch)
  colors.inherit(branch, root)
  colors.tweenTint(root, 'orchid', { duration: 2 })
  colors.fade(branch, 0.5, { duration: 2 })
  ids.push(leaf, branch, root)
  if (tag) for (const eid of ids) addComponent(world, eid, tag)
  return ids
}

/** The names of the plugin's components that an entity has. */
export const namesOn = ({ world, colors }, eid) =>
  Object.keys(colors.components).filter((name) => hasComponent(world, eid, colors.components[name]))

/** Every entity's components and their values. */
export const stateOf = (game) =>
  getAllEntities(game.world).map((eid) =>
    namesOn(game, eid).map((name) => [
      name,
      Object.values(game.colors.components[name]).map((column) => column[eid]),
    ]),
  )

/** Holds the copies in `idMap` to the same components and the very same colors as their originals. */
export function expectSameWorlds(sender, receiver, idMap, ids = [...idMap.keys()]) {
  const look = (game, eid) => [namesOn(game, eid), game.colors.shown(eid).toArray()]
  expect(ids.length).toBeGreaterThan(0)
  expect(ids.map((eid) => look(receiver, idMap.get(eid)))).toEqual(ids.map((eid) => look(sender, eid)))
}
