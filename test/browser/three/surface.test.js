import { expect, it } from 'vitest'
import { seededRandom } from '../../support/worlds.js'
import { BLUE, describeRenderers, expectPixels, LIME, RED, STEEL_BLUE, WHITE } from './renderers.js'
import { createStacks, EACH_EFFECT, SECONDS, shade, TEXELS } from './surface-formula.js'

const WAYS = ['model', 'instance', 'batch']
const BRICK = [200, 30, 30]
const TURNED = shade([['shiftHue', 120]], BRICK)
const LIGHT_BLUE = [173, 216, 230]

function defineTests({ play, isWebGL }) {
  it.each(WAYS)(
    'shows each effect and stacks of them on each %s, lit and unlit, and compiles for none',
    async (way) => {
      const rows = [...EACH_EFFECT, ...createStacks(40, seededRandom())]
      const [unlit, lit] = await play(
        ({ THREE, sheet, texels, place, countCompiles }, { way, rows, SECONDS, TEXELS }) => {
          const map = texels(...TEXELS.map((rgb) => [...rgb, 255]))
          place(new THREE.AmbientLight(0xffffff, 0.5 * Math.PI))
          return [
            new THREE.MeshBasicMaterial({ map }),
            new THREE.MeshLambertMaterial({ map, emissive: '#403010' }),
          ].map((material) => {
            const { start, shoot, clear } = sheet({ way, material, rows, width: TEXELS.length })
            const before = shoot()
            const compiles = countCompiles()
            start()
            const after = shoot(SECONDS)
            clear()
            return { before, after, compiles: compiles() }
          })
        },
        { way, rows, SECONDS, TEXELS },
      )
      const expected = (options) => rows.map((calls) => TEXELS.map((texel) => shade(calls, texel, options)))
      expectPixels(
        unlit.before,
        rows.map(() => TEXELS),
        1,
      )
      expectPixels(unlit.after, expected(), 3)
      expectPixels(lit.after, expected({ light: 0.5, emissive: '#403010' }), 3)
      expect([unlit.compiles, lit.compiles]).toEqual([0, 0])
    },
  )

  it.each(WAYS)(
    'lets the base of each %s count as far as the mask, and the effects cover all',
    async (way) => {
      const rows = [
        [['set', 'blue']],
        [
          ['set', 'gold'],
          ['mix', 'lightblue', 0.7],
        ],
        [
          ['set', 'blue'],
          ['flash', 'lime', { duration: 1e6 }],
        ],
      ]
      const pixels = await play(
        ({ THREE, sheet, texels }, { way, rows }) => {
          const material = new THREE.MeshBasicMaterial({ map: texels([224, 172, 105, 255]) })
          const mask = texels([0, 255, 0, 255], [255, 0, 0, 255], [0, 0, 0, 255], [102, 0, 0, 255])
          Object.assign(mask, { colorSpace: THREE.NoColorSpace, wrapS: THREE.RepeatWrapping }).offset.x = 0.25
          const options = { surface: true, mask: (asked) => (asked === material ? mask : undefined) }
          const { start, shoot } = sheet({ way, material, rows, width: 4, options })
          start()
          return shoot()
        },
        { way, rows },
      )
      expectPixels(
        pixels,
        rows.map((calls) => [1, 0, 0.4, 0].map((mask) => shade(calls, [224, 172, 105], { mask }))),
        3,
      )
    },
  )

  it('gives each of many models its own effects and mask, with one program', async () => {
    const { pixels, compiles } = await play(
      ({ THREE, quad, spawn, colors, uploader, texels, shoot, countCompiles }) => {
        const material = new THREE.MeshBasicMaterial()
        const add = (cell) => {
          const eid = spawn(cell % 3 ? 'red' : 'blue')
          const mask = texels([cell % 2 ? 255 : 0, 0, 0, 255])
          uploader.bindObject(eid, quad(cell % 12, material), { surface: true, mask })
          if (cell % 12 === 2) colors.flash(eid, 'lime', { duration: 1 })
        }
        add(0)
        shoot(1)
        const compiles = countCompiles()
        for (let i = 1; i < 200; i++) add(i)
        return { pixels: shoot(4), compiles: compiles() }
      },
    )
    expectPixels(pixels, [WHITE, RED, LIME, BLUE])
    expect(compiles).toBe(0)
  })

  it('follows a hue cycle on a white base, among plain and unbound instances, on two meshes', async () => {
    const frames = await play(({ THREE, instanced, spawn, colors, uploader, texels, shoot }) => {
      const material = new THREE.MeshBasicMaterial({ map: texels([200, 30, 30, 255]) })
      const [mesh, other] = [instanced(3, material), instanced(3, material)]
      const [cycling, plain, frozen] = [spawn('white'), spawn('red'), spawn('white')]
      other.position.x = 3
      shoot(1)
      uploader.bindInstance(cycling, mesh, 0, { surface: true })
      uploader.bindInstance(plain, mesh, 1)
      uploader.bindInstance(frozen, other, 0, { surface: true })
      colors.mix(frozen, 'lightblue', 1)
      colors.cycleHue(cycling, 60)
      shoot(1, 1)
      const frames = [shoot(4, 1)]
      uploader.bindInstance(cycling, mesh, 1)
      uploader.bindInstance(plain, mesh, 0)
      return [...frames, shoot(4)]
    })
    expectPixels(
      frames,
      [
        [TURNED, [200, 0, 0], BRICK, LIGHT_BLUE],
        [[200, 0, 0], TURNED, BRICK, LIGHT_BLUE],
      ],
      3,
    )
  })

  it('follows a batch that grows', async () => {
    const frames = await play(({ THREE, batched, spawn, colors, uploader, texels, shoot }) => {
      const mesh = batched(1, new THREE.MeshBasicMaterial({ map: texels([200, 30, 30, 255]) }))
      const [first, last] = [spawn('white'), spawn('white')]
      uploader.bindInstance(first, mesh, 0, { surface: true })
      colors.shiftHue(first, 120)
      shoot(1)
      mesh.setInstanceCount(6)
      for (let i = 1; i < 6; i++)
        mesh.setMatrixAt(mesh.addInstance(0), new THREE.Matrix4().makeTranslation(i, 0, 0))
      const grown = shoot(6)
      uploader.bindInstance(last, mesh, 5, { surface: true })
      colors.flash(last, 'white', { duration: 1 })
      return [grown, shoot(6)]
    })
    const unbound = [BRICK, BRICK, BRICK, BRICK]
    expectPixels(
      frames,
      [
        [TURNED, ...unbound, BRICK],
        [TURNED, ...unbound, WHITE],
      ],
      3,
    )
  })

  it("shows the overlay's scene views", async () => {
    const [gray, distinct, normal] = await play(
      ({ THREE, quad, instanced, spawn, uploader, texels, shoot, showView }) => {
        const material = new THREE.MeshBasicMaterial({ map: texels([255, 0, 0, 255]) })
        const eid = spawn('white')
        uploader.bindInstance(eid, instanced(2, material), 0, { surface: true })
        uploader.bindObject(eid, quad(2, material), { surface: true })
        uploader.bind(eid, quad(3).material)
        shoot(1)
        return ['Luminance', 'Distinct colors', 'Normal view'].map((name) => (showView(name), shoot(4)))
      },
    )
    expectPixels(gray, [[127, 127, 127], RED, [127, 127, 127], WHITE])
    expectPixels(distinct, [distinct[3], RED, distinct[3], distinct[3]])
    expectPixels(normal, [RED, RED, RED, WHITE])
  })

  it('gives the same pixels in a Display P3 working space', async () => {
    const pixels = await play(({ THREE, ColorSpaces, quad, spawn, colors, uploader, shoot }) => {
      const { LinearDisplayP3ColorSpace, LinearDisplayP3ColorSpaceImpl } = ColorSpaces
      THREE.ColorManagement.define({ [LinearDisplayP3ColorSpace]: LinearDisplayP3ColorSpaceImpl })
      THREE.ColorManagement.workingColorSpace = LinearDisplayP3ColorSpace
      const eid = spawn('white')
      uploader.bindObject(eid, quad(0, new THREE.MeshBasicMaterial({ color: 'steelblue' })), {
        surface: true,
      })
      colors.shiftHue(eid, 120)
      return shoot(1)
    })
    expectPixels(pixels, [shade([['shiftHue', 120]], STEEL_BLUE)], 3)
  })

  it.runIf(isWebGL)('gives the same pixels without color management', async () => {
    const pixels = await play(({ THREE, renderer, createUploader, quad, spawn, colors, look }) => {
      THREE.ColorManagement.enabled = false
      renderer.outputColorSpace = THREE.LinearSRGBColorSpace
      const uploader = createUploader(colors, { encoding: 'srgb' })
      const eid = spawn('white')
      uploader.bindObject(eid, quad(0, new THREE.MeshBasicMaterial({ color: 0xc81e1e })), { surface: true })
      colors.shiftHue(eid, 120)
      colors.update(0)
      uploader.upload()
      return look(1)
    })
    expectPixels(pixels, [TURNED], 3)
  })

  it('gives a renderer that comes late every value', async () => {
    const pixels = await play(
      async ({ THREE, instanced, spawn, colors, uploader, texels, shoot, look, createRenderer }) => {
        const eid = spawn('white')
        uploader.bindInstance(
          eid,
          instanced(1, new THREE.MeshBasicMaterial({ map: texels([200, 30, 30, 255]) })),
          0,
          { surface: true },
        )
        shoot(1)
        colors.shiftHue(eid, 120)
        colors.update(0)
        uploader.upload()
        return look(1, await createRenderer())
      },
    )
    expectPixels(pixels, [TURNED], 3)
  })

  it.runIf(!isWebGL)('names the right entry', async () => {
    const logged = await play(({ createUploader, colors, quad, spawn, look }) => {
      const { error } = console
      const logged = []
      createUploader(colors).bindObject(spawn('red'), quad(0), { surface: true })
      // three catches what a node material throws, and logs it.
      console.error = (...parts) => logged.push(parts.join())
      look(1)
      console.error = error
      return logged
    })
    expect(logged).toEqual([expect.stringContaining("needs the createUploader of 'bitecs-color/webgpu'")])
  })
}

describeRenderers('surfaces', defineTests, { isNewestOnly: true, hasSurfaces: true })

describeRenderers(
  'surfaces, briefly',
  ({ play, half }) =>
    it('turns, masks and fades a model and instances', async () => {
      const frames = await play(({ THREE, subject, colors, texels, shoot }) => {
        const material = new THREE.MeshBasicMaterial({ map: texels([200, 30, 30, 255]) })
        const options = { surface: true, mask: texels([0, 0, 0, 255]) }
        const eids = [
          subject('bindObject', material, { options: { ...options, fade: 'solid' } }),
          subject('instanced', material, { cell: 1, options }),
        ].map(({ eid }) => eid)
        const steps = [
          (eid) => colors.set(eid, 'blue'),
          (eid) => colors.shiftHue(eid, 120),
          (eid) => (colors.flash(eid, 'white', { duration: 1 }), colors.set(eid, '#ffffff80')),
        ]
        return steps.map((step) => (eids.forEach(step), shoot(2)))
      })
      expectPixels(
        frames,
        [BRICK, TURNED, [half, half, half]].map((pixel) => [pixel, pixel]),
        3,
      )
    }),
  { hasSurfaces: true },
)
