import { describe, expect, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED, TOMATO, WHITE } from './renderers.js'
import { shade } from './surface-formula.js'

const ORANGE = [202, 147, 55]
const GREEN = [0, 131, 83]
const ROYAL_BLUE = [65, 105, 225]

function onEachRelease({ play, isWebGL, release }) {
  const ways = ['bindObject', 'instanced', ...(release >= 183 ? ['batched'] : [])]

  it.each(ways)(
    'follows swaps that come, grow and go under %s, and compiles for the first alone',
    async (way) => {
      const { shots, compiles } = await play((stage, way) => {
        const { THREE, ColorLayer, colors, subject, texels, shoot, countCompiles } = stage
        const material = new THREE.MeshBasicMaterial({ map: texels([0, 131, 83, 255]) })
        const [{ eid }, other] = [0, 1].map((cell) =>
          subject(way, material, { cell, options: { paint: '#ca9337' } }),
        )
        const swap = (to, length) =>
          new ColorLayer({
            blend: 'swap',
            from: Array.from({ length }, (_, i) => (i === length - 1 ? '#008353' : 0xff0000 + i)),
            to: Array(length).fill(to),
          })
        const shots = [shoot(2)]
        const first = swap('red', 1)
        colors.playLayer(eid, first)
        colors.playLayer(other.eid, swap('white', 2))
        shots.push(shoot(2))
        const compiles = countCompiles()
        let last = first
        for (const next of [
          swap('lime', 3),
          swap('blue', 256),
          swap('tomato', 200),
          swap('black', 255),
          first,
        ]) {
          colors.stopLayer(eid, last)
          colors.playLayer(eid, (last = next))
          shots.push(shoot(2))
        }
        colors.stop(eid)
        return { shots: [...shots, shoot(2)], compiles: compiles() }
      }, way)
      const own = [RED, LIME, BLUE, TOMATO, BLACK, RED, GREEN]
      expect(shots).toEqual([[GREEN, GREEN], ...own.map((pixel) => [pixel, WHITE])])
      expect(compiles).toBe(0)
    },
  )

  it('draws a crowd in one call, each instance with its own swaps, paint, or neither', async () => {
    const { pixels, calls } = await play((stage) => {
      const { THREE, ColorLayer, renderer, colors, uploader, instanced, texels, spawn, shoot } = stage
      const mesh = instanced(6, new THREE.MeshBasicMaterial({ map: texels([202, 147, 55, 255]) }))
      const eids = ['royalblue', 'lime', 'red', 'white', 'white'].map(spawn)
      const options = [
        { paint: 'purple' },
        { paint: '#ca9337' },
        { surface: true },
        { surface: true },
        { surface: true },
      ]
      eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i, options[i]))
      for (const [i, to] of ['tomato', 'blue'].entries())
        colors.playLayer(eids[3 + i], new ColorLayer({ blend: 'swap', from: '#ca9337', to }))
      shoot(1)
      renderer.info.autoReset = false
      renderer.info.reset()
      return { pixels: shoot(6), calls: renderer.info.render.drawCalls ?? renderer.info.render.calls }
    })
    expect(pixels).toEqual([ROYAL_BLUE, LIME, [202, 0, 0], TOMATO, BLUE, ORANGE])
    // WebGPURenderer encodes its picture in a second one.
    expect(calls).toBe(isWebGL ? 1 : 2)
  })

  it('takes a texture for the first swap only, and frees it', async () => {
    const counts = await play(({ THREE, ColorLayer, renderer, colors, uploader, quad, subject, shoot }) => {
      quad(1)
      shoot(1)
      const start = renderer.info.memory.textures
      const { eid } = subject('bindObject', new THREE.MeshBasicMaterial(), { options: { paint: 'white' } })
      const count = () => (shoot(1), renderer.info.memory.textures - start)
      const counts = [count()]
      for (const length of [1, 256, 1]) {
        colors.stop(eid)
        const list = Array.from({ length }, (_, i) => i)
        colors.playLayer(eid, new ColorLayer({ blend: 'swap', from: list, to: list }))
        counts.push(count())
      }
      uploader.unbind(eid)
      return [...counts, count()]
    })
    expect(counts).toEqual([0, 1, 1, 1, 0])
  })
}

