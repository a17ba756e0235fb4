import { Color, simulateCvd } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../support/worlds.js'
import { BLACK, BLUE, decode, describeRenderers, encode, expectPixels, RED, WHITE } from './renderers.js'
import { bytesOf, createStacks, EACH_EFFECT, SECONDS, shade, TEXELS } from './surface-formula.js'

const PICTURE = TEXELS.slice(0, 12)
const layer = (options) => ['playLayer', { strength: 1, ...options }]
const GRAY = layer({ blend: 'gray' })
const swap = (from, to) => layer({ blend: 'swap', from, to })

const STACKS = [
  ...EACH_EFFECT,
  [layer({ blend: 'hue', amount: 120 })],
  [layer({ blend: 'luminance', amount: -0.2 })],
  [layer({ blend: 'rim', color: 'gold' })],
  [['set', '#ffffff20']],
  [swap('#c81e1e', 'teal')],
  // More pairs than the first texture holds.
  [
    swap(
      ['steelblue', ...Array.from({ length: 40 }, (_, i) => `#0101${10 + i}`)],
      ['gold', ...Array(40).fill('black')],
    ),
  ],
  ...createStacks(8, seededRandom()),
  [],
]

const scale = (texel, factor) => texel.map((byte) => Math.min(encode(decode(byte) * factor), 255))
const shadeAll = (calls, picture = PICTURE, options) => picture.map((texel) => shade(calls, texel, options))

/** Runs in the page. One entity stays bound, and has each list of calls in turn. */
async function shootStacks(stage, { name, stacks, picture, seconds, options }) {
  const { colors, ColorLayer, eid, shoot } = await openScreen(stage, name, picture, options)
  const { ColorLayers, ColorMix, Flash, HueShift, LuminanceShift, Tint } = colors.components
  return stacks.map((calls) => {
    for (const component of [ColorLayers, ColorMix, Flash, HueShift, LuminanceShift, Tint])
      colors.stop(eid, component)
    colors.set(eid, 'white')
    for (const [call, ...rest] of calls)
      colors[call](eid, ...(call === 'playLayer' ? [new ColorLayer(rest[0])] : rest))
    return shoot(seconds)
  })
}

