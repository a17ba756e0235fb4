import { addComponent, createRelation, removeEntity, withAutoRemoveSubject } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, setUp } from '../../support/worlds.js'
import { createBatched, createInstanced, expectNumbers, mirrorOnGpu, setUpUploader } from './support.js'
import { bindMaterial, DT, FADE, onGpu, rgbaOf } from './final-color.js'

/** Each binds an entity, and returns the function that reads the target's RGBA. */
const TARGETS = {
  'a material': bindMaterial,
  'an instance'(uploader, eid) {
    const mesh = createInstanced(2)
    uploader.bindInstance(eid, mesh, 0, { alpha: true })
    const [colors, alphas] = [onGpu(mesh.instanceColor), onGpu(mesh.geometry.attributes.color)]
    return () => [...colors(), alphas()[3]]
  },
  'a batched instance'(uploader, eid) {
    const mesh = createBatched(2)
    uploader.bindInstance(eid, mesh, 0, { alpha: true })
    return () => [...mesh.getColorAt(0, new THREE.Vector4())]
  },
  vertices(uploader, eid) {
    const attribute = new THREE.Float32BufferAttribute(8, 4)
    uploader.bindVertices(eid, attribute, 0, 1)
    return onGpu(attribute)
  },
}

describe.each(BACKENDS)('the final color on %s', (backend) => {
  describe.each(['finished()', 'onComplete'])('of an entity removed in %s', (way) => {
    /** `start(options)` starts an animation, at whose end `end` runs. `look` stands for a render. */
    function play({ colors, uploader }, start, end, look = () => {}, component) {
      start(way === 'onComplete' ? { ...FADE, onComplete: end } : FADE)
      for (let i = 0; i < 10; i++) {
        colors.update(DT)
        if (way === 'finished()') colors.finished(component).forEach(end)
        uploader.upload()
        look()
      }
    }

    describe.each(Object.keys(TARGETS))('stays on %s', (kind) => {
      it.each([
        ['as it is', () => {}, () => {}],
        ['though its id is reused', () => {}, ({ spawn }, eid) => expect(spawn('lime')).toBe(eid)],
        ['after unbind', ({ uploader }, eid) => uploader.unbind(eid), () => {}],
      ])('%s', (_, before, after) => {
        const game = setUpUploader(backend)
        const eid = game.spawn('red')
        const read = TARGETS[kind](game.uploader, eid)
        function end() {
          before(game, eid)
          removeEntity(game.world, eid)
          after(game, eid)
        }
        play(game, (options) => game.colors.tween(eid, '#00f0', options), end, read)
        expectNumbers(read(), [0, 0, 1, 0])
      })
    })

    it('reaches every target of every uploader, in its encoding', () => {
      const game = setUpUploader(backend)
      const eid = game.spawn('red')
      const idle = createUploader(game.colors, { encoding: 'srgb' })
      const reads = Object.values(TARGETS).map((bind) => bind(game.uploader, eid))
      const readEncoded = bindMaterial(idle, eid)
      const remove = () => removeEntity(game.world, eid)
      play(game, (options) => game.colors.tween(eid, Color.linearRgb(0.5, 0, 0), options), remove)
      for (const read of reads) expectNumbers(read(), [0.5, 0, 0, 1])
      expectNumbers(readEncoded(), [0.7354, 0, 0, 1])
    })

    it('has its effects, and the gradient that it follows', () => {
      const game = setUpUploader(backend)
      const { colors, ColorGradient, TintTween } = game
      const eid = game.spawn('red')
      const read = bindMaterial(game.uploader, eid)
      colors.followGradient(eid, new Gradient(['red', 'white']))
      const drive = () => (ColorGradient.position[eid] = colors.shown(eid).alpha < 0.55 ? 1 : 0)
      const remove = () => removeEntity(game.world, eid)
      const start = (options) => colors.tweenTint(eid, Color.linearRgb(0, 1, 1).withAlpha(0.5), options)
      let isAlive = true
      play(
        game,
        start,
        () => ((isAlive = false), remove()),
        () => isAlive && drive(),
        TintTween,
      )
      expectNumbers(read(), [0, 1, 1, 0.5])
    })

    it('is the end of a played gradient', () => {
      const game = setUpUploader(backend)
      const eid = game.spawn()
      const read = bindMaterial(game.uploader, eid)
      const start = (options) => game.colors.playGradient(eid, new Gradient(['red', '#00f0']), options)
      play(game, start, () => removeEntity(game.world, eid))
      expectNumbers(read(), [0, 0, 1, 0])
    })

    it.each([
      ['parent first', [0, 1, 2]],
      ['leaf first', [2, 1, 0]],
      ['from the middle', [1, 0, 2]],
    ])('has what it inherited, in a group that goes %s', (_, order) => {
      const game = setUpUploader(backend)
      const group = ['red', 'lime', 'blue'].map(game.spawn)
      for (const i of [1, 2]) game.colors.inherit(group[i], group[i - 1])
      const reads = group.map((eid) => bindMaterial(game.uploader, eid))
      const remove = () => order.forEach((i) => removeEntity(game.world, group[i]))
      play(game, (options) => game.colors.fade(group[0], 0.25, options), remove)
      expectNumbers(
        reads.flatMap((read) => read()),
        [1, 0, 0, 0.25, 0, 1, 0, 0.25, 0, 0, 1, 0.25],
      )
    })

    it("has what it inherited, in a group that the game's relation removes", () => {
      const childOf = createRelation(withAutoRemoveSubject)
      const game = setUp(backend, { childOf })
      game.uploader = createUploader(game.colors)
      const [root, node, leaf] = [game.spawn('red'), game.spawn(), game.spawn('blue')]
      addComponent(game.world, node, childOf(root))
      addComponent(game.world, leaf, childOf(node))
      const read = bindMaterial(game.uploader, leaf)
      play(
        game,
        (options) => game.colors.fade(root, 0, options),
        () => removeEntity(game.world, root),
      )
      expectNumbers(read(), [0, 0, 1, 0])
    })

    it('leaves no trace on the children that stay', () => {
      const game = setUpUploader(backend)
      const group = ['red', 'lime', 'blue'].map(game.spawn)
      for (const i of [1, 2]) game.colors.inherit(group[i], group[i - 1])
      const read = bindMaterial(game.uploader, group[2])
      play(
        game,
        (options) => game.colors.fade(group[0], 0, options),
        () => removeEntity(game.world, group[0]),
      )
      expectNumbers(read(), [0, 0, 1, 1])
    })

    it.each(['before', 'after'])('gives way to an entity that takes the slot %s the removal', (when) => {
      const game = setUpUploader(backend)
      const [mesh, dying, last] = [createInstanced(2), game.spawn('red'), game.spawn('lime')]
      game.uploader.bindInstance(dying, mesh, 0)
      game.uploader.bindInstance(last, mesh, 1)
      const read = onGpu(mesh.instanceColor)
      const steps = [() => game.uploader.bindInstance(last, mesh, 0), () => removeEntity(game.world, dying)]
      const end = () => (when === 'before' ? steps : steps.toReversed()).forEach((step) => step())
      play(game, (options) => game.colors.tween(dying, 'blue', options), end, read)
      expectNumbers(read(), [0, 1, 0])
    })

    it('does not stay on a model', () => {
      const game = setUpUploader(backend)
      const [eid, mesh] = [game.spawn('red'), new THREE.Mesh()]
      const original = mesh.material
      game.uploader.bindObject(eid, mesh)
      play(
        game,
        (options) => game.colors.fade(eid, 0, options),
        () => removeEntity(game.world, eid),
      )
      expect(mesh.material).toBe(original)
      expect([...rgbaOf(original), original.transparent, mesh.visible]).toEqual([1, 1, 1, 1, false, true])
    })

    it('reaches the GPU for 5,000 particles that die over many frames', () => {
      const { world, colors, spawn, uploader } = setUpUploader(backend)
      const mesh = createInstanced(5000)
      const remove = (eid) => removeEntity(world, eid)
      for (let i = 0; i < mesh.count; i++) {
        const eid = spawn('red')
        uploader.bindInstance(eid, mesh, i, { alpha: true })
        const duration = 0.001 + ((i * 7919) % 500) / 1000
        colors.fade(eid, 0, way === 'onComplete' ? { duration, onComplete: remove } : { duration })
      }
      const render = mirrorOnGpu(mesh.geometry.attributes.color)
      for (let i = 0; i < 40; i++) {
        colors.update(DT)
        colors.finished().forEach(remove)
        uploader.upload()
        render()
      }
      expect(render().data.filter((value, i) => i % 4 === 3 && value !== 0)).toHaveLength(0)
    })
  })
})
