import { describe, expect, it } from 'vitest'
import {
  BLACK,
  BLUE,
  decode,
  describeRenderers,
  encode,
  expectPixels,
  LIME,
  RED,
  WHITE,
} from './renderers.js'

const custom = (blendSrc, blendDst, blendEquation = 'Add', more = {}) => ({
  blending: 'CustomBlending',
  blendSrc: `${blendSrc}Factor`,
  blendDst: `${blendDst}Factor`,
  blendEquation: `${blendEquation}Equation`,
  ...more,
})
const FLAG = { premultipliedAlpha: true }
/** For the blends that would otherwise make the canvas transparent by themselves. */
const KEEP_ALPHA = { blendSrcAlpha: 'ZeroFactor', blendDstAlpha: 'OneFactor' }
const PREMULTIPLIED = custom('One', 'OneMinusSrcAlpha')

const [CLEAR, BLACK_TEXEL, WHITE_TEXEL] = [
  [0, 0, 0, 0],
  [0, 0, 0, 255],
  [255, 255, 255, 255],
]
const ART = [200, 40, 90, 255]
const BACKGROUND = [60, 110, 160]

/** Each blend with a texel that it does not show, if there is one. `'half'` is the gray that is blended as a half. */
const BLENDS = {
  premultiplied: [PREMULTIPLIED, CLEAR],
  'premultiplied by three': [{ ...PREMULTIPLIED, ...FLAG }, CLEAR],
  normal: [custom('SrcAlpha', 'OneMinusSrcAlpha', 'Add', KEEP_ALPHA), CLEAR],
  none: [custom('One', 'Zero')],
  additive: [custom('SrcAlpha', 'One'), BLACK_TEXEL],
  'additive without alpha': [custom('One', 'One'), BLACK_TEXEL],
  screen: [custom('One', 'OneMinusSrcColor'), BLACK_TEXEL],
  exclusion: [custom('OneMinusDstColor', 'OneMinusSrcColor', 'Add', KEEP_ALPHA), BLACK_TEXEL],
  subtractive: [{ blending: 'SubtractiveBlending', ...FLAG }, BLACK_TEXEL],
  'reverse subtract': [
    custom('One', 'One', 'ReverseSubtract', { blendEquationAlpha: 'AddEquation' }),
    BLACK_TEXEL,
  ],
  multiply: [custom('DstColor', 'Zero'), WHITE_TEXEL],
  'multiply, premultiplied by three': [custom('Zero', 'SrcColor', 'Add', FLAG), WHITE_TEXEL],
  'named multiply': [{ blending: 'MultiplyBlending', ...FLAG }, WHITE_TEXEL],
  'premultiplied multiply': [custom('DstColor', 'OneMinusSrcAlpha'), CLEAR],
  'premultiplied multiply on white': [custom('DstColor', 'OneMinusSrcAlpha'), WHITE_TEXEL],
  'doubled multiply': [custom('DstColor', 'SrcColor'), 'half'],
  min: [custom('One', 'One', 'Min'), WHITE_TEXEL],
  max: [custom('One', 'One', 'Max'), BLACK_TEXEL],
}

/**
 * Runs in the page. Draws a row of texels with each blend, and gives for each blend a shot after each step. A step is an
 * alpha, or the name of an effect. The canvas is read over magenta, which shows where its alpha has dropped.
 */