describeRenderers(
  'a screen',
  ({ play, isWebGL, isWebGPU, release }) => {
    const hasPost = isWebGL && release >= 168
    const MAIN = isWebGL ? ['an OutputPass', ...(hasPost ? ['an EffectPass'] : [])] : ['a RenderPipeline']
    const OTHERS = isWebGL
      ? [
          'an OutputPass before another',
          'a raw pass before the OutputPass',
          'a raw pass after the OutputPass',
          'a ShaderPass before the OutputPass',
          'a ShaderPass after the OutputPass',
          ...(release >= 182 ? ['a ShaderPass in setEffects'] : []),
          ...(hasPost
            ? ['an EffectPass before another', 'an EffectPass that leaves the encoding to its effect']
            : []),
        ]
      : ['a RenderPipeline with its own renderOutput']

    it.each([...MAIN, ...OTHERS])('runs every effect and layer on what %s draws', async (name) => {
      const shots = await play(shootStacks, { name, stacks: STACKS, picture: PICTURE, seconds: SECONDS })
      STACKS.forEach((calls, i) => expectPixels(shots[i], shadeAll(calls)))
    })

    describe.each(MAIN)('on %s', (name) => {
      it("follows the plugin's gamut", async () => {
        const stacks = [[['shiftHue', 120]], [['shiftLuminance', 0.2]]]
        const options = { plugin: { gamut: 'map' } }
        const shots = await play(shootStacks, { name, stacks, picture: PICTURE, seconds: 0, options })
        stacks.forEach((calls, i) => expectPixels(shots[i], shadeAll(calls, PICTURE, { gamut: 'map' }), 3))
      })

      it('compiles nothing for an animation, and lasts through a resize', async () => {
        const { compiles, shots, width } = await play(
          async (stage, [chain, picture]) => {
            const { renderer, colors, ColorLayer, uploader, eid, pass, shoot, resize, countCompiles } =
              await openScreen(stage, chain, picture)
            shoot()
            const count = countCompiles()
            colors.playLayer(eid, new ColorLayer({ blend: 'gray', fadeIn: 1 }))
            const half = shoot(0.5)
            uploader.bindScreen(eid, pass)
            shoot(0.5)
            const compiled = count()
            // Twice as wide, so the cells that are read lie in the first half of the picture.
            renderer.setSize(192, 8)
            resize?.(192, 8)
            return { compiles: compiled, shots: [half, shoot()], width: renderer.domElement.width }
          },
          [name, PICTURE],
        )
        expect([compiles, width]).toEqual([0, 192])
        expectPixels(shots[0], shadeAll([layer({ blend: 'gray', strength: 0.5 })]))
        expectPixels(
          shots[1],
          PICTURE.map((_, cell) => shade([GRAY], PICTURE[cell >> 1])),
        )
      })

      it('is undone by unbind, removal and dispose, and can be bound again and taken over', async () => {
        const shots = await play(
          async (stage, [chain, picture]) => {
            const { colors, uploader, spawn, remove, eid, pass, shoot, createSameUploader } =
              await openScreen(stage, chain, picture, { isBound: false })
            const steps = [
              () => {},
              () => (colors.set(eid, 'red'), uploader.bindScreen(eid, pass)),
              () => uploader.unbind(eid),
              () => (colors.set(eid, 'lime'), uploader.bindScreen(eid, pass)),
              () => uploader.bindScreen((stage.other = spawn('blue')), pass),
              () => (colors.set(eid, 'red'), uploader.unbind(eid)),
              () => remove(stage.other),
              () => (
                (stage.second = createSameUploader(colors)).bindScreen(eid, pass),
                stage.second.upload()
              ),
              () => stage.second.dispose(),
            ]
            return steps.map((step) => (step(), shoot()))
          },
          [name, PICTURE],
        )
        const bases = ['white', 'red', 'white', 'lime', 'blue', 'blue', 'white', 'red', 'white']
        expectPixels(
          shots,
          bases.map((base) => shadeAll([['set', base]])),
        )
      })

      it('keeps two passes apart', async () => {
        const shots = await play(
          async (stage, [chain, picture]) => {
            const screens = [await openScreen(stage, chain, picture), await openScreen(stage, chain, picture)]
            screens.forEach(({ colors, eid }, i) => colors.set(eid, ['red', 'blue'][i]))
            return [...screens, ...screens].map(({ shoot }) => shoot())
          },
          [name, PICTURE],
        )
        expectPixels(
          shots,
          ['red', 'blue', 'red', 'blue'].map((base) => shadeAll([['set', base]])),
        )
      })

      it('recolors only what is drawn on a transparent canvas, and covers all of it', async () => {
        const shots = await play(async (stage, chain) => {
          const screen = await openScreen(
            stage,
            chain,
            [
              [0, 0, 0],
              [0, 0, 0],
            ],
            { renderer: { alpha: true } },
          )
          const { renderer, colors, ColorLayer, eid, quads, shoot } = screen
          const page = new OffscreenCanvas(24, 8).getContext('2d')
          renderer.setClearColor(0, 0)
          Object.assign(quads[1].material, { transparent: true, opacity: 0.5 })
          return [
            ['mix', 'red', 1],
            ['fill', 'red', 1],
            ['fill', 'black', 0.5],
            ['add', 'red', 1],
          ].map(([blend, color, strength]) => {
            colors.stop(eid, colors.components.ColorLayers)
            colors.playLayer(eid, new ColorLayer({ blend, color, strength }))
            shoot()
            page.fillStyle = 'blue'
            page.fillRect(0, 0, 24, 8)
            page.drawImage(renderer.domElement, 0, 0)
            return [4, 12, 20].map((x) => Array.from(page.getImageData(x, 4, 1, 1).data.slice(0, 3)))
          })
        }, name)
        // postprocessing encodes a premultiplied pixel as it is, also without a screen.
        const half = name === 'an EffectPass' ? 188 : 128
        expectPixels(shots, [
          [RED, [half, 0, 128], BLUE],
          [RED, RED, RED],
          [BLACK, [0, 0, 64], [0, 0, 128]],
          [RED, RED, RED],
        ])
      })

      it('hides a pixel that has overflowed under a whole fill', async () => {
        const shot = await play(async (stage, chain) => {
          const { THREE, renderer, colors, ColorLayer, eid, quads, shoot } = await openScreen(stage, chain, [
            [0, 0, 0],
          ])
          quads[0].material.color.setScalar(1e6)
          renderer.toneMapping = THREE.ACESFilmicToneMapping
          colors.playLayer(eid, new ColorLayer({ blend: 'fill', color: 'red' }))
          return shoot()
        }, name)
        expectPixels(shot, [RED])
      })

      it("shows each color under the overlay's views once", async () => {
        const shots = await play(async (stage, chain) => {
          const { colors, ColorLayer, uploader, spawn, eid, quads, shoot, showView } = await openScreen(
            stage,
            chain,
            [
              [255, 255, 255],
              [255, 255, 255],
            ],
          )
          uploader.bind(spawn('lime'), quads[0].material)
          const shots = {}
          showView('Tritanopia')
          // Any effect makes the shader run.
          colors.shiftLuminance(eid, 1e-4)
          shots.picture = shoot()[0]
          colors.set(eid, 'coral')
          shots.base = shoot()[1]
          colors.set(eid, 'white')
          for (const blend of ['multiply', 'mix', 'fill']) {
            colors.playLayer(eid, new ColorLayer({ blend, color: 'coral' }))
            shots[blend] = shoot()[1]
            colors.stop(eid, colors.components.ColorLayers)
          }
          for (const view of ['Distinct colors', 'Out of gamut', 'Normal view']) {
            showView(view)
            colors.set(eid, 'white')
            shots[view] = [shoot()[1]]
            colors.flash(eid, 'red', { duration: 1 })
            shots[view].push(shoot()[1], shoot(1)[1])
          }
          return shots
        }, name)
        const seen = (color) => bytesOf(simulateCvd(Color.from(color), 'tritan'))
        expectPixels(shots.picture, seen('lime'))
        for (const way of ['base', 'multiply', 'mix', 'fill']) expectPixels(shots[way], seen('coral'))
        for (const view of ['Distinct colors', 'Out of gamut', 'Normal view'])
          expectPixels(shots[view], [WHITE, RED, WHITE])
      })
    })

    it.each([...MAIN, ...OTHERS.filter((name) => name.startsWith('a ShaderPass'))])(
      'meets tone mapping where %s has it',
      async (name) => {
        const [plain, halved, filled] = await play(async (stage, chain) => {
          const { POST } = passes
          const mapping = new POST.ToneMappingEffect({ mode: POST.ToneMappingMode.REINHARD })
          const pass = chain === 'an EffectPass' ? new POST.EffectPass(stage.camera, mapping) : undefined
          const { THREE, Color, ColorLayer, renderer, colors, eid, quads, shoot } = await openScreen(
            stage,
            chain,
            [[0, 0, 0]],
            { pass },
          )
          quads[0].material.color.setScalar(3)
          shoot()
          renderer.toneMapping = THREE.ReinhardToneMapping
          const shots = [shoot()]
          colors.set(eid, Color.linearRgba(0.5, 0.5, 0.5, 1))
          shots.push(shoot())
          colors.playLayer(eid, new ColorLayer({ blend: 'fill', color: 'white' }))
          return [...shots, shoot()].map(([[red]]) => red)
        }, name)
        const reinhard = (light) => light / (1 + light)
        const expected = /before|setEffects/.test(name) ? [reinhard(1.5), reinhard(1)] : [reinhard(3) / 2, 1]
        expectPixels([plain, halved, filled], [reinhard(3), ...expected].map(encode))
      },
    )

    it.runIf(hasPost)('grays the bloom too, and follows a change of effects', async () => {
      const [bloomed, grayed, changed] = await play(async (stage) => {
        const { POST, createEffect } = passes
        const bloom = new POST.BloomEffect({
          intensity: 2,
          luminanceThreshold: 0,
          mipmapBlur: true,
          levels: 3,
        })
        const pass = new POST.EffectPass(stage.camera, bloom)
        const { colors, ColorLayer, eid, shoot } = await openScreen(
          stage,
          'an EffectPass',
          [
            [200, 30, 30],
            [0, 0, 0],
          ],
          { pass },
        )
        const shots = [shoot()]
        colors.playLayer(eid, new ColorLayer({ blend: 'gray' }))
        shots.push(shoot())
        pass.setEffects([createEffect(0.5)])
        pass.recompile()
        return [...shots, shoot()]
      })
      expect(bloomed[1][0]).toBeGreaterThan(bloomed[1][1] + 30)
      expectPixels(grayed[1], shade([GRAY], bloomed[1]))
      expectPixels(changed, [shade([GRAY], scale([200, 30, 30], 0.5)), BLACK])
    })

    it.runIf(isWebGPU)('ignores the alpha that an opaque canvas ignores', async () => {
      const shot = await play(
        async (stage, picture) => {
          const options = { renderer: { alpha: false } }
          const { TSL, colors, eid, pass, shoot } = await openScreen(
            stage,
            'a RenderPipeline with its own renderOutput',
            picture,
            options,
          )
          pass.outputNode = TSL.vec4(pass.outputNode.rgb, 0.5)
          colors.mix(eid, 'teal', 1)
          return shoot()
        },
        [BLACK],
      )
      expectPixels(shot, [[0, 128, 128]])
    })

    it.runIf(!isWebGL)('follows a change of the output node', async () => {
      const shot = await play(async (stage, picture) => {
        const { TSL, colors, ColorLayer, eid, pass, shoot } = await openScreen(
          stage,
          'a RenderPipeline',
          picture,
        )
        colors.playLayer(eid, new ColorLayer({ blend: 'gray' }))
        shoot()
        pass.outputNode = pass.outputNode.mul(TSL.vec4(0.5, 0.5, 0.5, 1))
        pass.needsUpdate = true
        return shoot()
      }, PICTURE)
      expectPixels(
        shot,
        shadeAll(
          [GRAY],
          PICTURE.map((texel) => scale(texel, 0.5)),
        ),
      )
    })

    it.runIf(isWebGL)("follows a ShaderPass's uniforms, later patches and a new material", async () => {
      const shots = await play(async (stage, picture) => {
        const { THREE, colors, ColorLayer, eid, pass, shoot } = await openScreen(
          stage,
          'a ShaderPass before the OutputPass',
          picture,
        )
        const { material } = pass
        colors.playLayer(eid, new ColorLayer({ blend: 'gray' }))
        shoot()
        const dim = (source) =>
          source
            .replace(/}\s*$/, 'gl_FragColor.rgb *= dimming; }')
            .replace('void main', 'uniform float dimming;\n$&')
        pass.uniforms.dimming = { value: 0.5 }
        material.onBeforeCompile = (shader) => void (shader.fragmentShader = dim(shader.fragmentShader))
        material.customProgramCacheKey = () => 'dim'
        material.needsUpdate = true
        const shots = [shoot()]
        pass.uniforms.dimming.value = 0.25
        shots.push(shoot())
        pass.material = new THREE.ShaderMaterial({ ...passes.CopyShader, uniforms: pass.uniforms })
        return [...shots, shoot()]
      }, PICTURE)
      expectPixels(
        shots,
        [0.5, 0.25, 1].map((factor) =>
          shadeAll(
            [GRAY],
            PICTURE.map((texel) => scale(texel, factor)),
          ),
        ),
      )
    })

    it.runIf(isWebGL)('does not decode what an OutputPass has not encoded', async () => {
      const shot = await play(async (stage) => {
        const { THREE, Color, renderer, colors, eid, shoot } = await openScreen(stage, 'an OutputPass', [
          [255, 255, 255],
        ])
        renderer.outputColorSpace = THREE.LinearSRGBColorSpace
        colors.set(eid, Color.linearRgba(0.2, 0.4, 0.6, 1))
        return shoot()
      })
      expectPixels(shot, [[51, 102, 153]])
    })
  },
  { hasSurfaces: true, hasFallback: true, stage: 'screen-stage.js' },
)
