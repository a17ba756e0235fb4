import { Color } from 'bitecs-color'
import { expect, it } from 'vitest'
import { seededRandom } from '../../support/worlds.js'
import { describeRenderers, expectPixels } from './renderers.js'
import { createStacks, EACH_EFFECT, SECONDS, shade, TEXELS } from './surface-formula.js'

const YELLOW = [255, 236, 39]

const lchOf = (bytes) =>
  Color.srgb(...bytes.map((byte) => byte / 255))
    .to('Oklcha')
    .toArray()

function defineTests({ play, isWebGL, release }) {
  /** The pixels by row and texel. With `emissive`, the material is lit at half strength. */
  const shootSheet = (rows, bytes, { gamut = 'map', way = 'instance', emissive, isP3 } = {}) =>
    play(
      async ({ restage }, { rows, bytes, gamut, way, emissive, isP3, SECONDS }) => {
        const { THREE, ColorSpaces, sheet, texels, place } = await restage({ plugin: { gamut } })
        if (isP3) {
          const { LinearDisplayP3ColorSpace: name, LinearDisplayP3ColorSpaceImpl: space } = ColorSpaces
          THREE.ColorManagement.define({ [name]: space })
          THREE.ColorManagement.workingColorSpace = name
        }
        const inputs = isP3
          ? { color: `rgb(${bytes[0].join()})` }
          : { map: texels(...bytes.map((rgb) => [...rgb, 255])) }
        const material = emissive
          ? new THREE.MeshLambertMaterial({ ...inputs, emissive })
          : new THREE.MeshBasicMaterial(inputs)
        place(new THREE.AmbientLight(0xffffff, 0.5 * Math.PI))
        const { start, shoot } = sheet({ way, material, rows, width: bytes.length })
        start()
        return shoot(SECONDS)
      },
      { rows, bytes, gamut, way, emissive, isP3, SECONDS },
    )
  const turns = [90, 135, 180].map((degrees) => [['shiftHue', degrees]])

  it.each(['model', 'instance'])(
    'turns the yellow of each %s in even steps of one lightness',
    async (way) => {
      const turned = (await shootSheet(turns, [YELLOW], { way })).map(([pixel]) => lchOf(pixel))
      for (const [lightness] of turned) expect(Math.abs(lightness - lchOf(YELLOW)[0])).toBeLessThan(0.02)
      for (const i of [1, 2]) expect(Math.abs(turned[i][2] - turned[i - 1][2] - 45)).toBeLessThan(10)
    },
  )

  it('gives each texel what mapToGamut gives, lit and unlit', async () => {
    const rows = [...EACH_EFFECT, ...createStacks(40, seededRandom())]
    const expected = (options) =>
      rows.map((calls) => TEXELS.map((texel) => shade(calls, texel, { gamut: 'map', ...options })))
    const emissive = '#403010'
    expectPixels(await shootSheet(rows, TEXELS), expected())
    expectPixels(await shootSheet(rows, TEXELS, { emissive }), expected({ light: 0.5, emissive }))
  })

  it.runIf(release >= 187)('maps into sRGB from a Display P3 working space', async () => {
    expectPixels(
      await shootSheet(turns, [YELLOW], { way: 'model', isP3: true }),
      turns.map((calls) => [shade(calls, YELLOW, { gamut: 'map' })]),
    )
  })

  it("leaves the texels unmapped under 'clip'", async () => {
    expectPixels(
      await shootSheet(turns, [YELLOW], { gamut: 'clip' }),
      turns.map((calls) => [shade(calls, YELLOW)]),
    )
  })

  it('agrees with a plain color, beside a surface of a plugin that does not map', async () => {
    const pixels = await play(async (unmapped) => {
      const mapped = await unmapped.restage({ plugin: { gamut: 'map' } })
      const material = new mapped.THREE.MeshBasicMaterial()
      for (const [i, { spawn, colors, uploader }] of [unmapped, mapped].entries()) {
        const eid = spawn('oklch(0.8 0.3 150)')
        colors.shiftHue(eid, 100)
        uploader.bindObject(eid, mapped.quad(2 * i, material), { surface: true })
        uploader.bindObject(eid, mapped.quad(2 * i + 1, material))
      }
      unmapped.render()
      return mapped.shoot(4)
    })
    expectPixels([pixels[0], pixels[2]], [pixels[1], pixels[3]], 1)
    expect(pixels[2]).not.toEqual(pixels[0])
  })

  it('maps on a glow, on a finished pixel, and under two surfaces', async () => {
    const pixels = await play(async ({ restage }, rgb) => {
      const stage = await restage({ plugin: { gamut: 'map' } })
      const { THREE, TSL, renderer, subject, spawn, colors, uploader, texels, shoot } = stage
      const map = texels([...rgb, 255])
      const own = renderer.isWebGLRenderer
        ? new THREE.ShaderMaterial({
            fragmentShader: `void main() { gl_FragColor = vec4(${rgb}, 255) / 255.0; }`,
          })
        : Object.assign(new THREE.NodeMaterial(), { fragmentNode: TSL.texture(map) })
      const subjects = [
        new THREE.MeshBasicMaterial({ map }),
        new THREE.MeshBasicMaterial({ map, blending: THREE.AdditiveBlending, transparent: true }),
        own,
      ].map((material, cell) => subject('instanced', material, { cell, options: { surface: true } }))
      for (const { eid } of subjects) colors.shiftHue(eid, 135)
      uploader.bindObject(spawn('white'), subjects[0].mesh, { surface: true })
      return shoot(3)
    }, YELLOW)
    expectPixels(pixels, Array(3).fill(shade(turns[1], YELLOW, { gamut: 'map' })))
  })

  it.runIf(isWebGL)('maps without color management', async () => {
    const pixels = await play(async ({ restage }) => {
      const stage = await restage({ plugin: { gamut: 'map' } })
      const { THREE, renderer, createUploader, quad, spawn, colors, look } = stage
      THREE.ColorManagement.enabled = false
      renderer.outputColorSpace = THREE.LinearSRGBColorSpace
      const uploader = createUploader(colors, { encoding: 'srgb' })
      const eid = spawn('white')
      uploader.bindObject(eid, quad(0, new THREE.MeshBasicMaterial({ color: 0xffec27 })), { surface: true })
      colors.shiftHue(eid, 135)
      colors.update(0)
      uploader.upload()
      return look(1)
    })
    expectPixels(pixels, [shade(turns[1], YELLOW, { gamut: 'map' })])
  })

  it('leaves a texel or a glow above 1 as bright as it was', async () => {
    const [idle, nudged] = await play(async ({ restage }) => {
      const { THREE, quad, spawn, colors, uploader, shoot } = await restage({ plugin: { gamut: 'map' } })
      const bright = new THREE.Color(4, 0.5, 0.1)
      const eid = spawn('white')
      const materials = [
        new THREE.MeshBasicMaterial({ color: bright }),
        new THREE.MeshLambertMaterial({ emissive: bright }),
      ]
      for (const [cell, material] of materials.entries()) {
        uploader.bindObject(eid, quad(cell, material), { surface: true })
        quad(cell + 2, material)
      }
      return [shoot(4), (colors.shiftHue(eid, 0.1), shoot(4))]
    })
    expect(idle.slice(0, 2)).toEqual(idle.slice(2))
    expectPixels(nudged, idle)
  })
}

describeRenderers("surfaces under gamut: 'map'", defineTests, { hasSurfaces: true, hasFallback: true })
