import { expect, it } from 'vitest'
import { seededRandom } from '../../support/worlds.js'
import { BLACK, decode, describeRenderers, encode, expectPixels } from './renderers.js'
import { createStacks, SECONDS, shade, TEXELS } from './surface-formula.js'

const BRICK = [200, 30, 30]
const layerOf = (options) => ['playLayer', { strength: 1, ...options }]
const hue = (amount, strength = 1) => layerOf({ blend: 'hue', amount, strength })
const luminance = (amount, strength = 1) => layerOf({ blend: 'luminance', amount, strength })
const rim = (color, strength = 1) => layerOf({ blend: 'rim', color, strength })

const random = seededRandom()
const STILL = [
  [hue(120)],
  [hue(-7245)],
  [hue(180, 0.5)],
  [hue(90, 0.6), hue(-200, 0.3), ['shiftHue', 40]],
  [luminance(0.3)],
  [luminance(-0.6, 0.5)],
  [luminance(0.5), luminance(-0.4)],
  [luminance(-0.2), ['shiftLuminance', 0.3]],
  // The layer starts from where the shift has stopped, at white or at black.
  [luminance(-0.4), ['shiftLuminance', 0.9]],
  [luminance(0.4), ['shiftLuminance', -0.9]],
  [hue(120), luminance(0.2), layerOf({ blend: 'mix', color: 'teal', strength: 0.5 })],
  [hue(120), layerOf({ blend: 'gray', strength: 0.5 })],
  [rim('gold')],
  [rim('red', 0.5), rim('teal', 0.8), layerOf({ blend: 'add', color: 'navy' })],
  [rim('gold'), layerOf({ blend: 'fill', color: 'blue', strength: 0.5 })],
  [rim('gold'), layerOf({ blend: 'fill', color: 'blue' })],
  [rim('gold'), ['flash', 'red', { duration: 2 * SECONDS }]],
  [rim('gold'), ['tint', 'blue'], hue(120)],
  ...createStacks(12, random).map((calls) => [
    // An entity holds eight layers.
    ...calls.slice(0, 5),
    hue(720 * random() - 360, random()),
    luminance(random() - 0.5, random()),
    rim('orchid', random()),
  ]),
]

/** Layers in motion, each with the still one that it equals after `SECONDS`. */
const MOVING = [
  [layerOf({ blend: 'hue', amount: [0, 360], duration: 3 * SECONDS }), hue(120)],
  [layerOf({ blend: 'luminance', amount: [0, 0.4], duration: 2 * SECONDS }), luminance(0.2)],
  [layerOf({ blend: 'rim', color: 'gold', fadeIn: 2 * SECONDS }), rim('gold', 0.5)],
]

const edgeAt = (cosine) => (1 - Math.abs(cosine)) ** 2
const edgeAtTilt = (degrees) => edgeAt(Math.cos((degrees * Math.PI) / 180))

/** A pixel with a share of linear light added. */
const lighten = (pixel, light, share) => pixel.map((byte, i) => encode(decode(byte) + light[i] * share))
const RIM = [0.8, 0.4, 0.1]
const TILTS = [0, 30, 50, 70]