function shootBlends(stage, { rows, way, surface, steps, background, kind = 'basic' }) {
  const { THREE, TSL, ColorLayer, renderer, scene, colors, uploader, place, spawn, texels, subject, render } =
    stage
  const screen = new OffscreenCanvas(96, 8).getContext('2d', { willReadFrequently: true })
  const effects = {
    flash: (eid) => colors.flash(eid, 'lime', { duration: 1 }),
    fill: (eid) => colors.playLayer(eid, new ColorLayer({ blend: 'fill', color: 'lime' })),
    add: (eid) => colors.playLayer(eid, new ColorLayer({ blend: 'add', color: 'lime' })),
    mix: (eid, alpha) => colors.mix(eid, `rgb(0 255 0 / ${alpha})`, 1),
    luminance: (eid) => colors.shiftLuminance(eid, 1),
  }
  const shader = (code) => (map) =>
    new THREE.ShaderMaterial({
      uniforms: { map: { value: map } },
      vertexShader:
        'varying vec2 at; void main() { at = uv; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }',
      fragmentShader: `uniform sampler2D map; varying vec2 at; void main() { gl_FragColor = texture2D(map, at);\n${code}\n}`,
    })
  const patched = (chunk, code) => (map) =>
    Object.assign(new THREE.MeshBasicMaterial({ map }), {
      onBeforeCompile: (source) => (source.fragmentShader = source.fragmentShader.replace(chunk, code)),
    })
  const node = (fields) => (map) => Object.assign(new THREE.MeshBasicNodeMaterial({ map }), fields(map))
  const create = {
    basic: (map) => new THREE.MeshBasicMaterial({ map }),
    lit: (map) => (place(new THREE.AmbientLight(0xffffff, Math.PI)), new THREE.MeshLambertMaterial({ map })),
    sprite: (map) => new THREE.SpriteMaterial({ map }),
    'shader that three encodes': shader('#include <colorspace_fragment>'),
    'shader that encodes': shader('gl_FragColor = linearToOutputTexel(gl_FragColor);'),
    'patch that does not premultiply': patched('#include <premultiplied_alpha_fragment>', ''),
    'patch that premultiplies': patched('#include <fog_fragment>', '$&\ngl_FragColor.rgb *= gl_FragColor.a;'),
    fragmentNode: node((map) => ({ fragmentNode: TSL.texture(map) })),
    outputNode: node(() => ({ outputNode: TSL.output })),
  }[kind]
  scene.background = new THREE.Color().setRGB(...background.map((byte) => byte / 255), THREE.SRGBColorSpace)

  function bindSprite(material, width) {
    const [mesh, eid] = [place(new THREE.Sprite(material), (width - 1) / 2), spawn('white')]
    mesh.scale.x = width
    uploader.bindObject(eid, mesh, { surface })
    return { mesh, eid }
  }

  return rows.map(([settings, ...row]) => {
    const material = Object.assign(create(texels(...row)), { transparent: true })
    for (const [key, value] of Object.entries(settings)) material[key] = THREE[value] ?? value
    const geometry = new THREE.PlaneGeometry(row.length, 1).translate((row.length - 1) / 2, 0, 0)
    const { mesh, eid } =
      kind === 'sprite'
        ? bindSprite(material, row.length)
        : subject(way, material, { geometry, options: { surface } })
    let alpha = 1
    const shots = steps.map((step) => {
      if (effects[step]) effects[step](eid, alpha)
      else colors.set(eid, stage.Color.WHITE.withAlpha((alpha = step)))
      render()
      Object.assign(screen, { fillStyle: 'magenta' }).fillRect(0, 0, 96, 8)
      screen.drawImage(renderer.domElement, 0, 0)
      return row.map((_, cell) => Array.from(screen.getImageData(cell * 8 + 4, 4, 1, 1).data.slice(0, 3)))
    })
    scene.remove(mesh)
    return shots
  })
}

