import * as debug from 'bitecs-color/debug'
import { describe, expect, it } from 'vitest'
import { setUp } from '../../support/worlds.js'

describe('the debug entry without a DOM', () => {
  it('can be imported, and says what it needs when called', () => {
    expect(Object.keys(debug)).toEqual(['createOverlay'])
    expect(() => debug.createOverlay(setUp('scalar').colors)).toThrow('createOverlay needs a DOM')
  })

  it.each([
    [{ labels: String }, 'must be one of parent, label, pick, views, but got "labels"'],
    [{ parent: '#app' }, 'parent must be an element, but got "#app"'],
    [{ parent: null }, 'parent must be an element, but got null'],
    [{ label: 'name' }, 'label must be a function'],
    [{ pick: () => 1 }, 'pick must be an object like { element, entityAt }'],
    [{ pick: { element: {} } }, 'pick.entityAt must be a function'],
    [{ pick: { entityAt: () => 1 } }, 'pick.element must be an element'],
  ])('refuses %o', (options, message) => {
    expect(() => debug.createOverlay(setUp('scalar').colors, options)).toThrow(message)
  })

  it('refuses what is not a live plugin', () => {
    const { colors, world } = setUp('scalar')
    expect(() => debug.createOverlay(world)).toThrow('colors must be the result of createColorPlugin')
    colors.dispose()
    expect(() => debug.createOverlay(colors)).toThrow('was disposed')
  })
})
