import { describe, expect, it } from 'vitest'
import { describeRenderers, expectPixels } from './renderers.js'

const bindings = [
  ['bind', {}],
  ...['bindObject', 'instanced', 'batched'].flatMap((way) => [
    [way, {}],
    [way, { surface: true }],
  ]),
]

describeRenderers(
  'a scene that a WebGLRenderer draws too',
  ({ play, isWebGL }) => {
    describe.skipIf(isWebGL).each(bindings)('under %s with %j', (way, options) => {
      it.each([
        ['WebGPU', 'FrontSide'],
        ['WebGL', 'FrontSide'],
        ...(way === 'bind' ? [] : [['WebGPU', 'DoubleSide']]),
      ])('fades in both when %s draws a %s first, and builds no more', async (first, side) => {
        const { shots, built } = await play(
          (
            {
              THREE,
              renderer,
              createSameUploader,
              colors,
              scene,
              createMesh,

              square,
              spawn,
              look,
            },
            [how, settings, leader, sideName],
          ) => {
            const other = new THREE.WebGLRenderer()
            const renderers = leader === 'WebGL' ? [other, renderer] : [renderer, other]
            // Ranges would reach only the renderer that draws first.
            const uploader = createSameUploader(colors, { updateRanges: false })
            const mesh = createMesh(how, square, new THREE.MeshBasicMaterial({ side: THREE[sideName] }))
            const eid = spawn('white')
            const count = (api, method) => {
              const create = api[method].bind(api)
              api[method] = (...call) => (counts[method]++, create(...call))
            }
            const counts = { createProgram: 0, createShaderModule: 0, createRenderPipeline: 0 }
            const blink = () =>
              [0, 1, 0.5, 1, 0, 0.5, 1].map((alpha) => {
                colors.set(eid, `rgb(255 255 255 / ${alpha})`)
                colors.update(0)
                uploader.upload()
                const pixels = renderers.map((through) => look(1, through)[0][0])
                return leader === 'WebGL' ? pixels : pixels.reverse()
              })
            scene.add(mesh)
            if (how === 'bind') uploader.bind(eid, mesh.material)
            else if (how === 'bindObject') uploader.bindObject(eid, mesh, settings)
            else uploader.bindInstance(eid, mesh, 0, { alpha: true, ...settings })
            other.setSize(renderer.domElement.width, renderer.domElement.height)
            other.setClearColor(0, 1)
            const early = blink()
            count(other.getContext(), 'createProgram')
            count(renderer.backend.device, 'createShaderModule')
            count(renderer.backend.device, 'createRenderPipeline')
            const late = blink()
            other.dispose()
            return { shots: [early, late], built: counts }
          },
          [way, options, first, side],
        )
        const [whole, faded, gone] = [
          [255, 255],
          [128, 188],
          [0, 0],
        ]
        expectPixels(shots, Array(2).fill([gone, whole, faded, whole, gone, faded, whole]))
        // `bind` cannot swap the game's material, so each of the four switches builds a pipeline.
        expect(built).toEqual({
          createProgram: 0,
          createShaderModule: 0,
          createRenderPipeline: way === 'bind' ? 4 : 0,
        })
      })
    })

    it.skipIf(isWebGL)('fades a clone that shares the copy of a bound mesh', async () => {
      const shots = await play(({ THREE, renderer, place, subject, render, look }) => {
        const other = new THREE.WebGLRenderer()
        const { mesh, fade } = subject('bindObject', new THREE.MeshBasicMaterial())
        other.setSize(renderer.domElement.width, renderer.domElement.height)
        other.setClearColor(0, 1)
        place(mesh.clone(), 1)
        const reds = [1, 0.5, 1].map((alpha) => (fade(alpha), render(), look(2, other)[1][0]))
        other.dispose()
        return reds
      })
      expectPixels(shots, [255, 128, 255])
    })
  },
  { hasSurfaces: true },
)
