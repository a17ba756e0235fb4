// Released saves depend on everything here. A failure means that old saves break: add a version instead.
import { readFileSync } from 'node:fs'
import { Color, ColorLayer } from 'bitecs-color'
import { createSnapshotDeserializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const SLOT = [
  ['layer', Uint32Array],
  ['elapsed', Float64Array],
  ['duration', Float32Array],
  ['strength', Float32Array],
  ['fade', Float32Array],
  ['state', Uint8Array],
]

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url))
const { layers, frames } = JSON.parse(fixture('saved-2.json'))

describe.each(BACKENDS)('version 2 of the save format on the %s backend', (backend) => {
  function load() {
    const game = setUp(backend)
    game.spawn('black')
    const bytes = Uint8Array.from(fixture('saved-2.bin')).buffer
    return { ...game, idMap: createSnapshotDeserializer(game.world, game.colors.saved(2))(bytes) }
  }

  function expectFrames({ colors, idMap }) {
    expect(idMap.size).toBe(10)
    for (const { dt, shown } of frames) {
      colors.update(dt)
      for (const [eid, copy] of idMap) expectColor(colors.shown(copy), Color.linearRgba(...shown[eid - 1]))
    }
  }

  test('is version 1, then eight slots of layers', () => {
    const { colors, ColorLayers } = setUp(backend)
    const expected = [...colors.saved(1), ColorLayers]
    expect(colors.saved(2).map((component) => expected.indexOf(component))).toEqual([...expected.keys()])
    expect(Object.entries(ColorLayers).map(([name, array]) => [name, array.constructor])).toEqual(
      [0, 1, 2, 3, 4, 5, 6, 7].flatMap((slot) => SLOT.map(([name, Kind]) => [name + slot, Kind])),
    )
  })

  test('stores these numbers for layers and their states', () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const [flash, poison, held] = [layers[0], layers[3], layers[6]].map((json) => ColorLayer.fromJSON(json))
    const eid = spawn()
    for (const layer of [flash, poison, held]) colors.playLayer(eid, layer, { elapsed: 0.5 })
    colors.stopLayer(eid, poison)
    colors.update(0)
    expect([ColorLayers.layer0[eid], ColorLayers.layer1[eid]]).toEqual([419723827, 2248775125])
    expect([0, 1, 2].map((slot) => ColorLayers[`state${slot}`][eid])).toEqual([0, 1, 2])
    expect(ColorLayers.duration1[eid]).toBe(Infinity)
  })

  test('opens a save', () => {
    const game = load()
    for (const json of layers) game.colors.addLayer(ColorLayer.fromJSON(json))
    expectFrames(game)
  })

  test('lets a layer wait, with no effect, until the world knows it', () => {
    const game = load()
    game.colors.addLayer(ColorLayer.flash('red'))
    game.colors.update(5)
    expectColor(game.colors.shown(game.idMap.get(1)), 'teal')
    for (const json of layers) game.colors.addLayer(ColorLayer.fromJSON(json))
    expectFrames(game)
  })
})
