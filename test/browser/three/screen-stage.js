// Runs in the page: the stage, and the ways to draw it through post-processing.
import * as POST from 'postprocessing'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { CopyShader } from 'three/addons/shaders/CopyShader.js'

export { onStage } from './stage.js'

/** Multiplies linear light by `factor`. */
const createEffect = (factor) =>
  new POST.Effect(
    'Dim',
    `void mainImage(const in vec4 color, const in vec2 uv, out vec4 result) { result = vec4(color.rgb * ${factor.toFixed(2)}, color.a); }`,
    { blendFunction: POST.BlendFunction.SRC },
  )

function compose({ renderer, scene, camera }, pass, ...passes) {
  const composer = new EffectComposer(renderer)
  for (const each of [new RenderPass(scene, camera), ...passes]) composer.addPass(each)
  return { pass, draw: () => composer.render(0), resize: (...size) => composer.setSize(...size) }
}

function composePost({ THREE, renderer, scene, camera }, pass, ...passes) {
  const composer = new POST.EffectComposer(renderer, { frameBufferType: THREE.HalfFloatType })
  for (const each of [new POST.RenderPass(scene, camera), ...passes]) composer.addPass(each)
  return { pass, draw: () => composer.render(0), resize: (...size) => composer.setSize(...size) }
}

function pipe({ THREE, TSL, renderer, scene, camera }, finish = (node) => node) {
  const pass = new THREE.RenderPipeline(renderer, finish(TSL.pass(scene, camera)))
  return {
    pass,
    draw() {
      // A pass node draws once an animation frame.
      renderer._nodes.nodeFrame.update()
      pass.render()
    },
  }
}

/** A copy whose shader is raw, and has a name that shaders for the whole picture often have. */
const createRawPass = ({ THREE }) =>
  new ShaderPass(
    new THREE.RawShaderMaterial({
      uniforms: { tDiffuse: { value: null }, screenSize: { value: [96, 8] } },
      vertexShader: 'attribute vec3 position; void main() { gl_Position = vec4(position.xy, 0, 1); }',
      fragmentShader: `precision highp float; uniform sampler2D tDiffuse; uniform vec2 screenSize;
        void main() { gl_FragColor = texture2D(tDiffuse, gl_FragCoord.xy / screenSize); }`,
    }),
  )

const CHAINS = {
  'a raw pass before the OutputPass': (stage, pass = createRawPass(stage)) =>
    compose(stage, pass, pass, new OutputPass()),
  'a raw pass after the OutputPass': (stage, pass = createRawPass(stage)) =>
    compose(stage, pass, new OutputPass(), pass),
  'an OutputPass': (stage, pass = new OutputPass()) => compose(stage, pass, pass),
  'an OutputPass before another': (stage, pass = new OutputPass()) =>
    compose(stage, pass, pass, new ShaderPass(CopyShader)),
  'a ShaderPass before the OutputPass': (stage, pass = new ShaderPass(CopyShader)) =>
    compose(stage, pass, pass, new OutputPass()),
  'a ShaderPass after the OutputPass': (stage, pass = new ShaderPass(CopyShader)) =>
    compose(stage, pass, new OutputPass(), pass),
  'a ShaderPass in setEffects'({ renderer, scene, camera }, pass = new ShaderPass(CopyShader)) {
    renderer.setEffects([pass])
    return { pass, draw: () => renderer.render(scene, camera) }
  },
  'an EffectPass': (stage, pass = new POST.EffectPass(stage.camera, createEffect(1))) =>
    composePost(stage, pass, pass),
  'an EffectPass before another': (stage, pass = new POST.EffectPass(stage.camera, createEffect(1))) =>
    composePost(stage, pass, pass, new POST.EffectPass(stage.camera, createEffect(1))),
  'an EffectPass that leaves the encoding to its effect'(stage) {
    const encoder = new POST.Effect(
      'Encode',
      'void mainImage(const in vec4 color, const in vec2 uv, out vec4 result) { result = linearToOutputTexel(color); }',
      { blendFunction: POST.BlendFunction.SRC },
    )
    const pass = Object.assign(new POST.EffectPass(stage.camera, encoder), { encodeOutput: false })
    return composePost(stage, pass, pass)
  },
  'a RenderPipeline': (stage) => pipe(stage),
  'a RenderPipeline with its own renderOutput'(stage) {
    const chain = pipe(stage, stage.TSL.renderOutput)
    chain.pass.outputColorTransform = false
    return chain
  },
}

globalThis.passes = { POST, EffectComposer, OutputPass, RenderPass, ShaderPass, CopyShader, createEffect }

/** Puts `texels` in the cells, and draws them through the chain of that name. A white entity is bound to its `pass`. */
globalThis.openScreen = async (
  first,
  name,
  texels,
  { pass: given, renderer, plugin, isBound = true } = {},
) => {
  const options = name.includes('setEffects') ? { outputBufferType: first.THREE.HalfFloatType } : undefined
  const stage =
    (options ?? renderer ?? plugin)
      ? await first.restage({ plugin, renderer: { ...options, ...renderer } })
      : first
  const { THREE, colors, uploader } = stage
  const quads = texels.map((texel, cell) => {
    const color = new THREE.Color().setRGB(...texel.map((byte) => byte / 255), THREE.SRGBColorSpace)
    return stage.quad(cell, new THREE.MeshBasicMaterial({ color }))
  })
  const { pass, draw, resize } = CHAINS[name](stage, given)
  const eid = stage.spawn('white')
  if (isBound) uploader.bindScreen(eid, pass)
  function shoot(dt = 0) {
    colors.update(dt)
    uploader.upload()
    draw()
    return stage.read(texels.length)
  }
  return { ...stage, quads, pass, eid, resize, shoot }
}
