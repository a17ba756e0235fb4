import { describe, expect, it } from 'vitest'
import {
  BLACK,
  BLUE,
  decode,
  describeRenderers,
  encode,
  expectPixels,
  LIME,
  RED,
  STEEL_BLUE,
  TOMATO,
  WHITE,
} from './renderers.js'
import { SECONDS, shade } from './surface-formula.js'

const ORANGE = [202, 147, 55]
const HALF_RED = [128, 0, 0]
const layer = (options) => ['playLayer', { strength: 1, ...options }]
const multiply = (one, other) => one.map((byte, i) => encode(decode(byte) * decode(other[i])))

const LOOKS = [
  [['set', 'tomato']],
  [['shiftHue', 120]],
  [['flash', 'blue', { duration: 2 * SECONDS }]],
  [layer({ blend: 'fill', color: 'teal', strength: 0.5 })],
  [layer({ blend: 'add', color: 'navy' })],
  [layer({ blend: 'swap', from: '#ca9337', to: 'seagreen' })],
  [layer({ blend: 'rim', color: 'blue' })],
  [layer({ blend: 'gray' })],
]

/** Runs in the page. An entity for each look, in a mesh whose draw order is not that of its ids. */
function shootLooks(stage, { setup, options, LOOKS, ORANGE, SECONDS }) {
  const { THREE, ColorLayer, square, colors, crowd, add, spawn, uploader, texels, shoot } = stage
  const createMaterial = () => new THREE.MeshBasicMaterial({ map: options && texels([...ORANGE, 255]) })
  const mesh = crowd(1, createMaterial(), setup === 'no renderer' ? {} : undefined)
  const cells = LOOKS.map((_, i) => LOOKS.length - i)
  add(mesh, [...cells])
  mesh.sortObjects = setup.includes('sorting')
  mesh.perObjectFrustumCulled = setup !== 'no culling'
  if (setup.includes('LOD')) mesh.addLOD(square.clone(), createMaterial(), 4.2)
  if (setup.includes('BVH')) mesh.computeBVH()
  shoot(0)
  cells.forEach((cell, i) => {
    const eid = spawn('white')
    uploader.bindInstance(eid, mesh, i + 2, options)
    for (const [name, first, ...rest] of LOOKS[cell - 1])
      colors[name](eid, name === 'playLayer' ? new ColorLayer(first) : first, ...rest)
  })
  shoot(0)
  const pixels = shoot(LOOKS.length + 1, SECONDS)
  return { pixels, counts: (mesh.LODinfo?.objects ?? [mesh]).map(({ count }) => count) }
}

function testEveryRelease(play) {
  it('colors, fades and paints through culling and LOD, after a first render', async () => {
    const shots = await play(({ THREE, square, colors, crowd, spawn, uploader, texels, shoot }, ORANGE) => {
      const createMaterial = () => new THREE.MeshBasicMaterial({ map: texels([...ORANGE, 255]) })
      const mesh = crowd(5, createMaterial()).addLOD(square.clone(), createMaterial(), 3.2)
      mesh.setVisibilityAt(0, false)
      const shots = [shoot(5)]
      const [near, far] = [spawn('steelblue'), spawn('steelblue')]
      for (const options of [undefined, { paint: '#ca9337' }, { paint: '#ca9337', alpha: true }]) {
        uploader.bindInstance(near, mesh, 1, options)
        uploader.bindInstance(far, mesh, 4, options)
        if (options?.alpha) for (const eid of [near, far]) colors.set(eid, '#ff000080')
        shots.push(shoot(5))
      }
      return shots
    }, ORANGE)
    expectPixels(
      shots,
      [ORANGE, multiply(ORANGE, STEEL_BLUE), STEEL_BLUE, HALF_RED].map((bound) => [
        BLACK,
        bound,
        ORANGE,
        ORANGE,
        bound,
      ]),
    )
  })

  it.each(['plain', 'LOD', 'shadow LOD', 'no culling'])(
    'casts no shadow at alpha 0, and casts it again afterward: %s',
    async (setup) => {
      const shots = await play((stage, setup) => {
        const { THREE, square, colors, crowd, spawn, uploader, castShadows, shoot } = stage
        const lay = castShadows()
        const mesh = Object.assign(crowd(5), { castShadow: true })
        for (const id of [1, 2, 3]) mesh.setVisibilityAt(id, false)
        for (const cell of [1, 5]) lay(cell)
        mesh.position.z = 1
        mesh.material.side = THREE.DoubleSide
        mesh.perObjectFrustumCulled = setup !== 'no culling'
        const eids = [spawn('red'), spawn('red')]
        eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, 4 * i, { alpha: true, surface: true }))
        if (setup === 'LOD') mesh.addLOD(square.clone(), mesh.material, 3).children[0].castShadow = true
        if (setup === 'shadow LOD') mesh.addShadowLOD(mesh.geometry).addShadowLOD(square.clone(), 3)
        if (setup === 'shadow LOD') mesh.children[0].material.side = THREE.DoubleSide
        return [1, 0, 1].map((alpha) => {
          for (const eid of eids) colors.set(eid, `rgb(255 0 0 / ${alpha})`)
          const pixels = shoot(6)
          return [0, 1, 4, 5].map((cell) => pixels[cell])
        })
      }, setup)
      const shown = [RED, BLACK, RED, BLACK]
      expectPixels(shots, [shown, [BLACK, WHITE, BLACK, WHITE], shown])
    },
  )
}

