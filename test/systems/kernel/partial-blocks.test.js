// The kernel computes all 32 ids of a block once enough of them are alike, and must keep only their results.
import { removeComponent } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { BoxGeometry, Mesh, MeshStandardMaterial } from 'three'
import { describe, expect, test } from 'vitest'
import { BACKENDS, FRAME_TOLERANCE, linearError, seededRandom, setUp } from '../../support/worlds.js'
import { expectNumbers, setUpUploader } from '../three/support.js'

const DT = 1 / 60
const FIRE = new Gradient(['yellow', 'red', '#3338'])
const ICE = new Gradient(['white', 'teal'])

const muted = (random) => Color.srgba(...[0, 1, 2].map(() => 0.3 + 0.4 * random()), 0.5 + 0.5 * random())

const KINDS = {
  still() {},
  'without a base': ({ world, BaseColor }, eid) => removeComponent(world, eid, BaseColor),
  cycling: ({ colors }, eid) => colors.cycleHue(eid, 200),
  'cycling in Hsla'({ colors }, eid) {
    colors.set(eid, colors.get(eid).to('Hsla'))
    colors.cycleHue(eid, 200)
  },
  flashing: ({ colors }, eid) => colors.flash(eid, 'white', { duration: 1 }),
  tweening: ({ colors }, eid) => colors.tween(eid, '#f802', { duration: 0.3 }),
  'tweening in Lcha': ({ colors }, eid) => colors.tween(eid, '#f802', { duration: 0.3, space: 'Lcha' }),
  'tweening with an easing': ({ colors }, eid) =>
    colors.tween(eid, 'tan', { duration: 0.3, ease: 'cubicIn' }),
  'tweening a tint': ({ colors }, eid) => colors.tweenTint(eid, '#f808', { duration: 0.3 }),
  burning: ({ colors }, eid) => colors.playGradient(eid, FIRE, { duration: 0.3 }),
  freezing: ({ colors }, eid) => colors.playGradient(eid, ICE, { duration: 0.3 }),
}

describe.each([0.5, 0.95])('with %f of the ids', (share) => {
  test.each(Object.keys(KINDS))('%s, the others keep to their own colors', (common) => {
    const [simd, scalar] = BACKENDS.map((backend) => {
      const [game, random] = [setUp(backend), seededRandom()]
      const kinds = Object.values(KINDS)
      const ids = Array.from({ length: 700 }, () => game.spawn(muted(random)))
      const history = []
      for (const eid of ids)
        (random() < share ? KINDS[common] : kinds[Math.floor(random() * kinds.length)])(game, eid)
      for (let frame = 0; frame < 10; frame++) {
        // Those that pause drop out of their run, and come back, without becoming dirty.
        for (const eid of ids) if (frame === 3 && random() < 0.02) game.colors.pause(eid)
        if (frame === 6) for (const eid of ids.slice(0, 300)) game.colors.resume(eid)
        game.colors.update(DT)
        const columns = Object.values(game.LinearColor)
        history.push(...ids.map((eid) => Color.linearRgba(...columns.map((column) => column[eid]))))
      }
      return history
    })
    expect(simd.findIndex((color, i) => !(linearError(color, scalar[i]) <= FRAME_TOLERANCE))).toBe(-1)
  })
})

test('a block whose two kinds of entity are adjusted by turns shows each its own color', () => {
  const { colors, spawn, HueShift } = setUp('simd')
  const random = seededRandom()
  const bases = Array.from({ length: 200 }, (_, i) =>
    muted(random)
      .mix('gray', 0.5)
      .to(i % 2 ? 'Srgba' : 'Xyza'),
  )
  const ids = bases.map((base) => spawn(base))
  for (const eid of ids) colors.shiftHue(eid, 0)
  for (const turn of [0, 0, 0, 1, 1, 0, 2, 2, 1]) {
    ids.forEach((eid, i) => (HueShift.degrees[eid] += turn === 2 || i % 2 === turn ? 10 : 0))
    colors.update(0)
    const errors = ids.map((eid, i) =>
      linearError(colors.shown(eid), bases[i].rotateHue(HueShift.degrees[eid])),
    )
    expect(Math.max(...errors)).toBeLessThan(FRAME_TOLERANCE)
  }
})

test.each([
  ['in a row', (i) => Math.floor(i / 37)],
  ['by turns', (i) => i % 3],
  ['in pairs', (i) => (i >> 1) % 5],
  ['with a stranger now and then', (i) => (i % 13 === 0 ? 1 : 0)],
])('siblings %s get the tint of their own parent', (_, groupOf) => {
  const { colors, spawn } = setUp('simd')
  const random = seededRandom()
  const parents = Array.from({ length: 6 }, () => spawn('white'))
  const children = Array.from({ length: 200 }, () => spawn('white'))
  const grandchildren = children.map(() => spawn('white'))
  // Linking the lower level first makes the order start over, and run backward.
  grandchildren.forEach((eid, i) => colors.inherit(eid, children[i - (i % 6)]))
  children.forEach((eid, i) => colors.inherit(eid, parents[groupOf(i)]))
  const tints = parents.map(() => Color.WHITE)
  for (let frame = 0; frame < 12; frame++) {
    colors.tint(parents[frame % 6], (tints[frame % 6] = muted(random)))
    colors.update(0)
    const errors = children.flatMap((eid, i) => [
      linearError(colors.shown(eid), tints[groupOf(i)]),
      linearError(colors.shown(grandchildren[i]), tints[groupOf(i - (i % 6))]),
    ])
    expect(Math.max(...errors)).toBeLessThan(FRAME_TOLERANCE)
  }
})

test('a model whose flash is over shows its new color while its neighbors flash', () => {
  const { colors, spawn, uploader, frame } = setUpUploader('simd')
  const [eid, ...neighbors] = Array.from({ length: 20 }, () => spawn('blue')).reverse()
  const mesh = new Mesh(new BoxGeometry(), new MeshStandardMaterial())
  uploader.bindObject(eid, mesh)
  colors.flash(eid, 'white', { duration: 1 })
  frame(0.5)
  frame(1)
  for (const neighbor of neighbors) colors.flash(neighbor, 'white', { duration: 1 })
  colors.set(eid, 'red')
  frame(DT)
  expectNumbers(mesh.material.color.toArray(), [1, 0, 0])
})
