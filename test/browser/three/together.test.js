import { describe, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, RED, WHITE } from './renderers.js'

function defineTests({ play, release, isWebGL, half }) {
  it('draws the first shadows of instances with alpha whose groups share materials', async () => {
    const shot = await play(({ THREE, subject, texture, castShadows, shoot }) => {
      const floor = castShadows()
      const geometry = new THREE.BoxGeometry(1, 1, 0.01)
      geometry.groups.forEach((group, i) => (group.materialIndex = i % 2))
      const materials = [0, 1].map(() => new THREE.MeshBasicMaterial({ map: texture(255) }))
      subject('instanced', materials, { geometry, z: 1 }).mesh.castShadow = true
      floor(1)
      floor(2)
      return shoot(3)
    })
    expectPixels(shot, [WHITE, BLACK, WHITE])
  })

  it('keeps drawing a twin after the geometry of instances with alpha is disposed, before the mesh', async () => {
    const shot = await play(({ THREE, subject, quad, shoot }) => {
      quad(1, new THREE.MeshBasicMaterial({ color: 'red' }))
      const { mesh } = subject('instanced', new THREE.MeshBasicMaterial())
      shoot(2)
      shoot(2)
      mesh.removeFromParent().geometry.dispose()
      mesh.dispose()
      return shoot(2)
    })
    expectPixels(shot, [BLACK, RED])
  })

  it.runIf(release >= 183).each([{ alpha: true }, { surface: true }])(
    'gives a new instance of a batch nothing of the one that had its id, with %o',
    async (options) => {
      const shot = await play(({ batched, colors, spawn, remove, uploader, shoot }, options) => {
        const mesh = batched(1)
        const eid = spawn('#0000ff00')
        uploader.bindInstance(eid, mesh, 0, options)
        colors.mix(eid, '#00ff0000', 0.8)
        shoot(1)
        remove(eid)
        mesh.deleteInstance(0)
        mesh.addInstance(0)
        return shoot(1)
      }, options)
      expectPixels(shot, [WHITE])
    },
  )

  it.each([false, true])(
    'lets a model follow a material that is bound too, as a surface: %s',
    async (surface) => {
      const shots = await play(({ THREE, subject, colors, shoot }, surface) => {
        const material = new THREE.MeshBasicMaterial()
        const team = subject('bind', material)
        const unit = subject('bindObject', material, { cell: 1, options: { surface } })
        const settle = (color) => (colors.set(team.eid, color), shoot(2, 1), shoot(2, 1))
        shoot(2)
        const red = settle('red')
        colors.flash(unit.eid, 'white', { duration: 0.5 })
        settle('#00ff0080')
        return [red, settle('blue')]
      }, surface)
      expectPixels(shots, [
        [RED, RED],
        [BLUE, BLUE],
      ])
    },
  )

  const materials = [
    { surface: false, kind: 'MeshBasicMaterial' },
    { surface: true, kind: 'MeshBasicMaterial' },
    ...(isWebGL ? [{ surface: true, kind: 'ShaderMaterial' }] : []),
  ]
  it.each(materials.flatMap((each) => [false, true].map((transparent) => ({ ...each, transparent }))))(
    'multiplies the fades of a model and of its bound material: %o',
    async (setup) => {
      const shots = await play(
        ({ THREE, subject, spawn, uploader, colors, shoot }, { surface, kind, transparent }) => {
          const shader = {
            uniforms: { color: { value: new THREE.Color() }, opacity: { value: 1 } },
            fragmentShader:
              'uniform vec3 color; uniform float opacity; void main() { gl_FragColor = vec4(color, opacity); }',
          }
          const material = new THREE[kind]({ transparent, ...(kind === 'ShaderMaterial' && shader) })
          const team = spawn('red')
          uploader.bind(team, material, { alpha: true })
          const unit = subject('bindObject', material, { options: { surface } })
          const shots = [
            [1, 1],
            [0.5, 1],
            [0.8, 0.625],
            [1, 0.5],
            [0, 1],
            [1, 1],
            [0.5, 0.2],
          ].map(([ofTeam, ofUnit]) => {
            colors.set(team, `rgb(255 0 0 / ${ofTeam})`)
            unit.fade(ofUnit)
            shoot(1)
            return shoot(1)[0]
          })
          // As a clone of the mesh would, it goes on wearing the copy.
          const copy = unit.mesh.material
          uploader.unbind(unit.eid)
          unit.mesh.material = copy
          return [...shots.slice(0, -1), shoot(1)[0]]
        },
        setup,
      )
      const faded = [half, 0, 0]
      expectPixels(shots, [RED, faded, faded, faded, BLACK, RED, faded])
    },
  )
}

function defineHandovers({ play, half }) {
  describe.each(['a new uploader', 'a clone', 'a larger mesh'])('with %s', (heir) => {
    it.each([
      [{ alpha: true }, {}],
      [{ surface: true }, {}],
      [{ surface: true }, { alpha: true }],
      [{ alpha: true, surface: true }, { alpha: true }],
    ])('an instance that had %o shows only its new entity, bound with %o', async (before, after) => {
      const shots = await play(
        (stage, { heir, before, after }) => {
          const { colors, spawn, instanced, place, castShadows, uploader, shoot } = stage
          const first = instanced(
            1,
            new stage.THREE.MeshBasicMaterial({ shadowSide: stage.THREE.DoubleSide }),
          )
          const old = spawn('#0000ff00')
          castShadows()(1)
          Object.assign(first, { castShadow: true }).position.z = 1
          uploader.bindInstance(old, first, 0, before)
          colors.mix(old, '#00ff0000', 0.8)
          shoot(2)
          let [mesh, next] = [first, uploader]
          if (heir === 'a new uploader') {
            uploader.dispose()
            next = stage.createSameUploader(colors)
          } else {
            first.removeFromParent()
            mesh = heir === 'a clone' ? place(first.clone()) : instanced(2, first.material, first.geometry)
            Object.assign(mesh, { castShadow: true, count: 1 }).position.z = 1
          }
          const eid = spawn('red')
          next.bindInstance(eid, mesh, 0, after)
          return ['red', '#ff000080'].map((color) => {
            colors.set(eid, color)
            colors.update(0)
            next.upload()
            return stage.look(2)
          })
        },
        { heir, before, after },
      )
      expectPixels(shots, [
        [RED, BLACK],
        [before.alpha || after.alpha ? [half, 0, 0] : RED, BLACK],
      ])
    })
  })
}

describeRenderers('a mesh that is handed on', defineHandovers, { hasSurfaces: true })
describeRenderers('features together', defineTests, { hasSurfaces: true })