function testLooks(play) {
  it.each([
    ['culling', [9]],
    ['no culling', [10]],
    ['no renderer', [9]],
    ['BVH', [9]],
    ['sorting', [9]],
    ['LOD', [4, 5]],
    ['LOD and BVH', [4, 5]],
    ['LOD, BVH and sorting', [4, 5]],
  ])('shows effects and layers on surfaces, with %s', async (setup, drawn) => {
    const options = { surface: true }
    const { pixels, counts } = await play(shootLooks, { setup, options, LOOKS, ORANGE, SECONDS })
    expectPixels(pixels, [ORANGE, ...LOOKS.map((calls) => shade(calls, ORANGE))])
    expect(counts).toEqual(drawn)
  })

  it('shows them on instances that are no surfaces', async () => {
    const looks = LOOKS.map((calls) => [['set', '#ca9337'], ...calls])
    const { pixels } = await play(shootLooks, { setup: 'LOD and BVH', LOOKS: looks, SECONDS })
    const expected = LOOKS.map((calls) => shade(calls, calls[0][0] === 'set' ? WHITE : ORANGE))
    expectPixels(pixels, [WHITE, ...expected])
  })

  it('lights a rim by the normal of a turned instance', async () => {
    const shot = await play(({ THREE, ColorLayer, colors, crowd, bindAll, shoot }) => {
      const mesh = crowd(2, new THREE.MeshLambertMaterial())
      mesh.setMatrixAt(1, new THREE.Matrix4().makeRotationY(Math.PI / 3).setPosition(1, 0, 0))
      const eids = bindAll(mesh, ['white', 'white'], { surface: true })
      colors.playLayer(eids, new ColorLayer({ blend: 'rim', color: 'lime' }))
      return shoot(2)
    })
    expectPixels(shot, [BLACK, [0, encode((1 - Math.cos(Math.PI / 3)) ** 2), 0]])
  })

  it('gives each material of each level its own mask, and fades them all', async () => {
    const { shots, asked } = await play(({ THREE, colors, crowd, spawn, uploader, texture, shoot }) => {
      // Two cells wide, with a material for each.
      const halves = () => {
        const geometry = new THREE.PlaneGeometry(2, 1, 2).translate(0.5, 0, 0)
        geometry.addGroup(0, 6, 0)
        geometry.addGroup(6, 6, 1)
        return geometry
      }
      const named = (...names) => names.map((name) => new THREE.MeshBasicMaterial({ name }))
      const [near, far] = [named('cloth', 'skin'), named('skin', 'cloth')]
      const mesh = crowd(5, near, undefined, halves()).addLOD(halves(), far, 3)
      for (const id of [1, 2, 3]) mesh.setVisibilityAt(id, false)
      const masks = { cloth: texture(255), skin: texture(0) }
      const asked = new Set()
      const mask = (material) => (asked.add([...near, ...far].indexOf(material)), masks[material.name])
      const eids = [spawn('red'), spawn('blue')]
      eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, 4 * i, { surface: true, alpha: true, mask }))
      const whole = shoot(6)
      colors.set(eids[1], '#ff000080')
      return { shots: [whole, shoot(6)], asked: [...asked] }
    })
    expectPixels(shots, [
      [RED, WHITE, BLACK, BLACK, WHITE, BLUE],
      [RED, WHITE, BLACK, BLACK, [128, 128, 128], HALF_RED],
    ])
    expect(asked).toEqual([0, 1, 2, 3])
  })

  it('multiplies vertex colors, also while it fades', async () => {
    const shot = await play(({ THREE, square, crowd, bindAll, shoot }) => {
      const yellow = new THREE.Float32BufferAttribute([1, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0], 3)
      const material = new THREE.MeshBasicMaterial({ vertexColors: true })
      const mesh = crowd(3, material, undefined, square.clone().setAttribute('color', yellow))
      bindAll(mesh, ['cyan', '#ff00ff80'], { alpha: true })
      return shoot(3)
    })
    expectPixels(shot, [LIME, HALF_RED, [255, 255, 0]])
  })

  it('colors and fades skinned instances in their own poses', async () => {
    const shot = await play(({ THREE, square, crowd, bindAll, shoot }) => {
      const geometry = square.clone()
      geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(new Uint16Array(16), 4))
      const weights = Float32Array.from({ length: 16 }, (_, i) => (i % 4 === 0 ? 1 : 0))
      geometry.setAttribute('skinWeight', new THREE.BufferAttribute(weights, 4))
      const mesh = crowd(2, undefined, undefined, geometry)
      const bone = new THREE.Bone()
      new THREE.Group().add(bone)
      mesh.initSkeleton(new THREE.Skeleton([bone]))
      for (const id of [0, 1]) {
        bone.position.x = id + 1
        mesh.setBonesAt(id)
      }
      bindAll(mesh, ['steelblue', '#ff000080'], { surface: true, alpha: true })
      return shoot(4)
    })
    expectPixels(shot, [BLACK, STEEL_BLUE, BLACK, HALF_RED])
  })

  it("runs a surface and a fade on a shader of the game's own, which has no color chunks", async () => {
    const shot = await play(({ THREE, crowd, bindAll, shoot }) => {
      const material = new THREE.ShaderMaterial({
        vertexShader: `#include <instanced_pars_vertex>
          void main() { gl_Position = projectionMatrix * modelViewMatrix * getInstancedMatrix() * vec4(position, 1); }`,
        fragmentShader: 'void main() { gl_FragColor = vec4(1); }',
      })
      bindAll(crowd(3, material), ['steelblue', '#ff000080'], { surface: true, alpha: true })
      return shoot(3)
    })
    expectPixels(shot, [STEEL_BLUE, HALF_RED, WHITE])
  })

  it.each(['default', 'radix'])(
    'keeps each instance at its level during a fade, and blends them from far to near: %s sort',
    async (sort) => {
      const shots = await play((stage, sort) => {
        const { THREE, square, colors, crowd, add, spawn, uploader, createRadixSort, shoot } = stage
        const mesh = crowd(5).addLOD(square.clone(), new THREE.MeshBasicMaterial({ color: 'lime' }), 3.4)
        mesh.sortObjects = true
        add(mesh, [0]).setMatrixAt(10, new THREE.Matrix4().makeTranslation(0, 0, 1))
        if (sort === 'radix') mesh.customSort = createRadixSort(mesh)
        const eid = spawn('red')
        uploader.bindInstance(eid, mesh, 10, { alpha: true })
        const opaque = shoot(5)
        colors.set(eid, '#ff000080')
        return [opaque, shoot(5), shoot(5)]
      }, sort)
      const others = [WHITE, WHITE, LIME, LIME]
      const fading = [[255, 127, 127], ...others]
      expectPixels(shots, [[RED, ...others], fading, fading])
    },
  )

  it('shows an instance again in a list that the game has made while it was hidden', async () => {
    const shots = await play(({ camera, colors, crowd, bindAll, shoot }) => {
      const mesh = Object.assign(crowd(2), { autoUpdate: false })
      const [eid] = bindAll(mesh, ['transparent'], { alpha: true })
      shoot(0)
      mesh.performFrustumCulling(camera)
      const hidden = shoot(2)
      colors.set(eid, 'red')
      return [hidden, shoot(2)]
    })
    expectPixels(shots, [
      [BLACK, WHITE],
      [RED, WHITE],
    ])
  })

  it('converts colors to another working color space', async () => {
    const shot = await play(({ THREE, ColorSpaces, crowd, bindAll, shoot }) => {
      const { LinearDisplayP3ColorSpace: space, LinearDisplayP3ColorSpaceImpl: definition } = ColorSpaces
      THREE.ColorManagement.define({ [space]: definition })
      THREE.ColorManagement.workingColorSpace = space
      bindAll(crowd(2), ['steelblue', 'tomato'])
      return shoot(2)
    })
    expectPixels(shot, [STEEL_BLUE, TOMATO])
  })

  it('leaves a hidden instance out of a pass with a material of its own', async () => {
    const shot = await play(({ THREE, scene, crowd, bindAll, shoot }) => {
      bindAll(crowd(2), ['transparent', 'red'], { alpha: true })
      scene.overrideMaterial = new THREE.MeshNormalMaterial()
      return shoot(2)
    })
    expectPixels(shot, [BLACK, [128, 128, 255]])
  })
}

