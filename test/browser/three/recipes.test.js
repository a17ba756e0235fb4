// oxlint-disable typescript/no-implied-eval -- The manual's code reaches the page as text.
import { it } from 'vitest'
import { BLACK, decode, describeRenderers, encode, expectPixels, TOMATO, WHITE } from './renderers.js'
import { bodyOf } from './snippet-body.js'

const ROYAL_BLUE = [65, 105, 225]
const ORANGE = [255, 165, 0]

/** A snippet as the body of a function that returns `result`. */
const recipeOf = async (page, text, result, language) =>
  `{${await bodyOf(page, text, language)}\nreturn ${result}}`

// The functions below run in the page.

/** The mask covers the left half of frames 0 and 3, and the right half of frames 1 and 3. */
function animateSprites(stage, recipe) {
  const { THREE, colors, uploader, renderer, scene, camera } = stage
  const sheet = stage.texels(...Array(8).fill([255, 255, 255, 255]))
  const maskSheet = stage.texels(...[1, 0, 0, 1, 0, 0, 1, 1].map((red) => [255 * red, 0, 0, 255]))
  maskSheet.colorSpace = THREE.NoColorSpace
  const [first, second] = [0.5, 2.5].map((x) => {
    const names = { ...THREE, colors, uploader, sheet, maskSheet, hero: stage.spawn('white') }
    const made = new Function(...Object.keys(names), recipe)(...Object.values(names))
    stage.place(made.sprite, x).scale.x = 2
    return made
  })
  second.showFrame(1)
  return [0, 1, 2, 3, 0].map((frame, i) => {
    // A game may pick the frame before or after the upload.
    if (i < 3) first.showFrame(frame)
    colors.update(0)
    uploader.upload()
    first.showFrame(frame)
    renderer.render(scene, camera)
    return stage.read(4)
  })
}

function dissolve(stage, recipe) {
  const { THREE, TSL, ColorLayer, colors, uploader } = stage
  const noise = stage.texels(...[0, 100, 160, 255].map((red) => [red, 0, 0, 255]))
  noise.colorSpace = THREE.NoColorSpace
  const mesh = stage.quad(1.5)
  mesh.scale.x = 4
  const ghost = stage.spawn('white')
  const { texture, uniform } = TSL
  const names = { ...THREE, texture, uniform, ColorLayer, colors, uploader, mesh, noise, ghost }
  new Function(...Object.keys(names), recipe)(...Object.values(names))
  return [0, 0.5, 0.25, 0.25].map((dt) => stage.shoot(4, dt))
}

async function dimLight(stage, recipe) {
  const { THREE, ColorLayer, colors, uploader } = stage
  const light = stage.place(new THREE.PointLight(0xffffff, Math.PI, 0, 0))
  light.position.z = 100
  stage.quad(0, new THREE.MeshLambertMaterial())
  const names = { ColorLayer, colors, uploader, light, lamp: stage.spawn('white') }
  const restorePower = new Function(...Object.keys(names), recipe)(...Object.values(names))
  const shots = []
  for (const [i, dt] of [0, 0.25, 0.25, 0.5].entries()) {
    if (i === 3) restorePower()
    await stage.nextFrame()
    await stage.nextFrame()
    shots.push(stage.shoot(1, dt)[0])
  }
  return shots
}

/** Like those of three.quarks, this `Vector4` is not three's class, and a new particle copies the generator's color. */
function emitParticles(stage, recipe) {
  const { colors, createUploader } = stage
  class Vector4 {
    isVector4 = true
  }
  class ConstantColor {
    constructor(color) {
      this.color = color
    }
  }
  const emitter = stage.spawn('white')
  const particleSystem = {}
  const particles = []
  function update() {
    const { x, y, z, w } = particleSystem.startColor.color
    particles.push([x, y, z, w].map((channel) => 255 * channel))
  }
  const batchedRenderer = { update }
  const names = { createUploader, Vector4, ConstantColor, colors, emitter, particleSystem, batchedRenderer }
  const updateParticles = new Function(...Object.keys(names), recipe)(...Object.values(names))
  updateParticles(0)
  colors.set(emitter, '#4169e180')
  colors.update(0)
  updateParticles(0)
  return particles
}

describeRenderers(
  "the manual's recipes for three.js",
  ({ play, isWebGL }) => {
    it("keep a mask on each sprite's own frame of a sheet", async () => {
      const recipe = await recipeOf('three-surfaces', 'maskSheet', '{ sprite, showFrame }')
      const frames = [
        [ROYAL_BLUE, WHITE],
        [WHITE, ROYAL_BLUE],
        [WHITE, WHITE],
        [ROYAL_BLUE, ROYAL_BLUE],
      ]
      expectPixels(
        await play(animateSprites, recipe),
        [0, 1, 2, 3, 0].map((frame) => [...frames[frame], ...frames[1]]),
      )
    })

    it('dissolve a mesh as its alpha falls, and keep the other pixels solid', async () => {
      const recipe = await recipeOf('three-fading', isWebGL ? 'discard' : 'maskNode', '')
      expectPixels(await play(dissolve, recipe), [
        [TOMATO, TOMATO, TOMATO, TOMATO],
        [TOMATO, TOMATO, BLACK, BLACK],
        [TOMATO, BLACK, BLACK, BLACK],
        [BLACK, BLACK, BLACK, BLACK],
      ])
    })

    it('dim a light to a quarter in its own hue, and bring it back', async () => {
      const lit = (share) => ORANGE.map((byte) => encode(share * decode(byte)))
      const recipe = await recipeOf('three', 'restorePower', 'restorePower')
      expectPixels(await play(dimLight, recipe), [1, 0.625, 0.25, 1].map(lit))
    })

    it.runIf(isWebGL)("give each new particle the emitter's color in sRGB, and its alpha", async () => {
      const recipe = await recipeOf('three', 'ConstantColor', 'updateParticles', 'js')
      expectPixels(await play(emitParticles, recipe), [
        [...TOMATO, 255],
        [...ROYAL_BLUE, 128],
      ])
    })
  },
  { isNewestOnly: true, hasSurfaces: true },
)
