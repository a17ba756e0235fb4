import { describe, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED } from './renderers.js'

describeRenderers(
  'the first upload after a change of bindings',
  ({ play, half, release }) => {
    const WAYS = ['bindObject', 'instanced', ...(release < 183 ? [] : ['batched'])]
    const KINDS = WAYS.flatMap((way) => [{ way }, { way, options: { surface: true } }])

    describe.each(KINDS)('through $way with $options', (kind) => {
      it('shows what bind writes to the original, unless the copy has its own value', async () => {
        const shots = await play(({ THREE, colors, spawn, subject, uploader, shoot }, { way, options }) => {
          const material = new THREE.MeshLambertMaterial()
          const glow = spawn('red')
          const [, edited] = [0, 1].map((cell) => subject(way, material, { cell, options }))
          shoot(2)
          edited.mesh.material.emissive.set('lime')
          uploader.bind(glow, material, { property: 'emissive' })
          subject(way, material, { cell: 2, options })
          return [shoot(3), (colors.set(glow, 'blue'), shoot(3))]
        }, kind)
        expectPixels(shots, [
          [RED, LIME, RED],
          [BLUE, LIME, BLUE],
        ])
      })

      it("shows the original's bound color and fade", async () => {
        const shots = await play(({ THREE, colors, spawn, subject, uploader, shoot }, { way, options }) => {
          const material = new THREE.MeshBasicMaterial()
          const team = spawn('red')
          subject(way, material, { options })
          uploader.bind(team, material)
          return ['red', '#0000ff80', '#0000', 'lime'].flatMap((color) => (colors.set(team, color), shoot(1)))
        }, kind)
        expectPixels(shots, [RED, [0, 0, half], BLACK, LIME])
      })
    })

    it('shows entities that were spawned after the update, through every bind call', async () => {
      const kinds = [{ way: 'bind' }, ...KINDS]
      const shots = await play(({ THREE, colors, spawn, place, subject, uploader, look }, all) => {
        const fadeIn = (eid, color) => (colors.set(eid, color), colors.fade(eid, 1, { duration: 1 }))
        return ['#ff000000', '#ff000080'].flatMap((color) => {
          colors.update(0)
          const meshes = all.map(({ way, options }, cell) => {
            const { mesh, eid } = subject(way, new THREE.MeshBasicMaterial(), { cell, options })
            fadeIn(eid, color)
            return mesh
          })
          const attribute = new THREE.BufferAttribute(new Float32Array(16).fill(1), 4)
          const painted = new THREE.MeshBasicMaterial({ vertexColors: true, transparent: true })
          meshes.push(
            place(
              new THREE.Mesh(new THREE.PlaneGeometry().setAttribute('color', attribute), painted),
              all.length,
            ),
          )
          uploader.bindVertices(spawn(color), attribute, 0, 4)
          uploader.upload()
          const shot = look(meshes.length)
          for (const mesh of meshes) mesh.removeFromParent()
          return shot
        })
      }, kinds)
      expectPixels(
        shots,
        [BLACK, [half, 0, 0]].flatMap((pixel) => Array(kinds.length + 1).fill(pixel)),
      )
    })

    describe.each(['bind', 'bindObject', 'instanced'])('of a material that %s has faded', (source) => {
      it.each([0, 0.5])('shows a clone from alpha %s as its own entity says', async (alpha) => {
        const shots = await play(
          ({ THREE, Color, colors, texels, subject, shoot }, [way, faded]) => {
            // An opaque material ignores this alpha, so a clone that has stayed transparent shows.
            const map = texels([255, 255, 0, 128])
            const { mesh, eid } = subject(way, new THREE.MeshBasicMaterial({ map }), { cell: 5 })
            colors.set(eid, Color.from('blue').withAlpha(faded))
            shoot(1)
            const subjects = ['bind', 'bindObject', 'instanced'].map((next, cell) => {
              const clone = mesh.material.clone().clone()
              // Only bindObject takes a tint off, and a color that bind wrote is none.
              if (way === 'bind' || next === 'instanced') clone.color.set('white')
              return subject(next, clone, { cell })
            })
            return ['red', '#ff000080'].map((color) => {
              for (const each of subjects) colors.set(each.eid, color)
              return shoot(3)
            })
          },
          [source, alpha],
        )
        expectPixels(shots, [Array(3).fill(RED), Array(3).fill([half, 0, 0])])
      })
    })
  },
  { hasSurfaces: true },
)
