import { deleteWorld, removeComponent, removeEntity } from 'bitecs'
import { Color, createTimeline } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor } from '../../support/worlds.js'
import { createInstanced, expectNumbers, itemAt, mirrorOnGpu, setUpUploader } from './support.js'
import { bindMaterial, DT, FADE } from './final-color.js'

describe.each(BACKENDS)('the final color on %s, whenever an entity leaves,', (backend) => {
  it("stays when a timeline's onComplete removes the entity", () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const eid = spawn('red')
    const read = bindMaterial(uploader, eid)
    createTimeline(colors, { onComplete: () => removeEntity(world, eid) })
      .to(eid, '#00f0', FADE)
      .play()
    for (let i = 0; i < 10; i++) frame(DT)
    expectNumbers(read(), [0, 0, 1, 0])
  })

  it.each(['in onComplete', 'afterward'])(
    'is the end of a tween that is completed, and removed %s',
    (when) => {
      const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
      const [eid, child] = [spawn('red'), spawn('blue')]
      const reads = [eid, child].map((each) => bindMaterial(uploader, each))
      const remove = () => [eid, child].forEach((each) => removeEntity(world, each))
      colors.inherit(child, eid)
      colors.tweenTint(eid, '#fff0', { ...FADE, onComplete: when === 'afterward' ? undefined : remove })
      frame(DT)
      colors.complete(eid)
      if (when === 'afterward') remove()
      expect(reads.map((read) => read()[3])).toEqual([0, 0])
    },
  )

  it('stays when the game runs the systems itself, and removes before resolve', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const eid = spawn('red')
    const read = bindMaterial(uploader, eid)
    colors.fade(eid, 0, FADE)
    frame()
    colors.systems.tween(1)
    removeEntity(world, colors.finished()[0])
    expectNumbers(read(), [1, 0, 0, 0])
  })

  it.each([
    ['the entity', ({ world }, eid) => removeEntity(world, eid)],
    ['its color', ({ world, BaseColor }, eid) => removeComponent(world, eid, BaseColor)],
  ])('is that of the last update, however long ago, when %s is removed', (_, remove) => {
    const game = setUpUploader(backend)
    const eid = game.spawn('red')
    const read = bindMaterial(game.uploader, eid)
    game.frame()
    game.colors.set(eid, 'blue')
    for (let i = 0; i < 3; i++) game.colors.update(DT)
    game.colors.set(eid, 'lime')
    remove(game, eid)
    expectNumbers(read(), [0, 0, 1, 1])
  })

  it.each(['a new', 'a reused'])('is not written for %s id that came and went inside onComplete', (id) => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    let read
    function onComplete(eid) {
      if (id === 'a reused') removeEntity(world, eid)
      const brief = spawn('blue')
      read = bindMaterial(uploader, brief)
      removeEntity(world, brief)
    }
    colors.fade(spawn('red'), 0, { ...FADE, onComplete })
    frame(1)
    expectNumbers(read(), [1, 1, 1, 1])
  })

  it('stays for an entity that one onComplete adds and a later one removes', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    let read
    function onComplete() {
      const spark = spawn('blue')
      read = bindMaterial(uploader, spark)
      colors.fade(spark, 0, { ...FADE, onComplete: (eid) => removeEntity(world, eid) })
    }
    colors.fade(spawn('red'), 0, { ...FADE, onComplete })
    frame(1)
    frame(1)
    expectNumbers(read(), [0, 0, 1, 0])
  })

  it('reaches an uploader whose turn comes after the removal', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const [eid, later] = [spawn('red'), createUploader(colors)]
    const reads = [bindMaterial(uploader, eid), bindMaterial(later, eid)]
    frame()
    later.upload()
    colors.set(eid, 'blue')
    frame()
    removeEntity(world, eid)
    for (const read of reads) expectNumbers(read(), [0, 0, 1, 1])
  })

  it('is not written again once uploaded', () => {
    const { world, spawn, uploader, frame } = setUpUploader(backend)
    const [eid, mesh] = [spawn('red'), createInstanced(1)]
    uploader.bindInstance(eid, mesh, 0)
    frame()
    const { version } = mesh.instanceColor
    removeEntity(world, eid)
    expect([frame(), mesh.instanceColor.version]).toEqual([0, version])
  })

  it('goes as a range of its own, also if a render comes before the upload', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const [mesh, eids] = [createInstanced(5000), [spawn('red'), spawn('red')]]
    eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i * 4000))
    const render = mirrorOnGpu(mesh.instanceColor)
    for (const step of [render, frame, render]) step()
    for (const eid of eids) colors.set(eid, 'blue')
    colors.update(0)
    removeEntity(world, eids[0])
    expect(render().sent).toBe(3)
    uploader.upload()
    expect(render()).toEqual({ sent: 3, data: mesh.instanceColor.array })
    expectNumbers(itemAt(mesh.instanceColor, 0), [0, 0, 1])
  })

  it('keeps what a target throws for the next upload', () => {
    const { world, colors, spawn, uploader, frame } = setUpUploader(backend)
    const eid = spawn('red')
    uploader.bind(eid, Object.freeze(new THREE.Color()))
    colors.update(0)
    removeEntity(world, eid)
    expect(frame).toThrow(TypeError)
    expect(frame()).toBe(0)
  })

  it('lets an entity that is unbound in onComplete go on, for its children too', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const [root, node, leaf] = ['red', 'lime', 'blue'].map(spawn)
    colors.inherit(node, root)
    colors.inherit(leaf, node)
    bindMaterial(uploader, node)
    frame()
    colors.fade(root, 0.5, { ...FADE, onComplete: () => uploader.unbind(node) })
    frame(1)
    expectColor(colors.shown(leaf), Color.from('blue').withAlpha(0.5))
  })

  it('is found for an entity in a cycle of parents', () => {
    const { world, colors, spawn, uploader, frame, TintParent } = setUpUploader(backend)
    const [first, second] = ['red', 'lime'].map(spawn)
    colors.inherit(first, second)
    colors.inherit(second, spawn())
    TintParent.parent[second] = first
    const read = bindMaterial(uploader, first)
    frame()
    colors.fade(first, 0.5, { ...FADE, onComplete: (eid) => removeEntity(world, eid) })
    frame(1)
    expectNumbers(read(), [1, 0, 0, 0.5])
  })
})

