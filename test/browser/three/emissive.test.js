import { describe, expect, it } from 'vitest'
import { BLACK, describeRenderers, encode, expectPixels } from './renderers.js'

/** Runs in the page. Gives the two targets of a selective bloom after each step, and the pixels of a plain render. */
async function shootTargets(stage, { way, surface, kind, steps, isBlended }) {
  const { THREE, TSL, ColorLayer, renderer, scene, camera, colors, place, texels, subject, shoot } = stage
  const lit = { color: new THREE.Color(0.1, 0.1, 0.1), emissive: new THREE.Color(0, 0, 0.25) }
  const material = {
    lit: () => new THREE.MeshLambertMaterial(lit),
    unlit: () => new THREE.MeshBasicMaterial({ color: lit.color }),
    outputNode: () => new THREE.MeshLambertNodeMaterial({ ...lit, outputNode: TSL.output }),
    sprite: () =>
      new THREE.MeshBasicMaterial({ map: texels([0, 0, 0, 255], [0, 0, 0, 0]), transparent: true }),
    premultiplied: () =>
      new THREE.MeshBasicMaterial({
        map: texels([0, 0, 0, 128], [0, 0, 0, 0]),
        blending: THREE.CustomBlending,
        blendSrc: THREE.OneFactor,
      }),
  }[kind]()
  const geometry = new THREE.PlaneGeometry(2, 1).translate(0.5, 0, 0)
  for (let i = 0; i < 4; i++) geometry.attributes.normal.setXYZ(i, 0.96, 0, 0.28)
  const { eid, fade } = subject(way, material, { geometry, options: { surface } })
  const glow = new ColorLayer({ blend: 'add', color: 'red', strength: 0.5 })
  const actions = {
    idle() {},
    add: () => colors.playLayer(eid, glow),
    rim: () => colors.playLayer(eid, new ColorLayer({ blend: 'rim', color: 'red' })),
    fill: () => colors.playLayer(eid, new ColorLayer({ blend: 'fill', color: 'white', strength: 0.5 })),
    flash: () => colors.flash(eid, 'lime', { duration: 1 }),
    fade: () => fade(0.5),
    stop: () => colors.stop(eid),
  }
  const targets = TSL.mrt({
    output: TSL.output,
    emissive: isBlended ? TSL.vec4(TSL.emissive, TSL.output.a) : TSL.emissive,
  })
  if (isBlended) targets.setBlendMode('emissive', new THREE.BlendMode(THREE.NormalBlending))
  const pass = TSL.pass(scene, camera).setMRT(targets)
  const pipelines = ['output', 'emissive'].map(
    (name) => new THREE.RenderPipeline(renderer, TSL.vec4(pass.getTextureNode(name).rgb, 1)),
  )
  const read = (pipeline) =>
    stage.look(2, { domElement: renderer.domElement, render: () => pipeline.render() })
  place(new THREE.AmbientLight(0xffffff, Math.PI))
  const shots = []
  for (const step of steps) {
    actions[step]()
    const plain = shoot(2)
    // A pass draws once an animation frame.
    await stage.nextFrame()
    await stage.nextFrame()
    const [output, emissive] = pipelines.map(read)
    shots.push({ plain, output, emissive })
  }
  return shots
}

function defineTests({ play, isWebGL, isWebGPU }) {
  async function expectEmissive(options, wanted) {
    const shots = await play(shootTargets, options)
    expect(shots.at(1).plain).not.toEqual(shots[0].plain)
    for (const { output, plain } of shots) expectPixels(output, plain, 1)
    expectPixels(
      shots.map(({ emissive }) => emissive),
      wanted,
    )
  }

  describe
    .skipIf(isWebGL)
    .each([
      { way: 'bindObject', surface: false },
      ...['bindObject', 'instanced', 'batched'].map((way) => ({ way, surface: true })),
    ])('$way (surface: $surface)', (binding) => {
    it.each(['lit', 'unlit', 'outputNode'])(
      "takes an 'add' layer on a material that is %s, but no fill or flash",
      (kind) => {
        const twice = (red) => Array(2).fill([red, 0, kind === 'unlit' ? 0 : 0.25].map(encode))
        const steps = ['idle', 'add', 'fill', 'stop', 'flash']
        return expectEmissive({ ...binding, kind, steps }, [0, 0.5, 0.25, 0, 0].map(twice))
      },
    )

    it.each(['lit', 'outputNode'])('takes a rim as far as it shows on a material that is %s', (kind) =>
      expectEmissive(
        { ...binding, kind, steps: ['idle', 'rim'] },
        [0, binding.surface ? (1 - 0.28) ** 2 : 0.25].map((red) => Array(2).fill([red, 0, 0.25].map(encode))),
      ),
    )

    it.runIf(isWebGPU).each([false, true])('takes it as far as a sprite shows (blended: %s)', (isBlended) =>
      expectEmissive(
        { ...binding, kind: 'sprite', steps: ['idle', 'add', 'fade'], isBlended },
        [0, 0.5, 0.25].map((red) => [[encode(red), 0, 0], BLACK]),
      ),
    )

    it('takes it as far as a premultiplied texel is there', () =>
      expectEmissive({ ...binding, kind: 'premultiplied', steps: ['idle', 'add'] }, [
        [BLACK, BLACK],
        [[encode(0.25), 0, 0], BLACK],
      ]))
  })
}

describeRenderers('the emissive target', defineTests, { hasSurfaces: true, hasFallback: true })
