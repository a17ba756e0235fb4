import { expect, it } from 'vitest'
import { describeRenderers, expectPixels, RED } from './renderers.js'

describeRenderers('a release of three', ({ play, release }) => {
  it.each([
    [166, undefined],
    [183, { alpha: true }],
  ])('colors a batch from 0.%i on with %j, and says so before', async (first, options) => {
    const { message, shot, isUntouched } = await play(({ spawn, batched, uploader, shoot }, given) => {
      const mesh = batched(1)
      const { material } = mesh
      try {
        uploader.bindInstance(spawn('red'), mesh, 0, given)
        return { shot: shoot(1) }
      } catch (error) {
        shoot(1)
        return { message: error.message, isUntouched: mesh.material === material && !mesh._colorsTexture }
      }
    }, options)
    if (release >= first) expectPixels(shot, [RED])
    else
      expect([message, isUntouched]).toEqual([
        expect.stringMatching(`needs three 0.${first} .* 0.${release}`),
        true,
      ])
  })

  it.runIf(release < 187)('refuses another working color space before 0.187', async () => {
    const message = await play(({ THREE, spawn, quad, uploader, render }) => {
      uploader.bind(spawn('red'), quad(0).material)
      THREE.ColorManagement.workingColorSpace = 'display-p3-linear'
      try {
        render()
      } catch (error) {
        return error.message
      }
    })
    expect(message).toMatch(/working color space .* needs three 0.187/)
  })

  it.runIf(release === 175).each(['bind', 'bindObject', 'instanced'])(
    'refuses its WebGPURenderer under %s',
    async (way) => {
      const message = await play(async ({ THREE, scene, camera, subject }, how) => {
        const renderer = await new THREE.WebGPURenderer().init()
        subject(how, new THREE.MeshBasicMaterial())
        try {
          renderer.render(scene, camera)
        } catch (error) {
          return error.message
        } finally {
          renderer.dispose()
        }
      }, way)
      expect(message).toMatch(/WebGPURenderer needs three 0.186/)
    },
  )
})