describe('cleanups', () => {
  const STEPS = {
    unbind: ({ uploader }, eid) => uploader.unbind(eid),
    remove: ({ world }, eid) => removeEntity(world, eid),
    disposeUploader: ({ uploader }) => uploader.dispose(),
    disposePlugin: ({ colors }) => colors.dispose(),
  }
  const ordersOf = (names) =>
    names.length === 0
      ? [[]]
      : names.flatMap((name, i) => ordersOf(names.toSpliced(i, 1)).map((rest) => [name, ...rest]))

  it.each(ordersOf(Object.keys(STEPS)))('run as %s, %s, %s, %s', (...order) => {
    const game = setUpUploader('simd')
    const [eid, mesh] = [game.spawn('red'), new THREE.Mesh()]
    const original = mesh.material
    game.uploader.bindObject(eid, mesh)
    game.frame()
    for (const name of order) STEPS[name](game, eid)
    expect(mesh.material).toBe(original)
  })

  it('may unbind after deleteWorld', () => {
    const { world, spawn, uploader } = setUpUploader('simd')
    const [eid, mesh] = [spawn('red'), new THREE.Mesh()]
    const original = mesh.material
    uploader.bindObject(eid, mesh)
    deleteWorld(world)
    uploader.unbind(eid)
    expect(mesh.material).toBe(original)
  })

  it('may not unbind what is no id', () => {
    const { uploader } = setUpUploader('simd')
    for (const value of [undefined, '1', new THREE.Mesh()])
      expect(() => uploader.unbind(value)).toThrow(/An entity must be an id from addEntity/)
  })
})