function defineTests({ play, isWebGL, half, release }) {
  const [toBlended, toByte] = isWebGL ? [(byte) => byte / 255, (value) => value * 255] : [decode, encode]
  /** The pixel that is blended as `share` of one, and the rest of another. */
  const between = (from, to, share) =>
    from.map((byte, i) => toByte(toBlended(byte) * (1 - share) + toBlended(to[i]) * share))
  const names = Object.keys(BLENDS)
  const rows = Object.values(BLENDS).map(([settings, empty = ART]) => [
    settings,
    ART,
    empty === 'half' ? [half, half, half, 255] : empty,
  ])
  /** Whole, half and empty red. The half one is premultiplied as the renderer blends it. */
  const SPRITE = [[255, 0, 0, 255], [half, 0, 0, 128], CLEAR]
  const spriteOf = (color, alpha) => [alpha, alpha / 2, 0].map((share) => between(BLUE, color, share))
  const shootSprite = async (options, settings = PREMULTIPLIED, texels = SPRITE) =>
    (await play(shootBlends, { rows: [[settings, ...texels]], background: BLUE, ...options }))[0]
  const instances = release < 183 ? ['instanced'] : ['instanced', 'batched']
  const bindings = [
    ...['bind', 'bindObject', ...instances].map((way) => ({ way, surface: false })),
    ...['bindObject', ...instances].map((way) => ({ way, surface: true })),
  ]

  describe.each(bindings)('$way (surface: $surface)', (binding) => {
    const { way, surface } = binding

    it('fades a premultiplied texture', async () => {
      const steps = [1, 0.5, 0.004, 0]
      expectPixels(
        await shootSprite({ ...binding, steps }),
        steps.map((alpha) => spriteOf(RED, alpha)),
      )
    })

    it.skipIf(way === 'batched')('fades each blend evenly to the background', async () => {
      const shots = await play(shootBlends, {
        ...binding,
        rows,
        steps: [1, 0.75, 0.002],
        background: BACKGROUND,
      })
      for (const [i, [[whole], [partial], gone]] of shots.entries()) {
        // These are not linear in the color, or clip it.
        const isEven = !/^(min|max|additive|reverse)/.test(names[i])
        const wanted = isEven ? between(BACKGROUND, whole, 0.75) : partial
        expect(whole, names[i]).not.toEqual(BACKGROUND)
        expectPixels([[names[i]], partial, gone], [[names[i]], wanted, [BACKGROUND, BACKGROUND]])
      }
    })

    if (!surface && way !== 'bindObject') return

    it.each(['flash', 'fill', 'add', ...(surface ? ['mix', 'luminance'] : [])])(
      'lays a %s on a premultiplied texture as far as it is there',
      async (effect) => {
        const color = { add: [255, 255, 0], luminance: WHITE }[effect] ?? LIME
        // Black has no chroma to leave the gamut with.
        const texels = effect === 'luminance' ? [BLACK_TEXEL, [0, 0, 0, 128], CLEAR] : SPRITE
        for (const alpha of [1, 0.5]) {
          const [, shot] = await shootSprite({ ...binding, steps: [alpha, effect] }, PREMULTIPLIED, texels)
          expectPixels(shot, spriteOf(color, alpha), 3)
        }
      },
    )

    it.skipIf(way === 'batched')('flashes only the art of each blend', async () => {
      const shots = await play(shootBlends, { ...binding, rows, steps: [1, 'flash'], background: BACKGROUND })
      for (const [i, [[before], [art, empty]]] of shots.entries()) {
        expect(art, names[i]).not.toEqual(before)
        if (names[i] !== 'none') expectPixels([[names[i]], empty], [[names[i]], BACKGROUND])
      }
    })
  })

  describe.each([false, true])('surface: %s', (surface) => {
    const STRAIGHT = [[255, 0, 0, 255], [255, 0, 0, 128], CLEAR]
    const NAMED = { blending: 'NormalBlending', ...FLAG }
    const cases = [
      ['lit', PREMULTIPLIED, SPRITE],
      ['sprite', PREMULTIPLIED, SPRITE],
      ['sprite', NAMED, isWebGL ? SPRITE : STRAIGHT],
      isWebGL && ['patch that does not premultiply', NAMED, SPRITE],
      isWebGL && ['patch that premultiplies', PREMULTIPLIED, STRAIGHT],
      ...(!surface
        ? []
        : isWebGL
          ? ['shader that three encodes', 'shader that encodes']
          : ['fragmentNode', 'outputNode']
      ).flatMap((kind) => [
        [kind, PREMULTIPLIED, SPRITE],
        [kind, NAMED, isWebGL ? SPRITE : STRAIGHT],
      ]),
    ]
      .filter(Boolean)
      .map(([kind, settings, texels]) => [kind, settings.blending, settings, texels])

    it.each(cases)('fades and flashes a %s material under %s', async (kind, _, settings, texels) => {
      const shots = await shootSprite(
        { way: 'bindObject', surface, kind, steps: [1, 0.5, 'flash'] },
        settings,
        texels,
      )
      expectPixels(shots, [spriteOf(RED, 1), spriteOf(RED, 0.5), spriteOf(LIME, 0.5)], 3)
    })

    it('fades a premultiplied texture evenly through fog and tone mapping', async () => {
      const [[whole], [faded]] = await play(({ THREE, renderer, scene, texels, subject, shoot }, surface) => {
        const blend = { blending: THREE.CustomBlending, blendSrc: THREE.OneFactor }
        const material = new THREE.MeshBasicMaterial({ map: texels([200, 40, 90, 255]), ...blend })
        const { fade } = subject('bindObject', material, { options: { surface } })
        scene.fog = new THREE.Fog('white', 1, 4)
        // WebGPURenderer tone-maps after it has blended.
        if (renderer.isWebGLRenderer) renderer.toneMapping = THREE.ReinhardToneMapping
        return [1, 0.25].map((alpha) => (fade(alpha), shoot(1)))
      }, surface)
      expectPixels(faded, between(BLACK, whole, 0.25))
    })

    it('keeps the light that a premultiplied texel adds without alpha', async () => {
      const shots = await shootSprite(
        { way: 'bindObject', surface, steps: [1, 0.5, 'flash'] },
        PREMULTIPLIED,
        [[255, 0, 0, 0]],
      )
      expectPixels(shots, [[[255, 0, 255]], [[half, 0, 255]], [[0, half, 255]]])
    })
  })
}

describeRenderers('a blend', defineTests, { hasSurfaces: true })