/** Runs in the page. For each case, a square at each of the tilts, before and under a rim. */
function shootTilted(stage, { cases, TILTS, RIM }) {
  const { THREE, Color, ColorLayer, scene, square, place, spawn, colors, uploader, texels, shoot } = stage
  const layer = new ColorLayer({ blend: 'rim', color: Color.linearRgba(...RIM, 1) })
  place(new THREE.AmbientLight(0xffffff, 0.3))
  place(new THREE.DirectionalLight(0xffffff, 0.5), 1).position.z = 1
  return cases.map(({ kind, fields, isReversed, bumps, surface = true }) => {
    const material = new THREE[kind]({ color: 0x506070, ...fields })
    if (bumps) material.normalMap = Object.assign(texels([...bumps, 255]), { colorSpace: THREE.NoColorSpace })
    const objects = TILTS.map((degrees, cell) => {
      const angle = (degrees * Math.PI) / 180
      const geometry = square.clone().scale(1 / Math.cos(angle), 1, 1)
      geometry.rotateY(angle + (isReversed ? Math.PI : 0))
      // Flat shading must not read them.
      if (fields?.flatShading) geometry.setAttribute('normal', square.attributes.normal)
      return place(
        /Sprite/.test(kind) ? new THREE.Sprite(material) : new THREE.Mesh(geometry, material),
        cell,
      )
    })
    const before = shoot(TILTS.length)
    const eid = spawn('white')
    for (const object of objects) uploader.bindObject(eid, object, { surface })
    const idle = shoot(TILTS.length)
    colors.playLayer(eid, layer)
    const after = shoot(TILTS.length)
    scene.remove(...objects)
    return { before, idle, after }
  })
}

