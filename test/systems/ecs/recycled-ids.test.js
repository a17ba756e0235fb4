import {
  addComponent,
  addEntity,
  getComponent,
  getEntityComponents,
  observe,
  onAdd,
  onRemove,
  removeComponent,
  removeEntity,
  resetWorld,
} from 'bitecs'
import { Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, setUp } from '../../support/worlds.js'

const SECOND = { duration: 1 }
const ODD_TWEEN = { duration: 3, delay: 1, repeat: 2, yoyo: true, ease: { steps: 4 }, space: 'Hsla' }

const ENDINGS = {
  'its removal': ({ world }, eid) => removeEntity(world, eid),
  'the loss of its color, then its removal'({ world, BaseColor }, eid) {
    removeComponent(world, eid, BaseColor)
    removeEntity(world, eid)
  },
  'a reset of the world'({ world, colors }) {
    resetWorld(world)
    colors.update(0)
  },
}

describe.each(BACKENDS)("on the %s backend, an id's next holder", (backend) => {
  it.each(Object.keys(ENDINGS))('gets its own components after %s', (ending) => {
    const scene = setUp(backend)
    const { world, colors, spawn, BaseColor, LinearColor, Flash } = scene
    const first = spawn('red')
    colors.tween(first, 'blue', SECOND)
    ENDINGS[ending](scene, first)
    expect(() => colors.flash(first, 'white', SECOND)).toThrow('it was removed, or never added')
    expect(spawn('lime')).toBe(first)
    colors.flash(first, 'white', SECOND)
    expect(new Set(getEntityComponents(world, first))).toEqual(new Set([BaseColor, LinearColor, Flash]))
  })

  it('is not told of the end of the tween before it, also if the world is reset by a callback', () => {
    const { world, colors, spawn } = setUp(backend)
    const calls = []
    colors.tween(spawn('red'), 'blue', { ...SECOND, onComplete: () => resetWorld(world) })
    colors.tween(spawn('red'), 'blue', {
      ...SECOND,
      onComplete: () => calls.push('complete'),
      onCancel: () => calls.push('cancel'),
    })
    colors.update(1)
    expect(calls).toEqual(['cancel'])
  })

  it('gets its components if the last one was first colored while it was being removed', () => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const Tag = {}
    observe(world, onRemove(Tag), (eid) => colors.set(eid, 'red'))
    const first = addEntity(world, Tag)
    removeEntity(world, first)
    expect(() => colors.set(first, 'red')).toThrow('it was removed, or never added')
    expect(spawn('lime')).toBe(first)
    colors.flash(first, 'white', SECOND)
    expect(getEntityComponents(world, first).includes(Flash)).toBe(true)
  })

  it.each([
    ['tween', ['gold', SECOND]],
    ['fade', [0, SECOND]],
    ['playGradient', [new Gradient(['red', 'blue']), SECOND]],
  ])('finds nothing of an earlier tween in the row of its %s', (call, parameters) => {
    const { world, colors, spawn, ColorTween } = setUp(backend)
    const first = spawn('red')
    colors.tween(first, 'blue', ODD_TWEEN)
    removeEntity(world, first)
    const [recycled, fresh] = [spawn('lime'), spawn('lime')]
    for (const eid of [recycled, fresh]) colors[call](eid, ...parameters)
    expect(recycled).toBe(first)
    expect(getComponent(world, recycled, ColorTween)).toEqual(getComponent(world, fresh, ColorTween))
  })

  it.each([
    ['ColorTween', (colors, eid) => colors.tween(eid, 'gold', SECOND), 'ColorTween'],
    ['LinearColor', (colors, eid) => colors.set(eid, 'gold'), 'BaseColor'],
  ])('shows the defaults to an onAdd observer of %s', (observed, call, read) => {
    const { world, colors, spawn } = setUp(backend)
    const { [observed]: Observed, [read]: Read } = colors.components
    const [first, plain] = [spawn('red'), spawn()]
    colors.tween(first, 'blue', ODD_TWEEN)
    removeEntity(world, first)
    addComponent(world, plain, Read)
    const seen = []
    observe(world, onAdd(Observed), (eid) => void seen.push(getComponent(world, eid, Read)))
    call(colors, spawn())
    expect(seen).toEqual([getComponent(world, plain, Read)])
  })
})
