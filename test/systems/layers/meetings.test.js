import {
  addEntity,
  addPrefab,
  getComponent,
  hasComponent,
  IsA,
  observe,
  onAdd,
  removeEntity,
  setComponent,
} from 'bitecs'
import { Color, decodeColors, encodeColors, Gradient } from 'bitecs-color'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { expectNumbers, setUpUploader } from '../three/support.js'
import { fill } from './support.js'

const [red, blue] = [fill('red'), fill('blue')]

function setUpBound(backend) {
  const game = setUpUploader(backend)
  const [eid, material] = [game.spawn('black'), new THREE.MeshBasicMaterial()]
  game.uploader.bind(eid, material)
  return { ...game, eid, material }
}

describe.each(BACKENDS)('layers among other features, on %s', (backend) => {
  it.each(['unbind', 'removeEntity'])('are in the final color as onComplete left them, at %s', (how) => {
    const { world, colors, uploader, eid, material } = setUpBound(backend)
    colors.playLayer(eid, blue)
    function onComplete() {
      colors.stopLayer(eid, blue)
      colors.playLayer(eid, red)
      if (how === 'unbind') uploader.unbind(eid)
      else removeEntity(world, eid)
    }
    colors.fade(eid, 1, { duration: 0.5, onComplete })
    colors.update(1)
    expectNumbers([...material.color], [1, 0, 0])
  })

  it('are in the final color as a direct write in onComplete left them', () => {
    const { colors, uploader, eid, material, ColorLayers } = setUpBound(backend)
    colors.playLayer(eid, red)
    function onComplete() {
      ColorLayers.strength0[eid] = 0.5
      uploader.unbind(eid)
    }
    colors.fade(eid, 1, { duration: 0.5, onComplete })
    colors.update(1)
    expectNumbers([...material.color], [0.5, 0, 0])
  })

  it.each(['BaseColor', 'ColorLayers'])('skip what an observer of %s removes, and its heir', (name) => {
    for (const isReused of [false, true]) {
      const { world, colors, spawn } = setUp(backend)
      const ids = [spawn(), spawn(), spawn()]
      const unsubscribe = observe(world, onAdd(colors.components[name]), () => {
        unsubscribe()
        removeEntity(world, ids[1])
        if (isReused) spawn('lime')
      })
      colors.playLayer(ids, red)
      if (!isReused) spawn('lime')
      colors.update(0)
      ids.forEach((eid, i) => expectColor(colors.shown(eid), i === 1 ? 'lime' : 'red'))
      expect(hasComponent(world, ids[1], colors.components.ColorLayers)).toBe(false)
    }
  })

  it('run on when a held one is wound back, here and in a copy', () => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    const ramp = new Gradient(['black', 'red'], { space: 'LinearRgba' })
    colors.playLayer(eid, fill(ramp, { duration: 1, hold: true }))
    colors.update(1)
    setComponent(world, eid, ColorLayers, { elapsed0: 0 })
    const copy = setUp(backend).colors
    const twin = decodeColors(copy, encodeColors(colors, [eid])).get(eid)
    for (const share of [0.25, 0.5, 0.75, 1, 1]) {
      for (const each of [colors, copy]) each.update(0.25)
      for (const shown of [colors.shown(eid), copy.shown(twin)])
        expectColor(shown, Color.linearRgb(share, 0, 0))
    }
  })

  it.each(['a payload', 'a direct write'])('stay away once %s has ended the list before them', (how) => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    for (const layer of [red, blue, fill('lime')]) colors.playLayer(eid, layer)
    if (how === 'a payload') setComponent(world, eid, ColorLayers, { layer0: 0, layer1: 0 })
    else ColorLayers.layer0[eid] = 0
    for (const name of ['first', 'second']) colors.playLayer(eid, fill('red', { name }))
    colors.update(0)
    expectColor(colors.shown(eid), 'red')
  })

  it.each(['playLayer', 'a payload'])('stay known while only a prefab has them from %s', (how) => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const [eid, prefab] = [spawn('black'), addPrefab(world)]
    colors.set(prefab, 'black')
    colors.playLayer(how === 'playLayer' ? prefab : eid, red)
    if (how === 'a payload') setComponent(world, prefab, ColorLayers, getComponent(world, eid, ColorLayers))
    for (let i = 0; i < 100; i++) {
      colors.stop(eid)
      colors.playLayer(eid, fill(i))
    }
    const instance = addEntity(world, IsA(prefab))
    colors.update(0)
    expectColor(colors.shown(instance), 'red')
  })

  it('leave a row that can be read back after a very long step', () => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eid = spawn('black')
    colors.playLayer(eid, red)
    colors.stopLayer(eid, red)
    colors.update(1e9)
    expect(getComponent(world, eid, ColorLayers).fade0).toBe(0)
  })
})
