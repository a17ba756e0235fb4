import { removeEntity, resetWorld } from 'bitecs'
import { Color, ColorLayer } from 'bitecs-color'
import { createOverlay } from 'bitecs-color/debug'
import { viridis } from 'bitecs-color/palettes'
import { createUploader } from 'bitecs-color/three'
import { AmbientLight, MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { hasBit } from '../../../components/storage/bits.ts'
import { Entities } from '../../../systems/debug/facts/entities.ts'
import { NORMAL_VIEW, showView } from '../../../systems/debug/views.ts'
import { CATEGORY_SLOTS } from '../../../systems/debug/views/value-colors.ts'
import { listViews } from '../../../systems/debug/views/value-options.ts'
import { READS_PER_FRAME } from '../../../systems/debug/views/value-view.ts'
import { partsOf } from '../../../systems/internals.ts'
import { BACKENDS, setUp } from '../../support/worlds.js'

const [GRAY, MAGENTA, WHITE] = ['#484848', '#ff00ff', '#ffffff']
/** From matplotlib's table. */
const [DARK, FIFTH, MIDDLE, BRIGHT] = ['#440154', '#414487', '#21918c', '#fde725']

/** One entity for each value, under a view of `data`. A function in `data` is called. */
function watch(backend, values, range) {
  const game = setUp(backend, { capacity: 32 })
  const parts = partsOf(game.colors)
  const data = new Map()
  const add = (value, color = 'peru') => {
    const eid = game.spawn(color)
    data.set(eid, value)
    return eid
  }
  const eids = values.map((value) => add(value))
  const asked = []
  function value(eid) {
    asked.push(eid)
    return typeof data.get(eid) === 'function' ? data.get(eid)() : data.get(eid)
  }
  showView(parts, listViews(new Entities(game.colors), { Data: { value, range } }).at(-1))
  const { view } = parts
  const read = (list = eids) => (game.colors.update(0), list.map((eid) => game.colors.shown(eid).toHex()))
  const frame = (list) => (view.advance(), read(list))
  return { ...game, parts, view, data, eids, asked, add, read, frame }
}

describe.each(BACKENDS)('a view by value on %s', (backend) => {
  it.each([
    ['from the least to the greatest', [-10, 0, 15, 40], undefined, [DARK, FIFTH, MIDDLE, BRIGHT]],
    ['over a range, clamped', [-5, 20, 50, 700], [0, 100], [DARK, FIFTH, MIDDLE, BRIGHT]],
    ['over a reversed range', [0, 80, 100], [100, 0], [BRIGHT, FIFTH, DARK]],
    ['that are all equal', [7, 7], undefined, [MIDDLE, MIDDLE]],
    ['as far apart as can be', [-Number.MAX_VALUE, 0, Number.MAX_VALUE], undefined, [DARK, MIDDLE, BRIGHT]],
    ['among missing values', [undefined, 1, null, 2], undefined, [GRAY, DARK, GRAY, BRIGHT]],
  ])('shows numbers %s', (_, values, range, wanted) => {
    expect(watch(backend, values, range).read()).toEqual(wanted)
  })

  it('gives each string, boolean and number that is not finite its own color, beside the ramp', () => {
    const kinds = ['idle', '', 'true', true, false, NaN, Infinity, -Infinity]
    const shown = watch(backend, [1, 2, ...kinds, ...kinds]).read()
    expect(shown.slice(0, 2)).toEqual([DARK, BRIGHT])
    expect(shown.slice(10)).toEqual(shown.slice(2, 10))
    expect(new Set([...shown, GRAY]).size).toBe(11)
  })

  it('follows the data, and the range shrinks and grows with it', () => {
    const { data, eids, read, frame } = watch(backend, [0, 20, 100])
    expect(read()).toEqual([DARK, FIFTH, BRIGHT])
    data.set(eids[2], 10)
    expect(frame()).toEqual([DARK, BRIGHT, MIDDLE])
    data.set(eids[2], 40)
    expect(frame()).toEqual([DARK, MIDDLE, BRIGHT])
  })

  it('keeps alpha and the stored color, and leaves nothing behind', () => {
    const { colors, parts, add, read, frame } = watch(backend, [], [0, 1])
    const ghost = add(1, '#ff000080')
    expect(frame([ghost])).toEqual([`${BRIGHT}80`])
    expect(colors.get(ghost).toHex()).toBe('#ff000080')
    showView(parts, NORMAL_VIEW)
    expect(read([ghost])).toEqual(['#ff000080'])
  })

  it('reaches the targets of still and moving entities, while a light keeps its true color', () => {
    const { colors, parts, data, eids, frame, read } = watch(backend, [0, 1, 1, 1, undefined], [0, 1])
    const [still, turning, layered, lookalike, sun] = eids
    const uploader = createUploader(colors)
    const materials = eids.slice(0, 4).map(() => new MeshBasicMaterial())
    const light = new AmbientLight()
    eids.forEach((eid, i) => uploader.bind(eid, materials[i] ?? light))
    colors.cycleHue(turning, 90)
    colors.playLayer(layered, ColorLayer.vanish({ duration: 1 }))
    colors.set(sun, 'red')
    colors.tween(sun, 'blue', { duration: 1, space: 'Srgba' })
    // Its true color is the one that it shows, so the kernel finds no change in it.
    colors.set(lookalike, (read(), colors.shown(lookalike)))
    const step = () => {
      frame()
      colors.update(0.2)
      uploader.upload()
      return [...materials, light].map(({ color }) => `#${color.getHexString()}`)
    }
    expect(step()).toEqual([DARK, BRIGHT, BRIGHT, BRIGHT, '#cc0033'])
    expect(step()).toEqual([DARK, BRIGHT, BRIGHT, BRIGHT, '#990066'])
    data.set(still, 1).set(lookalike, 0)
    expect(step()).toEqual([BRIGHT, BRIGHT, BRIGHT, DARK, '#660099'])
    expect(materials[2].opacity).toBeCloseTo(0.4, 3)
    showView(parts, NORMAL_VIEW)
    expect(step()).toEqual(['#cd853f', colors.shown(turning).toHex(), '#cd853f', BRIGHT, '#3300cc'])
  })

  it('lets a light change to the very color that its entity shows', () => {
    const { colors, parts, eids } = watch(backend, [undefined])
    const uploader = createUploader(colors)
    const light = new AmbientLight()
    uploader.bind(eids[0], light)
    const step = () => (colors.update(0), uploader.upload(), `#${light.color.getHexString()}`)
    expect(step()).toBe('#cd853f')
    const gray = colors.shown(eids[0])
    colors.set(eids[0], gray)
    expect(step()).toBe(GRAY)
    colors.set(eids[0], 'red')
    expect(step()).toBe('#ff0000')
    colors.set(eids[0], gray)
    showView(parts, NORMAL_VIEW)
    expect(step()).toBe(GRAY)
  })

  it('replaces the colors that were there before it came on', () => {
    const { colors, spawn } = setUp(backend)
    const uploader = createUploader(colors)
    const material = new MeshBasicMaterial()
    uploader.bind(spawn('peru'), material)
    const step = () => (colors.update(0), uploader.upload(), `#${material.color.getHexString()}`)
    expect(step()).toBe('#cd853f')
    showView(partsOf(colors), listViews(new Entities(colors), { Data: () => undefined }).at(-1))
    expect([step(), step()]).toEqual([GRAY, GRAY])
  })

  it("keeps a string's color while others come and go, and while it is away", () => {
    const { data, eids, read, frame } = watch(backend, ['idle', 'flee'])
    const [idle, flee] = read()
    data.set(eids[0], 'attack')
    const [attack] = frame()
    expect(frame()).toEqual([attack, flee])
    expect([idle, flee]).not.toContain(attack)
    data.set(eids[0], 'idle')
    expect(frame()).toEqual([idle, flee])
  })

  it('shows strings beyond its colors in white, until colors are free again', () => {
    const names = Array.from({ length: CATEGORY_SLOTS + 2 }, (_, i) => `orc ${i}`)
    const { data, eids, read, frame } = watch(backend, names)
    const before = read()
    expect(new Set(before).size).toBe(CATEGORY_SLOTS + 1)
    expect(before.slice(-2)).toEqual([WHITE, WHITE])
    data.delete(eids[5])
    frame()
    expect(frame()).toEqual(before.with(5, GRAY).with(-2, before[5]))
  })

  it.each([
    ['a throw', () => [].at(0).health, /^#2: .*health/],
    [
      'an object',
      { health: 1 },
      /^#2: .*must be a number, a string, a boolean or undefined, but got { health }/,
    ],
  ])('marks %s and goes on with the others', (_, bad, message) => {
    const { view, data, read, frame } = watch(backend, [0, bad, 1])
    expect(read()).toEqual([DARK, MAGENTA, BRIGHT])
    expect(view.scale.tally.error).toMatch(message)
    data.set(2, 0.5)
    expect([frame()[1], view.scale.tally.error]).toEqual([MIDDLE, ''])
  })

  it("never shows a value of an id's last holder", () => {
    const { world, view, eids, asked, add, read, frame } = watch(backend, [1], [0, 1])
    expect(read()).toEqual([BRIGHT])
    removeEntity(world, eids[0])
    expect([add(1)]).toEqual(eids)
    expect([read(), frame()]).toEqual([[GRAY], [BRIGHT]])

    resetWorld(world)
    asked.length = 0
    view.advance()
    expect(asked).toEqual([])
    read([])
    expect([add(1)]).toEqual(eids)
    expect([read(), frame()]).toEqual([[GRAY], [BRIGHT]])
  })

  it('lets the function add and remove entities', () => {
    const { world, data, add, frame } = watch(backend, [0, 0, 0], [0, 1])
    data.set(1, () => {
      data.set(1, 1)
      for (let i = 0; i < 200; i++) add(1)
      removeEntity(world, 2)
      return 1
    })
    frame([])
    expect(frame([1, 3, 203])).toEqual([BRIGHT, DARK, BRIGHT])
  })

  it('resolves only those whose color changes, and asks nothing during an update', () => {
    const { parts, view, data, eids, asked, read } = watch(backend, [0, 50, 'a', 'a', undefined], [0, 100])
    read()
    data.set(1, 0.01).set(2, 60).set(3, 'b')
    view.advance()
    expect(eids.filter((eid) => hasBit(parts.store.flags.dirty, eid))).toEqual([2, 3])
    asked.length = 0
    read()
    expect(asked).toEqual([])
  })

  it('spreads a large world over frames, and settles on one range', () => {
    const count = 2.5 * READS_PER_FRAME
    const { view, asked, read } = watch(
      backend,
      Array.from({ length: count }, (_, i) => i),
    )
    for (let frame = 0; frame < 5; frame++) {
      expect(asked.splice(0).length).toBeLessThan(READS_PER_FRAME + 32)
      view.advance()
    }
    const ramp = viridis.take(256).map((color) => Color.from(color).toHex())
    expect(read()).toEqual(Array.from({ length: count }, (_, i) => ramp[Math.round((255 * i) / (count - 1))]))
  })
})

it('asks about fewer entities a frame when the function throws', () => {
  const { asked } = watch(
    'scalar',
    Array(READS_PER_FRAME).fill(() => [].at(0).health),
  )
  expect(asked.length).toBeLessThan(READS_PER_FRAME / 8)
})

it.each([
  [null, 'views must be an object like'],
  [[String], 'but got an array of 1'],
  [new Map(), 'but got an instance of Map'],
  [{ Health: 5 }, 'views["Health"] must be a function or { value, range }, but got 5'],
  [{ Health: {} }, 'views["Health"].value must be a function'],
  [{ Health: { value: String, min: 0 } }, 'must be one of value, range, but got "min"'],
  [{ Health: { value: String, range: 100 } }, '.range must be two numbers, [from, to], but got 100'],
  [{ Health: { value: String, range: [0] } }, '.range must be two numbers'],
  [{ Health: { value: String, range: [0, Infinity] } }, '.range[1] must be a finite number'],
  [{ Health: { value: String, range: ['0', 1] } }, '.range[0] must be a finite number'],
  [{ Health: { value: String, range: [3, 3] } }, '.range[1] must be different from range[0], but got 3'],
  [{ Luminance: String }, /The name of a view must be .* but got "Luminance"/],
  [{ ' ': String }, 'neither empty'],
])('refuses the views %o', (views, message) => {
  expect(() => createOverlay(setUp('scalar').colors, { views })).toThrow(message)
})