function testLife(play) {
  it('dresses a level at once, when it is added between an upload and a render', async () => {
    const shots = await play(({ THREE, square, crowd, bindAll, shoot, look }) => {
      const mesh = crowd(5)
      bindAll(mesh, ['red', 'red', 'red', 'blue', '#ff000080'], { surface: true, alpha: true })
      shoot(5)
      const material = new THREE.MeshBasicMaterial()
      mesh.addLOD(square.clone(), material, 3.2)
      const added = look(5)
      material.color.set('black')
      const edited = shoot(5)
      mesh.removeLOD(1)
      return [added, edited, shoot(5)]
    })
    const all = [RED, RED, RED, BLUE, HALF_RED]
    expectPixels(shots, [all, [RED, RED, RED, BLACK, BLACK], all])
  })

  describe.each([{}, { surface: true, alpha: true }])('with %j', (options) => {
    it('grows, and shrinks', async () => {
      const shots = await play(({ colors, crowd, add, bindAll, spawn, uploader, shoot, look }, options) => {
        const mesh = crowd(2)
        const [first, second] = bindAll(mesh, ['red', 'lime'], options)
        shoot(4)
        add(mesh, [2, ...Array(700).fill(-50), 3])
        const grown = look(4)
        const last = spawn('blue')
        uploader.bindInstance(last, mesh, 705, options)
        colors.set(first, 'tomato')
        const bound = shoot(4)
        mesh.removeInstances(...Array.from({ length: 701 }, (_, i) => i + 5)).resizeBuffers(5)
        for (const eid of [last, second]) colors.set(eid, 'steelblue')
        return [grown, bound, shoot(4)]
      }, options)
      expectPixels(shots, [
        [RED, LIME, WHITE, WHITE],
        [TOMATO, LIME, WHITE, BLUE],
        [TOMATO, STEEL_BLUE, WHITE, BLACK],
      ])
    })

    it.each(['removeInstances', 'clearInstances'])(
      'gives an id that is used again after %s no trace of its last entity',
      async (call) => {
        const shots = await play(
          ({ colors, crowd, bindAll, spawn, uploader, shoot, look }, { options, call }) => {
            const mesh = crowd(3)
            const eids = bindAll(mesh, ['red', 'red', 'transparent'], options)
            shoot(3)
            mesh[call](5, 4, 3, 2, 1, 0)
            mesh.addInstances(3, (instance, id) => {
              instance.position.x = id
              if (id === 0) uploader.bindInstance(spawn('blue'), mesh, id, options)
              if (id === 1) mesh.setColorAt(id, 'lime')
            })
            const beforeUpload = look(3).slice(1)
            for (const eid of eids) colors.set(eid, 'tomato')
            return [beforeUpload, shoot(3)]
          },
          { options, call },
        )
        expectPixels(shots, [
          [LIME, WHITE],
          [BLUE, LIME, WHITE],
        ])
      },
    )

    it('follows the color of a hidden or inactive instance', async () => {
      const shots = await play(({ colors, crowd, bindAll, shoot, look }, options) => {
        const mesh = crowd(2)
        const eids = bindAll(mesh, ['red', 'red'], options)
        const show = (isShown) => (mesh.setVisibilityAt(0, isShown), mesh.setActiveAt(1, isShown))
        shoot(2)
        show(false)
        for (const eid of eids) colors.set(eid, 'blue')
        const hidden = shoot(2)
        show(true)
        return [hidden, look(2)]
      }, options)
      expectPixels(shots, [
        [BLACK, BLACK],
        [BLUE, BLUE],
      ])
    })

    it('changes no mesh that shares its material', async () => {
      const { shot, isTransparent } = await play(({ quad, crowd, bindAll, shoot }, options) => {
        const { material } = quad(3)
        const meshes = [0, 1, 2].map((cell) => crowd(1, material).translateX(cell))
        shoot(4)
        bindAll(meshes[0], ['#ff000080'], options)
        bindAll(meshes[1], ['blue'])
        shoot(4)
        return { shot: shoot(4), isTransparent: material.transparent }
      }, options)
      expectPixels(shot, [options.alpha ? HALF_RED : RED, BLUE, WHITE, WHITE])
      expect(isTransparent).toBe(false)
    })

    it('moves, unbinds, and goes on under a later uploader', async () => {
      const shots = await play(
        ({ colors, crowd, bindAll, uploader, createUploader, shoot, look }, options) => {
          const mesh = crowd(3)
          const [moved, leaving] = bindAll(mesh, ['red', 'lime'], options)
          shoot(3)
          uploader.bindInstance(moved, mesh, 2)
          colors.set(moved, 'blue')
          colors.set(leaving, 'tomato')
          colors.update(0)
          uploader.unbind(leaving)
          colors.set(leaving, 'steelblue')
          const first = shoot(3)
          uploader.dispose()
          const disposed = look(3)
          const later = createUploader(colors)
          for (const [id, eid] of [leaving, moved].entries()) later.bindInstance(eid, mesh, id, options)
          later.upload()
          const again = look(2)
          mesh.dispose()
          colors.set(moved, 'red')
          colors.update(0)
          later.upload()
          return [first, disposed, again, look(2)]
        },
        options,
      )
      expectPixels(shots, [
        [RED, TOMATO, BLUE],
        [RED, TOMATO, BLUE],
        [STEEL_BLUE, BLUE],
        [STEEL_BLUE, RED],
      ])
    })
  })

  it("keeps the game's opacities until it is set up for alpha, and then blends for those too", async () => {
    const shots = await play(({ THREE, colors, crowd, bindAll, shoot }) => {
      const own = crowd(1, new THREE.MeshBasicMaterial({ transparent: true }))
      own.setOpacityAt(0, 0.5)
      bindAll(own, ['red'])
      const mesh = crowd(2).translateX(1)
      const [eid] = bindAll(mesh, ['red'], { alpha: true })
      const shots = [shoot(3)]
      mesh.setOpacityAt(1, 0.5)
      shots.push(shoot(3))
      for (const id of [0, 1]) mesh.setActiveAt(id, false)
      colors.set(eid, '#ff000080')
      shoot(3)
      mesh.setActiveAt(0, true)
      return [...shots, shoot(3)]
    })
    expectPixels(shots, [
      [HALF_RED, RED, WHITE],
      [HALF_RED, RED, [128, 128, 128]],
      [HALF_RED, HALF_RED, BLACK],
    ])
  })

  it('shows a bindObject of the whole mesh over its instances, on each level', async () => {
    const shots = await play(({ THREE, square, crowd, bindAll, spawn, uploader, shoot }) => {
      const mesh = crowd(4).addLOD(square.clone(), new THREE.MeshBasicMaterial(), 3.2)
      bindAll(mesh, ['cyan', 'white', 'white', 'magenta'], { surface: true })
      const squad = spawn('yellow')
      uploader.bindObject(squad, mesh)
      shoot(4)
      const bound = shoot(4)
      uploader.unbind(squad)
      return [bound, shoot(4)]
    })
    expectPixels(shots, [
      [LIME, [255, 255, 0], [255, 255, 0], RED],
      [[0, 255, 255], WHITE, WHITE, [255, 0, 255]],
    ])
  })

  it("keeps the game's shader patch, and neither compiles nor wraps anything anew from draw to draw", async () => {
    const result = await play(({ THREE, colors, crowd, bindAll, countCompiles, shoot }) => {
      const material = new THREE.MeshBasicMaterial()
      material.onBeforeCompile = (shader) => {
        shader.fragmentShader = shader.fragmentShader.replace(
          'vec4( diffuse,',
          'vec4( diffuse * vec3(1, 0, 0),',
        )
      }
      const mesh = crowd(1, material)
      const [eid] = bindAll(mesh, ['white'], { surface: true, alpha: true })
      const frame = (i) => (colors.set(eid, i % 2 ? '#ffffff80' : 'white'), shoot(1)[0])
      const hooks = () => [mesh.material.customProgramCacheKey, mesh.material.onBeforeCompile]
      for (const i of [0, 1]) frame(i)
      const [compiles, before] = [countCompiles(), hooks()]
      const shots = [0, 1, 2, 3].map(frame)
      return { shots, compiles: compiles(), areSame: hooks().map((hook, i) => hook === before[i]) }
    })
    expectPixels(result.shots, [RED, HALF_RED, RED, HALF_RED])
    expect(result).toMatchObject({ compiles: 0, areSame: [true, true] })
  })

  it.each([
    ['in order', 1],
    ['shuffled', 7919],
  ])('sends every change of a large mesh, %s, and few rows for a few', async (_, step) => {
    const result = await play(({ Color, renderer, colors, crowd, spawn, uploader, ...stage }, step) => {
      const [SIDE, SIZE] = [50, 2500]
      const mesh = crowd(SIZE, undefined, { renderer, capacity: SIZE })
      mesh.removeInstances(...Array.from({ length: SIZE }, (_, i) => SIZE + i)).resizeBuffers(SIZE)
      mesh.updateInstances(({ position }, id) => position.set(id % SIDE, Math.floor(id / SIDE), 0))
      Object.assign(stage.camera, { right: SIDE - 0.5, top: SIDE - 0.5 }).updateProjectionMatrix()
      renderer.setSize(SIDE, SIDE)
      const idOf = (i) => (i * step) % SIZE
      const eids = Array.from({ length: SIZE }, () => spawn('black'))
      eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, idOf(i), { alpha: true }))
      stage.render()

      const gl = renderer.getContext()
      const send = gl.texSubImage2D.bind(gl)
      let rows = 0
      gl.texSubImage2D = (...call) => ((rows += call[5]), send(...call))
      const [wanted, pixels] = [new Uint8Array(4 * SIZE), new Uint8Array(4 * SIZE)]
      return [1, SIZE, 1000, 3, 1, 40].map((stride, round) => {
        for (let i = stride - 1; i < SIZE - 1; i += stride) {
          const bytes = [(i + 50 * round) % 256, (7 * i) % 256, 40 * round]
          const alpha = round > 2 && i % 5 === 0 ? 0.5 : 1
          colors.set(eids[i], Color.srgb(...bytes.map((byte) => byte / 255)).withAlpha(alpha))
          wanted.set(
            bytes.map((byte) => byte * alpha),
            4 * idOf(i),
          )
        }
        rows = 0
        stage.render()
        gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
        const wrong = pixels.filter((byte, at) => at % 4 < 3 && Math.abs(byte - wanted[at]) > 2).length
        return { wrong, rows }
      })
    }, step)
    expect(result.map(({ wrong }) => wrong)).toEqual([0, 0, 0, 0, 0, 0])
    expect(result.slice(0, 3).map(({ rows }) => rows)).toEqual([50, 0, 2])
  })

  it('refuses what it cannot bind, and changes nothing', async () => {
    const { messages, isUntouched, shot } = await play(({ THREE, square, crowd, spawn, uploader, shoot }) => {
      const mesh = crowd(2).addLOD(square.clone(), new THREE.MeshBasicMaterial(), 9).removeInstances(1)
      const cleared = crowd(1).clearInstances()
      const fields = () => [mesh.material, mesh.children[0].material, mesh.colorsTexture, mesh.addInstance]
      const before = fields()
      const eid = spawn('red')
      const messages = [
        [mesh, 4],
        [mesh, 0.5],
        [mesh, 1],
        [cleared, 0],
        [mesh.children[0], 0],
        [{ isInstancedMesh2: true }, 0],
      ].map((call) => {
        try {
          uploader.bindInstance(eid, ...call, { alpha: true, surface: true })
        } catch (error) {
          return error.message
        }
      })
      return { messages, isUntouched: fields().every((field, i) => field === before[i]), shot: shoot(2) }
    })
    expect(messages).toEqual(
      [
        /from 0 to 3, but got 4/,
        /from 0 to 3, but got 0.5/,
        /not removed, but got 1/,
        /not removed, but got 0/,
        /not one of its levels/,
        /instanced-mesh 0\.3/,
      ].map((pattern) => expect.stringMatching(pattern)),
    )
    expect(isUntouched).toBe(true)
    expectPixels(shot, [WHITE, BLACK])
  })
}

describeRenderers(
  'an InstancedMesh2',
  ({ play, isWebGL, release }) => {
    if (!isWebGL) return it.skip('is for WebGLRenderer only')
    testEveryRelease(play)
    if (release < 188) return
    testLooks(play)
    testLife(play)
  },
  { stage: 'instanced-mesh2-stage.js' },
)
