import { createUploader as createNodeUploader } from 'bitecs-color/webgpu'
import * as POST from 'postprocessing'
import * as THREE from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { ShaderPass } from 'three/addons/postprocessing/ShaderPass.js'
import { TexturePass } from 'three/addons/postprocessing/TexturePass.js'
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js'
import { DirectRenderPipeline, RenderPipeline } from 'three/webgpu'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { setUpUploader } from './support.js'

/** All that these classes ask of a renderer until they draw. */
const settings = { outputColorSpace: 'srgb', getPixelRatio: () => 1, getSize: (size) => size.set(8, 8) }

afterEach(() => vi.restoreAllMocks())

describe('bindScreen', () => {
  it.each([
    ['a composer', () => new EffectComposer(settings)],
    ['a RenderPass', () => new RenderPass()],
    ['a bloom pass', () => new UnrealBloomPass()],
    ['a TexturePass', () => new TexturePass()],
    ['a ShaderPass without a shader', () => new ShaderPass()],
    ["postprocessing's RenderPass", () => new POST.RenderPass()],
    ["postprocessing's CopyPass", () => new POST.CopyPass()],
    ['an effect', () => new POST.BloomEffect()],
    ['a direct pipeline', () => new DirectRenderPipeline(settings)],
    ["a pass's material", () => new OutputPass().material],
    ['a scene', () => new THREE.Scene()],
    ['a look-alike', () => ({ effects: [], fullscreenMaterial: 1 })],
    ['text', () => 'screen'],
    ['null', () => null],
    ['nothing', () => undefined],
  ])('refuses %s with what it accepts, and binds nothing', (_, create) => {
    const { uploader, spawn, frame } = setUpUploader()
    expect(() => uploader.bindScreen(spawn('red'), create())).toThrow(
      /^pass must be three's OutputPass or ShaderPass, an EffectPass .* RenderPipeline/,
    )
    expect(frame()).toBe(0)
  })

  it('takes a pass that does not swap buffers', () => {
    const { uploader, spawn, frame } = setUpUploader()
    for (const pass of [new OutputPass(), new ShaderPass({})])
      uploader.bindScreen(spawn('red'), Object.assign(pass, { needsSwap: false }))
    expect(frame()).toBe(2)
  })

  it('names the entry that a pipeline needs, and leaves the pipeline with its entity', () => {
    const { colors, uploader, spawn } = setUpUploader()
    const nodeUploader = createNodeUploader(colors)
    const pipeline = new RenderPipeline(settings)
    nodeUploader.bindScreen(spawn('red'), pipeline)
    expect(() => uploader.bindScreen(spawn('blue'), pipeline)).toThrow("'bitecs-color/webgpu'")
    expect(nodeUploader.upload()).toBe(1)
  })

  it('says once that an EffectPass without effects shows nothing, unless it is the last', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { uploader, spawn, frame } = setUpUploader()
    const pass = new POST.EffectPass()
    pass.recompile()
    pass.renderToScreen = true
    uploader.bindScreen(spawn('red'), pass)
    frame()
    expect(warn).not.toHaveBeenCalled()
    pass.renderToScreen = false
    frame()
    frame()
    expect(warn.mock.calls).toEqual([[expect.stringContaining('EffectPass that has no effects')]])
  })

  it('has the shader skip the effects while they change nothing, and writes nothing then', () => {
    const { colors, uploader, spawn, frame } = setUpUploader()
    const pass = new OutputPass()
    const { fragmentShader, uniforms } = pass.material
    const shader = { fragmentShader, uniforms }
    const eid = spawn('white')
    uploader.bindScreen(eid, pass)
    pass.material.onBeforeCompile(shader)
    const step = (dt) => [frame(dt), shader.uniforms.patchScreenIsActive.value]
    expect([step(0), step(1)]).toEqual([
      [1, false],
      [0, false],
    ])
    colors.flash(eid, 'red', { duration: 1 })
    expect([step(0.5), step(1), step(1)]).toEqual([
      [1, true],
      [1, false],
      [0, false],
    ])
    expect(Object.keys(pass.uniforms)).toEqual(Object.keys(new OutputPass().uniforms))
  })
})
