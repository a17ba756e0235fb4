import { describe, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED, WHITE } from './renderers.js'

const YELLOW = [255, 255, 0]

describeRenderers(
  'the parts of a bound model',
  ({ play }) => {
    it.each(['sword knight level', 'level knight sword', 'knight level sword', 'sword level knight'])(
      'belong to their nearest bound ancestor, bound in the order %s',
      async (order) => {
        const shots = await play(({ scene, colors, spawn, quad, uploader, shoot }, names) => {
          const [floor, knight, sword] = [0, 1, 2].map((cell) => quad(cell))
          knight.attach(sword)
          const objects = { level: scene, knight, sword }
          const eids = { level: spawn('lime'), knight: spawn('blue'), sword: spawn('red') }
          for (const name of names) uploader.bindObject(eids[name], objects[name])
          const bound = shoot(3)
          colors.flash(eids.knight, 'yellow', { duration: 1 })
          const flashing = shoot(3)
          uploader.unbind(eids.sword)
          const unbound = shoot(3, 1)
          uploader.bindObject(eids.knight, knight)
          const again = shoot(3)
          uploader.bindObject(eids.sword, knight)
          uploader.bindObject(eids.knight, floor)
          return [bound, flashing, unbound, again, shoot(3)]
        }, order.split(' '))
        expectPixels(shots, [
          [LIME, BLUE, RED],
          [LIME, YELLOW, RED],
          [LIME, BLUE, WHITE],
          [LIME, BLUE, BLUE],
          [BLUE, RED, RED],
        ])
      },
    )

    describe.each([{}, { surface: true }])('bound again with %j', (options) => {
      it('keep a swapped map, a running track and a bind on their copies', async () => {
        const shots = await play(({ THREE, colors, spawn, place, quad, texels, uploader, shoot }, given) => {
          const lit = () => new THREE.MeshLambertMaterial()
          const [skin, eyes, rune] = [quad(0), quad(1, lit()), quad(2, lit())]
          const model = place(new THREE.Group().add(skin, eyes, rune))
          const [knight, glow] = [spawn('white'), spawn('red')]
          uploader.bindObject(knight, model, given)
          Object.assign(skin.material, { map: texels([0, 255, 0, 255]), needsUpdate: true })
          const keys = [1, 0, 0, 0, 0, 1]
          const track = new THREE.ColorKeyframeTrack(
            '.material.emissive',
            [0, 1],
            keys,
            THREE.InterpolateDiscrete,
          )
          const mixer = new THREE.AnimationMixer(eyes)
          mixer.clipAction(new THREE.AnimationClip('blink', 2, [track])).play()
          mixer.update(0.5)
          uploader.bind(glow, rune.material, { property: 'emissive' })
          const before = shoot(3)
          model.add(quad(3))
          uploader.bindObject(knight, model)
          mixer.update(1)
          colors.set(glow, 'blue')
          colors.set(knight, 'yellow')
          return [before, shoot(4)]
        }, options)
        expectPixels(shots, [
          [LIME, RED, RED],
          [LIME, BLUE, BLUE, YELLOW],
        ])
      })
    })

    it('keep their options when none are given, and their edits when the options change', async () => {
      const shots = await play(({ THREE, colors, spawn, place, quad, texels, uploader, shoot }) => {
        const model = place(new THREE.Group().add(quad(0)))
        const knight = spawn('yellow')
        const [cyan, nowhere] = [texels([0, 255, 255, 255]), texels([0, 0, 0, 255])]
        uploader.bindObject(knight, model, { surface: true, mask: nowhere })
        Object.assign(model.children[0].material, { map: cyan, needsUpdate: true })
        model.add(quad(1))
        const again = (...options) => (uploader.bindObject(knight, model, ...options), shoot(2))
        const [kept, reset] = [again(), again({})]
        colors.mix(knight, 'red', 1)
        const mixed = [again(), again({ surface: true }), again(undefined)]
        uploader.unbind(knight)
        return [kept, reset, ...mixed, again()]
      })
      expectPixels(shots, [
        [[0, 255, 255], WHITE],
        [LIME, YELLOW],
        [BLACK, RED],
        [RED, RED],
        [RED, RED],
        [RED, RED],
      ])
    })
  },
  { hasSurfaces: true },
)