function defineTests({ play, isWebGL, half, release }) {
  const ways = ['model', 'instance', ...(release >= 166 ? ['batch'] : [])]
  const kindsOf = (...names) =>
    names.flatMap((name) => [`${name}Material`, ...(isWebGL ? [] : [`${name}NodeMaterial`])])

  async function expectRims(cases, edgeOf) {
    const shots = await play(shootTilted, { cases, TILTS, RIM })
    expect(shots.flatMap(({ before }) => before)).not.toContainEqual(BLACK)
    expectPixels(
      shots.map(({ idle, after }) => [idle, after]),
      shots.map(({ before }) => [before, before.map((pixel, i) => lighten(pixel, RIM, edgeOf(TILTS[i])))]),
    )
  }

  it.each(ways)('shows hue, luminance and rim layers on each %s, and compiles for none', async (way) => {
    const [unlit, lit] = await play(
      ({ THREE, scene, sheet, texels, place, countCompiles }, { way, rows, SECONDS, TEXELS }) => {
        const map = texels(...TEXELS.map((rgb) => [...rgb, 255]))
        place(new THREE.AmbientLight(0xffffff, 0.5 * Math.PI))
        return [
          new THREE.MeshBasicMaterial({ map }),
          new THREE.MeshLambertMaterial({ map, emissive: '#403010' }),
        ].map((material) => {
          const { start, shoot, clear } = sheet({ way, material, rows, width: TEXELS.length })
          scene.traverse(({ geometry }) => {
            for (let i = 0; geometry && i < 4; i++) geometry.attributes.normal.setXYZ(i, 0.96, 0, 0.28)
          })
          shoot()
          const compiles = countCompiles()
          start()
          shoot(SECONDS / 2)
          const pixels = shoot(SECONDS / 2)
          clear()
          return { pixels, compiles: compiles() }
        })
      },
      { way, rows: [...STILL, ...MOVING.map(([moving]) => [moving])], SECONDS, TEXELS },
    )
    const rows = [...STILL, ...MOVING.map(([, still]) => [still])]
    const expected = (options) => rows.map((calls) => TEXELS.map((texel) => shade(calls, texel, options)))
    expectPixels(unlit.pixels, expected({ edge: 0.25 }))
    expectPixels(lit.pixels, expected({ light: 0.5, emissive: '#403010', edge: edgeAt(0.28) }))
    expect([unlit.compiles, lit.compiles]).toEqual([0, 0])
  })

  it('lights the edges of every lit material', () =>
    expectRims(
      kindsOf('MeshLambert', 'MeshPhong', 'MeshToon', 'MeshStandard', 'MeshPhysical').map((kind) => ({
        kind,
      })),
      edgeAtTilt,
    ))

  it('does so on back faces and with flat shading', () => {
    const [BackSide, DoubleSide] = [1, 2]
    return expectRims(
      [
        { fields: { side: DoubleSide }, isReversed: true },
        { fields: { side: BackSide }, isReversed: true },
        { fields: { flatShading: true } },
        { fields: { flatShading: true, side: DoubleSide }, isReversed: true },
      ].map((each) => ({ kind: 'MeshLambertMaterial', ...each })),
      edgeAtTilt,
    )
  })

  it('follows a normal map', () =>
    // The normal (0, 0.8, 0.6), which leans along the axis of the tilt.
    expectRims([{ kind: 'MeshLambertMaterial', bumps: [128, 230, 204] }], (degrees) =>
      edgeAt(0.6 * Math.cos((degrees * Math.PI) / 180)),
    ))

  it('adds a quarter of a rim to unlit materials, sprites and what is no surface', () =>
    expectRims(
      [
        ...kindsOf('MeshBasic', 'MeshMatcap', 'Sprite').map((kind) => ({ kind })),
        { kind: 'MeshLambertMaterial', surface: false },
      ],
      () => 0.25,
    ))

  it('finds the edges for a perspective camera, and for an orthographic one after it', async () => {
    const [perspective, orthographic] = await play((stage, RIM) => {
      const { THREE, Color, ColorLayer, renderer, scene, instanced, spawn, colors, uploader } = stage
      const mesh = instanced(12, new THREE.MeshLambertMaterial({ color: 'black' }))
      const layer = new ColorLayer({ blend: 'rim', color: Color.linearRgba(...RIM, 1) })
      for (let i = 0; i < 12; i++) {
        const eid = spawn('white')
        uploader.bindInstance(eid, mesh, i, { surface: true })
        colors.playLayer(eid, layer)
      }
      // It sees the same cells as the stage's own.
      const camera = new THREE.PerspectiveCamera((2 * Math.atan(0.25) * 180) / Math.PI, 12)
      camera.position.set(5.5, 0, 2)
      colors.update(0)
      uploader.upload()
      renderer.render(scene, camera)
      return [stage.read(12), stage.look(12)]
    }, RIM)
    // The pixel that is read lies 1/16 right of a cell's middle, and as far below.
    const cosineAt = (cell) => 2 / Math.hypot(cell + 1 / 16 - 5.5, 1 / 16, 2)
    expectPixels(
      perspective,
      Array.from({ length: 12 }, (_, cell) => lighten(BLACK, RIM, edgeAt(cosineAt(cell)))),
    )
    // Before that release, WebGPURenderer keeps the shader that it built for the first kind of camera.
    if (isWebGL || release >= 187) expectPixels(orthographic, Array(12).fill(BLACK))
  })

  it.each(release >= 166 ? ['instanced', 'batched'] : ['instanced'])(
    'highlights one of those that are %s alone, by its own normal, until the rim has faded',
    async (way) => {
      const frames = await play(
        (stage, { way, RIM }) => {
          const { THREE, Color, ColorLayer, place, spawn, colors, uploader, texels, shoot } = stage
          const mesh = stage[way](4, new THREE.MeshLambertMaterial({ map: texels([200, 30, 30, 255]) }))
          const layer = new ColorLayer({ blend: 'rim', color: Color.linearRgba(...RIM, 1), fadeOut: 1 })
          const eids = [0, 1, 2].map(() => spawn('white'))
          place(new THREE.AmbientLight(0xffffff, Math.PI))
          for (let i = 0; i < 4; i++)
            mesh.setMatrixAt(i, new THREE.Matrix4().makeRotationY(Math.PI / 3).setPosition(i, 0, 0))
          eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i, { surface: true }))
          shoot(4)
          colors.playLayer(eids[1], layer)
          const lit = shoot(4)
          colors.stopLayer(eids[1], layer)
          return [lit, shoot(4, 0.5), shoot(4, 0.5)]
        },
        { way, RIM },
      )
      expectPixels(
        frames,
        [1, 0.5, 0].map((weight) => [BRICK, lighten(BRICK, RIM, weight * edgeAtTilt(60)), BRICK, BRICK]),
      )
    },
  )

  it('keeps the color of a lit mesh whose normals are missing or zero', async () => {
    const frames = await play(({ THREE, ColorLayer, square, place, subject, colors, shoot }) => {
      const zeros = new THREE.BufferAttribute(new Float32Array(12), 3)
      const geometries = [
        square.clone().deleteAttribute('normal'),
        square.clone().setAttribute('normal', zeros),
      ]
      const material = new THREE.MeshLambertMaterial({ color: 0xc81e1e })
      const eids = geometries.map(
        (geometry, cell) =>
          subject('bindObject', material, { cell, geometry, options: { surface: true } }).eid,
      )
      place(new THREE.AmbientLight(0xffffff, Math.PI))
      const idle = shoot(2)
      colors.playLayer(eids, new ColorLayer({ blend: 'rim', color: 'lime' }))
      return [idle, shoot(2)]
    })
    expectPixels(frames, Array(2).fill([BRICK, BRICK]))
  })

  it.runIf(isWebGL)(
    "finds the edges in a game's patch that inlines the lighting, or puts it in a block",
    async () => {
      const pixels = await play(({ THREE, Color, ColorLayer, square, subject, colors, shoot }, RIM) => {
        const geometry = square.clone().rotateY(Math.PI / 3)
        const inline = (source) =>
          source.replace(
            /#include <(lights_lambert_pars_fragment|lights_fragment_begin)>/g,
            (_, name) => THREE.ShaderChunk[name],
          )
        const enclose = (source) =>
          source.replace(/#include <lights_fragment_begin>[^]*#include <aomap_fragment>/, '{\n$&\n}')
        for (const [cell, edit] of [inline, enclose].entries()) {
          const material = Object.assign(new THREE.MeshLambertMaterial({ color: 'black' }), {
            onBeforeCompile: (shader) => (shader.fragmentShader = edit(shader.fragmentShader)),
            customProgramCacheKey: () => edit.name,
          })
          const { eid } = subject('bindObject', material, { cell, geometry, options: { surface: true } })
          colors.playLayer(eid, new ColorLayer({ blend: 'rim', color: Color.linearRgba(...RIM, 1) }))
        }
        return shoot(2)
      }, RIM)
      expectPixels(pixels, Array(2).fill(lighten(BLACK, RIM, edgeAtTilt(60))))
    },
  )

  it('lets surfaces vanish, through a recolor and with their rim, and appear after a delay', async () => {
    const ways = ['bindObject', 'instanced', ...(release >= 183 ? ['batched'] : [])]
    const frames = await play(({ THREE, ColorLayer, subject, colors, shoot }, ways) => {
      const material = new THREE.MeshBasicMaterial()
      const eids = ways.map((way, cell) => subject(way, material, { cell, options: { surface: true } }).eid)
      const [vanish, appear] = [ColorLayer.vanish({ duration: 1 }), ColorLayer.appear({ duration: 1 })]
      const steps = [
        [0, () => colors.playLayer(eids, vanish)],
        [0.5, () => eids.forEach((eid) => colors.set(eid, 'red'))],
        [
          0,
          () => colors.playLayer(eids, new ColorLayer({ blend: 'rim', color: 'color(srgb-linear 0 4 0)' })),
        ],
        [5, () => {}],
        [0.5, () => (colors.stopLayer(eids, vanish), colors.playLayer(eids, appear, { delay: 1 }))],
        [1, () => {}],
        [1, () => {}],
      ]
      return steps.map(([dt, step]) => (step(), shoot(ways.length, dt)))
    }, ways)
    const wanted = [
      [255, 255, 255],
      [half, 0, 0],
      [half, half, 0],
      BLACK,
      BLACK,
      [half, half, 0],
      [255, 255, 0],
    ]
    expectPixels(
      frames,
      wanted.map((pixel) => ways.map(() => pixel)),
    )
  })
}

describeRenderers('layers on surfaces', defineTests, { hasSurfaces: true })
