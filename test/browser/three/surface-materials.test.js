import { expect, it } from 'vitest'
import { createModel } from './model.js'
import {
  BLACK,
  BLUE,
  describeRenderers,
  expectPixels,
  LIME,
  RED,
  STEEL_BLUE,
  TOMATO,
  WHITE,
} from './renderers.js'

const LIGHT_BLUE = [173, 216, 230]

function defineTests({ play, half }) {
  it('recolors every kind of material, and leaves its twin alone', async () => {
    const results = await play(
      ({ THREE, renderer, scene, place, square, spawn, colors, uploader, texels, shoot }) => {
        const names = [
          'MeshBasic',
          'MeshLambert',
          'MeshPhong',
          'MeshToon',
          'MeshStandard',
          'MeshPhysical',
          'MeshMatcap',
          'Sprite',
        ]
        const kinds = renderer.isWebGPURenderer ? ['Material', 'NodeMaterial'] : ['Material']
        const map = texels([200, 30, 30, 255])
        place(new THREE.AmbientLight(0xffffff, 2))
        return kinds.flatMap((kind) =>
          names.map((name) => {
            const material = new THREE[name + kind]({ map })
            const frozen = new THREE[name + kind]({ map: texels([173, 216, 230, 255]) })
            const objects = [material, frozen, material, material].map((worn, cell) =>
              place(name === 'Sprite' ? new THREE.Sprite(worn) : new THREE.Mesh(square, worn), cell),
            )
            const eids = [spawn('white'), spawn('white')]
            uploader.bindObject(eids[0], objects[0], { surface: true })
            uploader.bindObject(eids[1], objects[2], { surface: true })
            colors.mix(eids[0], 'lightblue', 1)
            const pixels = shoot(4)
            scene.remove(...objects)
            return pixels
          }),
        )
      },
    )
    for (const [mixed, frozen, idle, twin] of results) {
      expectPixels([mixed, idle], [frozen, twin])
      expect(mixed[2]).toBeGreaterThan(twin[2] + 50)
    }
  })

  it('fades a cutout with vertex colors, and takes its shadow away at 0', async () => {
    const frames = await play(({ THREE, square, subject, texels, shoot, castShadows }) => {
      const layFloor = castShadows()
      const geometry = square.clone()
      geometry.setAttribute(
        'color',
        new THREE.Float32BufferAttribute([1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0], 3),
      )
      const map = texels([255, 255, 255, 200])
      const material = new THREE.MeshBasicMaterial({
        map,
        vertexColors: true,
        alphaTest: 0.7,
        shadowSide: THREE.DoubleSide,
      })
      const subjects = ['bindObject', 'instanced', 'batched'].map((way, i) => {
        const made = subject(way, material, { cell: 2 * i, z: 1, geometry, options: { surface: true } })
        made.mesh.castShadow = true
        layFloor(2 * i + 1)
        return made
      })
      return [1, 0.5, 0, 1].map((alpha) => {
        for (const { fade } of subjects) fade(alpha)
        return shoot(6)
      })
    })
    const thrice = (...pair) => [...pair, ...pair, ...pair]
    expectPixels(frames, [
      thrice(RED, BLACK),
      thrice([half, 0, 0], BLACK),
      thrice(BLACK, WHITE),
      thrice(RED, BLACK),
    ])
  })

  it('recolors a skinned model, and gives the originals back', async () => {
    const frames = await play(async ({ GLTFLoader, place, spawn, colors, uploader, shoot }, json) => {
      const { scene } = await new GLTFLoader().parseAsync(json, '')
      const eid = spawn('white')
      const before = (place(scene), shoot(2))
      uploader.bindObject(eid, scene, { surface: true })
      colors.mix(eid, 'lightblue', 1)
      const frozen = shoot(2)
      uploader.unbind(eid)
      return [frozen, before, shoot(2)]
    }, createModel())
    expectPixels(frames, [[LIGHT_BLUE, LIGHT_BLUE], frames[1], frames[1]])
  })

  it('keeps the dark part of a glow dark', async () => {
    const pixels = await play(({ THREE, quad, spawn, colors, uploader, texture, shoot }) => {
      const [frozen, hit] = [spawn('white'), spawn('white')]
      for (const [cell, eid] of [frozen, frozen, hit, hit].entries()) {
        const material = new THREE.MeshBasicMaterial({
          map: texture(cell % 2 ? 255 : 0),
          blending: THREE.AdditiveBlending,
          transparent: true,
        })
        uploader.bindObject(eid, quad(cell, material), { surface: true })
      }
      colors.mix(frozen, 'lightblue', 1)
      colors.flash(hit, 'red', { duration: 1 })
      return shoot(4)
    })
    expectPixels(pixels, [BLACK, LIGHT_BLUE, BLACK, RED])
  })

  it('colors, tints, fades and flashes materials that make their own pixels', async () => {
    const { frames, areRestored } = await play(
      ({ THREE, TSL, Line2, renderer, place, quad, spawn, colors, uploader, shoot }) => {
        function createShaderObjects() {
          const white = 'void main() { gl_FragColor = vec4(1); }'
          const line = place(new Line2(), 0)
          line.geometry.setPositions([-0.4, 0, 0, 0.4, 0, 0])
          line.material.setValues({ linewidth: 6, color: 'white' })
          const raw = new THREE.RawShaderMaterial({
            glslVersion: THREE.GLSL3,
            vertexShader:
              'uniform mat4 projectionMatrix, modelViewMatrix; in vec3 position; void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }',
            fragmentShader: 'precision highp float; out vec4 pixel; void main() { pixel = vec4(1); }',
          })
          // Like troika's text: the mesh derives its material in a getter.
          const derived = Object.assign(Object.create(new THREE.MeshBasicMaterial({ color: 'black' })), {
            uniforms: {},
            onBeforeCompile: (shader) => (shader.fragmentShader = white),
          })
          const text = quad(3)
          delete text.material
          Object.setPrototypeOf(
            text,
            Object.create(THREE.Mesh.prototype, { material: { get: () => derived } }),
          )
          return [line, quad(1, new THREE.ShaderMaterial({ fragmentShader: white })), quad(2, raw), text]
        }
        const createNodeObjects = () =>
          ['fragmentNode', 'outputNode', 'colorNode'].map((field, cell) =>
            quad(cell, Object.assign(new THREE.NodeMaterial(), { [field]: TSL.vec4(1) })),
          )
        const objects = renderer.isWebGPURenderer ? createNodeObjects() : createShaderObjects()
        const originals = objects.map(({ material }) => material)
        const eid = spawn('tomato')
        for (const object of objects) uploader.bindObject(eid, object, { surface: true })
        const steps = [
          () => {},
          () => (colors.set(eid, 'white'), colors.tint(eid, 'lime')),
          () => colors.set(eid, '#ffffff80'),
          () => (colors.set(eid, 'white'), colors.flash(eid, 'steelblue', { duration: 1 })),
          () => uploader.unbind(eid),
        ]
        const frames = steps.map((step) => (step(), shoot(objects.length)))
        return { frames, areRestored: objects.every(({ material }, i) => material === originals[i]) }
      },
    )
    const wanted = [TOMATO, LIME, [0, half, 0], STEEL_BLUE, WHITE]
    expectPixels(
      frames,
      wanted.map((pixel) => frames[0].map(() => pixel)),
    )
    expect(areRestored).toBe(true)
  })

  it('colors a material that shows normals', async () => {
    const pixels = await play(({ THREE, quad, spawn, uploader, shoot }) => {
      quad(1, new THREE.MeshNormalMaterial())
      uploader.bindObject(spawn('yellow'), quad(0, new THREE.MeshNormalMaterial()), { surface: true })
      return shoot(2)
    })
    expectPixels(pixels, [
      [128, 128, 0],
      [128, 128, 255],
    ])
  })

  it.each([false, true])(
    'shows the nearest part of a solid fade, and what is behind it (surface: %s)',
    async (surface) => {
      const frames = await play(({ THREE, scene, square, spawn, colors, uploader, shoot }, surface) => {
        const layer = (cell, z, color, more) =>
          new THREE.Mesh(square, new THREE.MeshBasicMaterial({ color, ...more }))
            .translateX(cell)
            .translateZ(z)
        const eid = spawn('white')
        for (const [cell, fade] of ['solid', undefined].entries()) {
          // The head comes first, and would show through the helmet.
          const parts = [layer(cell, 0, 'lime'), layer(cell, 0.5, 'red', { side: THREE.DoubleSide })]
          const hidden = Object.assign(layer(cell, 1, 'white'), { visible: false })
          const knight = new THREE.Group().add(...parts, hidden, layer(40, 0, 'white'))
          scene.add(knight, layer(cell, -1, 'blue', { transparent: true }))
          uploader.bindObject(eid, knight, { surface, fade })
        }
        return ['white', '#ffffff80', '#ffffff80', '#ffffff00', 'white'].map(
          (color) => (colors.set(eid, color), shoot(2)),
        )
      }, surface)
      expectPixels(
        frames.map(([solid]) => solid),
        [RED, [half, 0, half], [half, 0, half], BLUE, RED],
      )
      expect(frames[1][1][1]).toBeGreaterThan(50)
    },
  )

  it('recolors a morphed mesh', async () => {
    const pixels = await play(({ THREE, square, place, spawn, colors, uploader, shoot }) => {
      const geometry = square.clone()
      geometry.morphAttributes.position = [square.clone().translate(1, 0, 0).attributes.position]
      const mesh = place(new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ color: 'red' })))
      const eid = spawn('white')
      mesh.morphTargetInfluences[0] = 1
      uploader.bindObject(eid, mesh, { surface: true })
      colors.mix(eid, 'lightblue', 1)
      return shoot(2)
    })
    expectPixels(pixels, [BLACK, LIGHT_BLUE])
  })
}

describeRenderers('surfaces on all materials', defineTests, { isNewestOnly: true, hasSurfaces: true })