function onNewest({ play, isWebGL }) {
  it('keeps every pixel of a sprite exact while its atlas frame changes', async () => {
    const frames = await play(
      ({ THREE, ColorLayer, readPalette, colors, uploader, place, texels, spawn, shoot }) => {
        const from = readPalette('1a1c2c\n1a1c2d\nb13e53\nef7d57\n')
        const to = readPalette('GIMP Palette\n9 9 9\n250 0 3\n1 200 7\n41 54 111\n')
        const map = texels(
          [26, 28, 44, 255],
          [26, 28, 45, 255],
          [177, 62, 83, 255],
          [239, 125, 87, 255],
          [177, 62, 84, 255],
        )
        map.repeat.x = 1 / 5
        const eid = spawn('white')
        uploader.bindObject(eid, place(new THREE.Sprite(new THREE.SpriteMaterial({ map }))), {
          surface: true,
        })
        colors.playLayer(eid, new ColorLayer({ blend: 'swap', from, to, tolerance: 0 }))
        return [0, 1, 2, 3, 4].flatMap((frame) => ((map.offset.x = frame / 5), shoot(1)))
      },
    )
    expect(frames).toEqual([
      [9, 9, 9],
      [250, 0, 3],
      [1, 200, 7],
      [41, 54, 111],
      [177, 62, 84],
    ])
  })

  describe.each(['bindObject', 'instanced', 'batched'])('under %s', (way) => {
    it('changes sides with no third color, and animates the paint', async () => {
      const shots = await play(({ THREE, ColorLayer, colors, subject, texels, shoot }, way) => {
        const [swapped, painted] = [
          [0, 131, 83, 255],
          [202, 147, 55, 255],
        ].map((texel, cell) =>
          subject(way, new THREE.MeshBasicMaterial({ map: texels(texel) }), {
            cell,
            options: { paint: '#ca9337' },
          }),
        )
        const side = (to) => new ColorLayer({ blend: 'swap', from: '#008353', to, fadeIn: 1, fadeOut: 1 })
        colors.playLayer(swapped.eid, side('red'))
        colors.set(painted.eid, 'red')
        const shots = [shoot(2, 1)]
        colors.stopLayer(swapped.eid, side('red'))
        colors.playLayer(swapped.eid, side('blue'))
        colors.tween(painted.eid, 'blue', { duration: 1 })
        return [...shots, ...[1, 2, 3, 4].map(() => shoot(2, 0.25))]
      }, way)
      const between = [0, 0.25, 0.5, 0.75, 1].map((share) => shade([['mix', 'blue', share]], RED))
      expectPixels(
        shots,
        between.map((pixel) => [pixel, pixel]),
      )
    })

    it('lets a mask alone say where to paint, and never limit a swap', async () => {
      const pixels = await play(({ THREE, ColorLayer, colors, subject, texels, shoot }, way) => {
        const cases = [
          [255, 202, 147, 55],
          [0, 202, 147, 55],
          [102, 202, 147, 55],
          [255, 90, 90, 200],
          [0, 0, 131, 83],
          [255, 0, 131, 83],
        ]
        for (const [cell, [share, ...texel]] of cases.entries()) {
          const mask = Object.assign(texels([share, 0, 0, 255]), { colorSpace: THREE.NoColorSpace })
          const material = new THREE.MeshBasicMaterial({ map: texels([...texel, 255]) })
          const { eid } = subject(way, material, { cell, options: { paint: '#ca9337', mask } })
          colors.set(eid, 'red')
          colors.playLayer(eid, new ColorLayer({ blend: 'swap', from: '#008353', to: 'lime' }))
        }
        return shoot(cases.length)
      }, way)
      const partly = shade([['mix', 'red', 0.4]], ORANGE)
      const darkRed = shade([['set', 'red']], [90, 90, 200], { paint: '#ca9337', mask: 1 })
      expectPixels(pixels, [RED, ORANGE, partly, darkRed, LIME, LIME])
      expect(darkRed.map(Math.round)).toEqual([expect.closeTo(175, -1.5), 0, 0])
    })

    it('is bound again, and fades', async () => {
      const shots = await play(({ THREE, ColorLayer, colors, uploader, subject, texels, shoot }, way) => {
        const material = new THREE.MeshBasicMaterial({ map: texels([202, 147, 55, 255]) })
        const { eid, mesh } = subject(way, material, { options: { paint: '#ca9337' } })
        const bind = (options) =>
          way === 'bindObject'
            ? uploader.bindObject(eid, mesh, options)
            : uploader.bindInstance(eid, mesh, 0, options)
        const steps = [
          () => colors.set(eid, 'red'),
          () => bind(),
          () => bind({ paint: 'blue' }),
          () => bind({ surface: true }),
          () => colors.playLayer(eid, new ColorLayer({ blend: 'swap', from: '#ca9337', to: 'white' })),
          () => bind({ surface: true }),
          () => colors.stop(eid),
          () => bind({ paint: '#ca9337' }),
          () => colors.set(eid, '#ff000000'),
          () => colors.set(eid, 'lime'),
          () => bind({ surface: false }),
        ]
        return steps.flatMap((step) => (step(), shoot(1)))
      }, way)
      const stained = [202, 0, 0]
      expectPixels(shots, [RED, RED, ORANGE, stained, RED, RED, stained, RED, BLACK, LIME, [0, 147, 0]])
    })

    it.skipIf(isWebGL)('shows in a BundleGroup, also when the pairs move to a new texture', async () => {
      const shots = await play(({ THREE, ColorLayer, colors, place, subject, shoot }, way) => {
        const { eid, mesh } = subject(way, new THREE.MeshBasicMaterial(), { options: { surface: true } })
        place(new THREE.BundleGroup().add(mesh))
        shoot(1)
        return [
          ['red', 1],
          ['lime', 2],
          ['blue', 256],
          ['red', 1],
        ].flatMap(([to, length]) => {
          const from = Array.from({ length }, (_, i) => 0xffffff - i)
          colors.stop(eid)
          colors.playLayer(eid, new ColorLayer({ blend: 'swap', from, to: from.map(() => to) }))
          return shoot(1)
        })
      }, way)
      expect(shots).toEqual([RED, LIME, BLUE, RED])
    })
  })

  it.each(['encoded', 'Display P3', 'mapped', 'mediump'])('is right when the colors are %s', async (mode) => {
    const pixels = await play(async (first, mode) => {
      const stage = await first.restage({
        plugin: { gamut: mode === 'mapped' ? 'map' : 'hdr' },
        renderer: mode === 'mediump' ? { precision: 'mediump' } : {},
      })
      const { THREE, ColorLayer, ColorSpaces, renderer, colors, quad, spawn, look } = stage
      if (mode === 'encoded') {
        THREE.ColorManagement.enabled = false
        renderer.outputColorSpace = THREE.LinearSRGBColorSpace
      } else if (mode === 'Display P3') {
        THREE.ColorManagement.define({
          [ColorSpaces.LinearDisplayP3ColorSpace]: ColorSpaces.LinearDisplayP3ColorSpaceImpl,
        })
        THREE.ColorManagement.workingColorSpace = ColorSpaces.LinearDisplayP3ColorSpace
      }
      const uploader = stage.createSameUploader(colors, { encoding: mode === 'encoded' ? 'srgb' : 'linear' })
      for (const [cell, color] of ['#ca9337', '#008353', '#008453', '#ca9337'].entries()) {
        const eid = spawn(cell < 3 ? 'royalblue' : 'oklch(0.7 0.35 30)')
        uploader.bindObject(eid, quad(cell, new THREE.MeshBasicMaterial({ color })), { paint: '#ca9337' })
        colors.playLayer(eid, new ColorLayer({ blend: 'swap', from: '#008353', to: 'tomato', tolerance: 0 }))
      }
      colors.update(0)
      uploader.upload()
      return look(mode === 'mapped' ? 4 : 3)
    }, mode)
    const mapped = shade([['set', 'oklch(0.7 0.35 30)']], WHITE, { gamut: 'map' })
    expectPixels(pixels, [ROYAL_BLUE, TOMATO, [0, 132, 83], mapped].slice(0, mode === 'mapped' ? 4 : 3))
  })

  it('tells colors outside sRGB apart at tolerance 0', async () => {
    const pixels = await play(({ THREE, Color, ColorLayer, colors, uploader, quad, spawn, shoot }) => {
      const wide = [-0.2, 1, -0.1]
      for (const [cell, from] of [Color.linearRgb(...wide), 'lime'].entries()) {
        const eid = spawn('white')
        const map = new THREE.DataTexture(
          Float32Array.of(...wide, 1),
          1,
          1,
          THREE.RGBAFormat,
          THREE.FloatType,
        )
        map.needsUpdate = true
        uploader.bindObject(eid, quad(cell, new THREE.MeshBasicMaterial({ map })), { surface: true })
        colors.playLayer(eid, new ColorLayer({ blend: 'swap', from, to: 'red', tolerance: 0 }))
      }
      return shoot(2)
    })
    expect(pixels).toEqual([RED, LIME])
  })

  it('recolors under the lighting, and on a shader of the game', async () => {
    const pixels = await play(
      ({ THREE, TSL, ColorLayer, renderer, colors, uploader, place, quad, spawn, shoot }) => {
        const raw = (glslVersion, input, head, pixel) =>
          new THREE.RawShaderMaterial({
            glslVersion,
            vertexShader: `uniform mat4 projectionMatrix, modelViewMatrix; ${input} vec3 position;
            void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`,
            fragmentShader: `precision mediump float; ${head} void main() { ${pixel} = vec4(0, 1, 0, 1); }`,
          })
        const green = TSL.vec4?.(0, 1, 0, 1)
        const own = renderer.isWebGLRenderer
          ? [raw(null, 'attribute', '', 'gl_FragColor'), raw('300 es', 'in', 'out vec4 pixel;', 'pixel')]
          : [new THREE.NodeMaterial(), new THREE.NodeMaterial()].map((material, i) =>
              Object.assign(material, { [i ? 'outputNode' : 'fragmentNode']: green }),
            )
        place(new THREE.AmbientLight(0xffffff, 0.5 * Math.PI))
        for (const [cell, material] of [new THREE.MeshLambertMaterial({ color: 'lime' }), ...own].entries()) {
          const eid = spawn('red')
          uploader.bindObject(eid, quad(cell, material), { paint: 'white' })
          colors.playLayer(
            eid,
            new ColorLayer({ blend: 'swap', from: ['red', 'lime'], to: ['white', 'blue'] }),
          )
        }
        return shoot(3)
      },
    )
    expectPixels(pixels, [[0, 0, 188], BLUE, BLUE])
  })

  it("lays a model's swap over those of its instances", async () => {
    const pixels = await play(({ THREE, ColorLayer, colors, uploader, instanced, spawn, shoot }) => {
      const mesh = instanced(2, new THREE.MeshBasicMaterial({ color: 'red' }))
      const [soldier, army] = [spawn('white'), spawn('white')]
      uploader.bindInstance(soldier, mesh, 0, { surface: true })
      uploader.bindObject(army, mesh, { surface: true })
      shoot(2)
      colors.playLayer(army, new ColorLayer({ blend: 'swap', from: ['red', 'lime'], to: ['tomato', 'blue'] }))
      const before = shoot(2)
      colors.playLayer(soldier, new ColorLayer({ blend: 'swap', from: 'red', to: 'lime' }))
      const both = shoot(2)
      uploader.unbind(army)
      return [before, both, shoot(2)]
    })
    expect(pixels).toEqual([
      [TOMATO, TOMATO],
      [BLUE, TOMATO],
      [LIME, RED],
    ])
  })
}

describeRenderers('recoloring', onEachRelease, { hasSurfaces: true, hasFallback: true })
describeRenderers('recolored art', onNewest, { isNewestOnly: true, hasSurfaces: true })
