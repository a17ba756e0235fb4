import { addEntity, resetWorld } from 'bitecs'
import { describe, expect, test } from 'vitest'
import { partsOf } from '../../systems/internals.ts'
import { BACKENDS, setUp } from '../support/worlds.js'
import { populate } from '../systems/scene.js'

describe.each(BACKENDS)('resetWorld on the %s backend', (backend) => {
  test('clears all that was used, round after round', () => {
    const game = setUp(backend, { capacity: 4096 })
    const { tables } = partsOf(game.colors).store
    for (const gap of [40, 3000, 0]) {
      for (let i = 0; i < gap; i++) addEntity(game.world)
      populate(game)
      game.colors.update(0.3)
      resetWorld(game.world)
      game.colors.update(0)
      const arrays = tables.flatMap(({ columns, hidden, members }) =>
        Object.entries({ ...columns, ...hidden, members: members.bits }),
      )
      expect(arrays.filter(([, array]) => array.some((value) => value !== 0)).map(([name]) => name)).toEqual(
        [],
      )
    }
  })

  test('leaves the memory of ids that never were alone', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend, { capacity: 1_000_000 })
    const eid = spawn('red')
    BaseColor.c0[999_999] = 7
    resetWorld(world)
    colors.update(0)
    expect([BaseColor.c0[eid], BaseColor.c0[999_999]]).toEqual([0, 7])
  })
})
