import { describe, expect, it } from 'vitest'
import { BLACK, describeRenderers, expectPixels, RED, WHITE } from './renderers.js'

const SURFACE = { surface: true }

describeRenderers(
  'what a renderer keeps from one frame to the next',
  ({ play, isWebGL, half, release }) => {
    const kinds = ['instanced', ...(release < 183 ? [] : ['batched'])]
    const bindings = [
      ['bind', {}],
      ...['bindObject', ...kinds].flatMap((way) => [
        [way, {}],
        [way, SURFACE],
      ]),
    ]

    describe.each(bindings)('under %s with %j', (way, options) => {
      it('has a mesh back in its place after a flash, and after its first draw', async () => {
        const shots = await play(
          ({ THREE, colors, subject, shoot }, [how, settings]) => {
            const { mesh, eid, fade } = subject(how, new THREE.MeshBasicMaterial(), { options: settings })
            const shootAt = (x, dt) => ((mesh.position.x = x), shoot(2, dt))
            // `bind` patches a material at its first fade.
            fade(0.5)
            const [, moved] = [shootAt(1), shootAt(0)]
            fade(1)
            for (let i = 0; i < 3; i++) shootAt(0)
            colors.flash(eid, 'red', { duration: 0.16 })
            for (let i = 0; i < 4; i++) shootAt(1, 0.05)
            return [moved, shootAt(0), shootAt(0)]
          },
          [way, options],
        )
        expectPixels(shots, [
          [[half, half, half], BLACK],
          [WHITE, BLACK],
          [WHITE, BLACK],
        ])
      })

      it.skipIf(isWebGL)('is not refreshed while idle', async () => {
        const counts = await play(
          ({ THREE, renderer, texels, subject, render }, [how, settings]) => {
            const masked = settings.surface ? { ...settings, mask: texels([255, 0, 0, 255]) } : settings
            const { mesh, fade } = subject(how, new THREE.MeshBasicMaterial(), { options: masked })
            const bindings = renderer._bindings
            const update = bindings.updateForRender.bind(bindings)
            let count = 0
            bindings.updateForRender = (draw) => ((count += draw.object === mesh), update(draw))
            // Otherwise a batch sends its order of instances in each frame.
            mesh.sortObjects = mesh.perObjectFrustumCulled = false
            fade(0.5)
            for (let i = 0; i < 3; i++) render()
            fade(0.25)
            return [0, 1, 2, 3].map(() => ((count = 0), render(), count))
          },
          [way, options],
        )
        // three notices new alphas and new colors of instances in a frame each.
        expect(counts).toEqual([1, way === 'instanced' && !options.surface ? 1 : 0, 0, 0])
      })
    })

    describe.each(bindings.slice(0, 3))('of a model under %s with %j', (way, options) => {
      it.each(['morph', 'center', 'map'])('takes back a %s that changed during a fade', async (what) => {
        const shots = await play(
          ({ THREE, square, place, spawn, colors, uploader, texture, shoot }, [how, settings, field]) => {
            const [white, black] = [texture(255), texture(0)]
            const geometry = square.clone()
            geometry.morphAttributes.position = [square.clone().translate(1, 0, 0).attributes.position]
            const object = place(
              field === 'center'
                ? new THREE.Sprite(new THREE.SpriteMaterial())
                : new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ map: white })),
            )
            const change = {
              morph: (by) => (object.morphTargetInfluences[0] = by),
              center: (by) => (object.center.x = 0.5 - by),
              map: (by) => (object.material.map = by ? black : white),
            }[field]
            const eid = spawn('#ffffffc0')
            if (how === 'bind') uploader.bind(eid, object.material)
            else uploader.bindObject(eid, object, settings)
            for (let i = 0; i < 3; i++) shoot(1)
            change(1)
            colors.set(eid, '#ffffff80')
            const changed = shoot(1)
            change(0)
            return [...changed, ...shoot(1)]
          },
          [way, options, what],
        )
        expectPixels(shots, [BLACK, [half, half, half]])
      })
    })

    describe.each(['bindObject', ...kinds])('of a mask under %s', (way) => {
      it('shows an image that arrives late, with no upload', async () => {
        const shots = await play(({ THREE, colors, subject, shoot, look }, how) => {
          const mask = new THREE.Texture()
          const { mesh, eid } = subject(how, new THREE.MeshBasicMaterial(), {
            options: { surface: true, mask },
          })
          mesh.sortObjects = mesh.perObjectFrustumCulled = false
          colors.set(eid, 'red')
          const [, , before] = [shoot(1), shoot(1), shoot(1)]
          const context = new OffscreenCanvas(4, 4).getContext('2d')
          context.fillStyle = 'white'
          context.fillRect(0, 0, 4, 4)
          Object.assign(mask, { image: context.canvas, needsUpdate: true })
          return [...before, ...look(1)]
        }, way)
        expectPixels(shots, [WHITE, RED])
      })

      it('shows each change, on all that share it', async () => {
        const shots = await play(({ THREE, square, colors, subject, shoot }, how) => {
          const row = (...reds) => new Uint8Array(reds.flatMap((red) => [red, 0, 0, 255]))
          const mask = Object.assign(new THREE.DataTexture(row(0, 255), 2, 1), { needsUpdate: true })
          const geometry = square.clone()
          for (const [name, u] of Object.entries({ uv: 0.4, uv1: 0.9 }))
            geometry.setAttribute(name, new THREE.Float32BufferAttribute(Array(8).fill(u), 2))
          for (const cell of [0, 1]) {
            const options = { surface: true, mask }
            const { mesh, eid } = subject(how, new THREE.MeshBasicMaterial(), { cell, geometry, options })
            mesh.sortObjects = mesh.perObjectFrustumCulled = false
            colors.set(eid, 'red')
          }
          const edit = (fields) => Object.assign(mask, fields, { needsUpdate: true })
          const filter = (kind) => edit({ magFilter: kind, minFilter: kind })
          const changes = {
            none() {},
            offset: () => (mask.offset.x = 0.5),
            offsetBack: () => (mask.offset.x = 0),
            repeat: () => (mask.repeat.x = 2),
            repeatBack: () => (mask.repeat.x = 1),
            rotation: () => (mask.rotation = Math.PI / 4),
            matrix: () => ((mask.matrixAutoUpdate = false), mask.matrix.identity()),
            channel: () => (mask.channel = 1),
            channelBack: () => (mask.channel = 0),
            linear: () => filter(THREE.LinearFilter),
            nearest: () => filter(THREE.NearestFilter),
            wrap: () => (mask.matrix.makeTranslation(-0.5, 0), edit({ wrapS: THREE.RepeatWrapping })),
            texels: () => (mask.image.data.set(row(255, 0)), edit()),
            size: () => (mask.dispose(), edit({ image: { data: row(0, 0, 255), width: 3, height: 1 } })),
            dispose: () => (mask.image.data.fill(0), mask.dispose()),
          }
          return Object.entries(changes).map(([name, change]) => {
            for (let i = 0; i < 2; i++) shoot(2)
            change()
            return [name, shoot(2)]
          })
        }, way)
        const reds = ['offset', 'repeat', 'rotation', 'channel', 'wrap', 'size']
        const pixelOf = (name) => (name === 'linear' ? [255, 218, 218] : reds.includes(name) ? RED : WHITE)
        expectPixels(
          shots,
          shots.map(([name]) => [name, [pixelOf(name), pixelOf(name)]]),
        )
      })
    })
  },
  { hasSurfaces: true },
)
