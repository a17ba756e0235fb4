import { Color, simulateCvd } from 'bitecs-color'
import { it } from 'vitest'
import { decode, describeRenderers, encode, expectPixels } from './renderers.js'
import { bytesOf } from './surface-formula.js'

describeRenderers(
  "the overlay's views",
  ({ play }) => {
    it('reach a pixel once where it meets two surfaces', async () => {
      const shot = await play(({ instanced, spawn, uploader, shoot, showView }) => {
        const mesh = instanced(1)
        uploader.bindInstance(spawn('lime'), mesh, 0, { surface: true })
        uploader.bindObject(spawn('white'), mesh, { surface: true })
        showView('Tritanopia')
        return shoot(1)
      })
      expectPixels(shot, [bytesOf(simulateCvd(Color.from('lime'), 'tritan'))])
    })

    it('show their own color on a model with art, also during a flash', async () => {
      const { shots, eid } = await play(
        ({ THREE, quad, spawn, colors, uploader, texels, shoot, showView }) => {
          const hero = spawn('white')
          const looks = [{ map: texels([200, 30, 30, 255]) }, { color: 'orange' }, {}]
          looks.forEach((look, cell) =>
            uploader.bindObject(hero, quad(cell, new THREE.MeshBasicMaterial(look))),
          )
          showView('Distinct colors')
          const shots = [shoot(3)]
          colors.flash(hero, 'blue', { duration: 1 })
          shots.push(shoot(3, 0.5))
          showView('Normal view')
          return { shots: [...shots, shoot(3, 0.25), shoot(3, 1)], eid: hero }
        },
      )
      const own = Array(3).fill(bytesOf(Color.dispersed(eid)))
      const art = [
        [200, 30, 30],
        [255, 165, 0],
        [255, 255, 255],
      ]
      const flashed = art.map((rgb) =>
        rgb.map((byte, i) => encode(0.75 * decode(byte) + (i === 2 ? 0.25 : 0))),
      )
      expectPixels(shots, [own, own, flashed, art])
    })

    it('leave a bound light alone where they replace colors', async () => {
      const { shots, eid } = await play(async (stage) => {
        const { THREE, Color, place, quad, spawn, uploader, shoot, showView, nextFrame } = stage
        const wall = spawn('white')
        uploader.bind(wall, quad(0, new THREE.MeshLambertMaterial()).material)
        uploader.bind(spawn(Color.linearRgba(2, 2, 2, 1)), place(new THREE.AmbientLight('red', Math.PI / 2)))
        const shots = []
        for (const view of ['Out of gamut', 'Distinct colors']) {
          showView(view)
          await nextFrame()
          shots.push(shoot(1)[0])
        }
        return { shots, eid: wall }
      })
      expectPixels(shots, [Array(3).fill(encode(0.25)), bytesOf(Color.dispersed(eid))])
    })
  },
  { isNewestOnly: true, hasSurfaces: true },
)
