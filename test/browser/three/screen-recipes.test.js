import { it } from 'vitest'
import { BLACK, describeRenderers, expectPixels } from './renderers.js'
import { bodyOf } from './snippet-body.js'
import { shade } from './surface-formula.js'

const TEXEL = [70, 130, 180]

/** Runs in the page. Sets the game up by the recipe, and then plays the page's layers one by one. */
async function followRecipe(stage, { recipe, layers, texel }) {
  const { THREE, TSL, colors, uploader, spawn, quad, nextFrame } = stage
  const screen = spawn('black')
  const names = {
    ...THREE,
    ...stage,
    ...passes,
    ...(recipe.includes('EffectPass') && passes.POST),
    pass: TSL.pass,
    screen,
  }
  names.createUploader = () => uploader
  const run = (body) =>
    new (async () => {}).constructor(...Object.keys(names), `{${body}}`)(...Object.values(names))

  quad(0).material.color.setRGB(...texel.map((byte) => byte / 255), THREE.SRGBColorSpace)
  const renderer = await run(`${recipe}\nreturn renderer`)
  renderer.setSize(96, 8)
  const looks = await run(`${layers}\nreturn [wounded, dead, blackout]`)
  colors.stop(screen, colors.components.ColorLayers)
  const shots = []
  for (const [i, dt] of [
    [-1, 0],
    [0, 0],
    [1, 1],
    [2, 0.5],
  ]) {
    if (i >= 0) colors.playLayer(screen, looks[i])
    colors.update(dt)
    uploader.upload()
    await nextFrame()
    await nextFrame()
    shots.push(stage.read(1, renderer)[0])
  }
  await renderer.setAnimationLoop(null)
  if (renderer !== stage.renderer) renderer.dispose()
  return shots
}

describeRenderers(
  "the manual's recipes for a screen",
  ({ play, isWebGL }) => {
    it.each(isWebGL ? ['setEffects', 'new OutputPass', 'new EffectPass'] : ['new RenderPipeline'])(
      'tint, gray and black out the picture with %s',
      async (text) => {
        const shots = await play(followRecipe, {
          recipe: await bodyOf('screen', text),
          layers: await bodyOf('screen', 'wounded ='),
          texel: TEXEL,
        })
        const gray = ['playLayer', { blend: 'gray', strength: 1 }]
        expectPixels(shots, [TEXEL, shade([['tint', '#ff6060']], TEXEL), shade([gray], TEXEL), BLACK])
      },
    )
  },
  { isNewestOnly: true, hasSurfaces: true, stage: 'screen-stage.js' },
)
