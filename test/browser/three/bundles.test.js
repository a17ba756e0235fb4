import { describe, expect, it } from 'vitest'
import { BLACK, describeRenderers, encode, expectPixels, RED, WHITE } from './renderers.js'

const bindings = ['bindObject', 'instanced', 'batched'].flatMap((way) => [
  [way, {}],
  [way, { surface: true }],
])

const ALPHAS = [1, 0.5, 0.25, 1, 0, 1, 0, 0.5, 0, 1]
const grays = (alphas) => alphas.map((alpha) => Array(3).fill(encode(alpha)))

describeRenderers(
  'a BundleGroup',
  ({ play, isWebGL }) => {
    describe.skipIf(isWebGL).each(bindings)('under %s with %j', (way, options) => {
      it.each([
        [true, 1],
        [true, 0],
        [false, 1],
      ])('shows a fade, with static %s and from alpha %d', async (isStatic, start) => {
        const alphas = [start, ...ALPHAS]
        const shots = await play(
          ({ THREE, place, subject, shoot }, [how, settings, isFixed, steps]) => {
            const { mesh, fade } = subject(how, new THREE.MeshBasicMaterial(), { options: settings })
            const bundle = place(new THREE.BundleGroup().add(new THREE.Group().add(mesh)))
            bundle.static = isFixed
            return steps.flatMap((alpha) => (fade(alpha), shoot(1)))
          },
          [way, options, isStatic, alphas],
        )
        expectPixels(shots, grays(alphas))
      })

      it('takes a binding after it was recorded, and is recorded again only for a switch', async () => {
        const { shots, recordings } = await play(
          ({ THREE, square, place, createMesh, spawn, colors, uploader, shoot }, [how, settings]) => {
            const mesh = createMesh(how, square, new THREE.MeshBasicMaterial())
            const bundle = place(new THREE.BundleGroup().add(mesh))
            const eid = spawn('red')
            const show = (color) => (colors.set(eid, color), shoot(1)[0])
            const [, unbound] = [show('red'), show('red')]
            if (how === 'bindObject') uploader.bindObject(eid, mesh, settings)
            else uploader.bindInstance(eid, mesh, 0, { alpha: true, ...settings })
            const bound = ['red', 'white', 'red', '#ffffffc0'].map(show)
            const { version } = bundle
            const fading = ['#ffffff80', '#ffffff40', '#ffffff40'].map(show)
            return { shots: [unbound, ...bound, ...fading], recordings: bundle.version - version }
          },
          [way, options],
        )
        expectPixels(shots, [WHITE, RED, WHITE, RED, ...grays([0.75, 0.5, 0.25, 0.25])])
        expect(recordings).toBe(0)
      })

      if (options.surface)
        it('shows a mask that arrives late, moves and is replaced', async () => {
          const shots = await play(({ THREE, place, colors, subject, shoot }, how) => {
            const mask = new THREE.DataTexture(null)
            const settings = { surface: true, mask }
            const { mesh, eid } = subject(how, new THREE.MeshBasicMaterial(), { options: settings })
            const load = (...reds) => {
              const data = new Uint8Array(reds.flatMap((red) => [red, 0, 0, 255]))
              Object.assign(mask, { image: { data, width: reds.length, height: 1 }, needsUpdate: true })
            }
            place(new THREE.BundleGroup().add(mesh))
            colors.set(eid, 'red')
            return [
              () => {},
              () => load(0, 255, 0),
              () => (mask.offset.x = 0.4),
              () => load(0, 0, 255),
              () => (mask.dispose(), load(0)),
            ].flatMap((change) => (shoot(1), shoot(1), change(), shoot(1)))
          }, way)
          expectPixels(shots, [WHITE, RED, WHITE, RED, WHITE])
        })
    })

    it.skipIf(isWebGL).each([{}, { surface: true }, { fade: 'solid' }])(
      'has the original back after unbinding a model with %j, also on a clone',
      async (options) => {
        const shots = await play(({ THREE, place, quad, spawn, colors, uploader, shoot }, settings) => {
          const mesh = quad(0)
          const eid = spawn('red')
          place(new THREE.BundleGroup().add(mesh))
          return ['red', '#ff000080', '#ff000000'].flatMap((color) => {
            colors.set(eid, color)
            uploader.bindObject(eid, mesh, settings)
            const other = place(new THREE.BundleGroup().add(place(mesh.clone(), 1)))
            colors.set(eid, 'red')
            shoot(2)
            colors.set(eid, color)
            const [, bound] = [shoot(2), shoot(2)]
            uploader.unbind(eid)
            const unbound = shoot(2)
            other.removeFromParent()
            return [bound, unbound]
          })
        }, options)
        expectPixels(
          shots,
          [RED, [188, 0, 0], BLACK].flatMap((pixel) => [
            [pixel, pixel],
            [WHITE, WHITE],
          ]),
        )
      },
    )

    it.skipIf(isWebGL)("follows `bind` once it was recorded during the material's first fade", async () => {
      const shots = await play(
        ({ THREE, place, quad, subject, shoot }, steps) => {
          const { mesh, fade } = subject('bind', new THREE.MeshBasicMaterial())
          const bundle = place(new THREE.BundleGroup().add(mesh))
          shoot(1)
          bundle.needsUpdate = true
          // It is drawn later, so it shows only where the other writes no depth.
          const behind = quad(0, new THREE.MeshBasicMaterial({ color: 'red', transparent: true }))
          Object.assign(behind, { renderOrder: 1 }).position.z = -1
          bundle.add(behind)
          return steps.flatMap((alpha) => (fade(alpha), shoot(1)))
        },
        [0.5, 0.25, 1, 0, 0.5],
      )
      expectPixels(shots, [...grays([0.5, 0.25, 1]), RED, ...grays([0.5])])
    })
  },
  { hasSurfaces: true },
)
