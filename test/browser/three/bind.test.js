import { Color } from 'bitecs-color'
import { expect, it } from 'vitest'
import {
  BLACK,
  decode,
  describeRenderers,
  encode,
  expectPixels,
  RED,
  STEEL_BLUE,
  TOMATO,
} from './renderers.js'

const SPACES = ['Srgba', 'LinearRgba', 'Hsla', 'Hsva', 'Hwba', 'Laba', 'Lcha', 'Oklaba', 'Oklcha', 'Xyza']

describeRenderers('bind', ({ play, isWebGL, half, release }) => {
  it.each([[TOMATO], [STEEL_BLUE], [[128, 128, 128]], [[3, 20, 9]]])(
    'shows %j from each of the ten spaces, on materials and on instances',
    async (bytes) => {
      const stored = SPACES.map((space) => Color.srgbU8(...bytes).to(space))
      const shots = await play(({ scene, spawn, quad, instanced, uploader, shoot }, inputs) => {
        const eids = inputs.map(spawn)
        eids.forEach((eid, cell) => uploader.bind(eid, quad(cell).material))
        const materials = shoot(10)
        scene.clear()
        const mesh = instanced(10)
        eids.forEach((eid, index) => uploader.bindInstance(eid, mesh, index))
        return [...materials, ...shoot(10)]
      }, stored)
      expectPixels(shots, Array(20).fill(bytes), 1)
    },
  )

  it('fades a material after its first render, and back', async () => {
    const shots = await play(({ spawn, quad, colors, uploader, shoot }) => {
      const eid = spawn('red')
      uploader.bind(eid, quad(0).material)
      return [1, 0.5, 0, 1].flatMap((alpha) => {
        colors.set(eid, `rgb(255 0 0 / ${alpha})`)
        return shoot(1)
      })
    })
    expectPixels(shots, [RED, [half, 0, 0], BLACK, RED])
  })

  it('carries HDR to emissive', async () => {
    const shot = await play(({ THREE, Color: { linearRgb }, spawn, quad, uploader, shoot }) => {
      const { material } = quad(0, new THREE.MeshStandardMaterial({ emissiveIntensity: 1 / 8 }))
      uploader.bind(spawn(linearRgb(4, 2, 0)), material, { property: 'emissive' })
      return shoot(1)
    })
    expectPixels(shot, [[encode(1 / 2), encode(1 / 4), 0]])
  })

  it.each([
    ['MeshPhongMaterial', 'specular', { color: 0, shininess: 2 }],
    ['MeshPhysicalMaterial', 'sheenColor', { color: 0, sheen: 1, sheenRoughness: 1 }],
    ['MeshPhysicalMaterial', 'specularColor', { color: 0, roughness: 0.6 }],
  ])('lights a %s by its %s as three.js would', async (...setup) => {
    const [bound, byHand, plain] = await play(
      ({ THREE, spawn, quad, place, uploader, shoot }, [type, property, base]) => {
        place(new THREE.DirectionalLight(0xffffff, 3), 1).position.set(0, 1, 1)
        const { material } = quad(0, new THREE[type](base))
        quad(1, new THREE[type]({ ...base, [property]: 'tomato' }))
        quad(2, new THREE[type](base))
        shoot(3)
        uploader.bind(spawn('tomato'), material, { property })
        return shoot(3)
      },
      setup,
    )
    expectPixels(bound, byHand)
    expect(bound).not.toEqual(plain)
  })

  it('colors a light, and the ground of a hemisphere light', async () => {
    const shots = await play(async ({ THREE, spawn, quad, place, uploader, shoot, nextFrame }) => {
      quad(0, new THREE.MeshLambertMaterial())
      const light = place(new THREE.HemisphereLight(0, 0, Math.PI))
      light.position.set(0, 0, 1)
      shoot(1)
      uploader.bind(spawn('tomato'), light)
      uploader.bind(spawn('steelblue'), light, { property: 'groundColor' })
      await nextFrame()
      const sky = shoot(1)
      light.position.z = -1
      await nextFrame()
      return [...sky, ...shoot(1)]
    })
    expectPixels(shots, [TOMATO, STEEL_BLUE])
  })

  it('colors fog, a background and a bare Color', async () => {
    const shot = await play(({ THREE, scene, spawn, quad, uploader, shoot }) => {
      scene.fog = new THREE.Fog(0, 0.1, 1)
      quad(0)
      const { material } = quad(1, new THREE.MeshBasicMaterial({ fog: false }))
      shoot(3)
      uploader.bind(spawn('tomato'), scene.fog)
      uploader.bind(spawn('red'), material.color)
      uploader.bind(spawn('steelblue'), scene)
      return shoot(3)
    })
    expectPixels(shot, [TOMATO, RED, STEEL_BLUE])
  })

  if (isWebGL) {
    it('sets the uniforms of a ShaderMaterial', async () => {
      const shot = await play(({ THREE, spawn, quad, uploader, shoot }) => {
        const shade = (cell, value, type, rgba) => {
          const fragmentShader = `uniform ${type} tint;
            void main() { gl_FragColor = linearToOutputTexel(${rgba}); }`
          return quad(cell, new THREE.ShaderMaterial({ uniforms: { tint: { value } }, fragmentShader }))
            .material
        }
        const eid = spawn('tomato')
        uploader.bind(eid, shade(0, new THREE.Color(), 'vec3', 'vec4(tint, 1)').uniforms.tint)
        uploader.bind(eid, shade(1, new THREE.Vector3(), 'vec3', 'vec4(tint, 1)').uniforms.tint)
        uploader.bind(spawn('#ff000080'), shade(2, new THREE.Vector4(), 'vec4', 'tint'), { property: 'tint' })
        return shoot(3)
      })
      expectPixels(shot, [TOMATO, TOMATO, [half, 0, 0]])
    })
  } else {
    it('colors a node material, and TSL uniforms', async () => {
      const shot = await play(({ THREE, TSL, spawn, quad, uploader, shoot }) => {
        const nodes = [new THREE.Color(), new THREE.Vector3(), new THREE.Vector4()].map((value) =>
          TSL.uniform(value),
        )
        nodes.forEach((colorNode, cell) =>
          quad(cell, new THREE.MeshBasicNodeMaterial({ colorNode, transparent: true })),
        )
        const { material } = quad(3, new THREE.MeshBasicNodeMaterial())
        shoot(4)
        const [opaque, faded] = [spawn('tomato'), spawn('#ff000080')]
        uploader.bind(opaque, nodes[0])
        uploader.bind(opaque, nodes[1])
        uploader.bind(faded, nodes[2])
        uploader.bind(faded, material)
        return shoot(4)
      })
      expectPixels(shot, [TOMATO, TOMATO, [half, 0, 0], [half, 0, 0]])
    })
  }

  const modes = [...(release < 187 ? [] : ['Display P3']), 'no color management']

  it.each(modes)('keeps every target right with %s', async (mode) => {
    const shot = await play((stage, isP3) => {
      const { THREE, ColorSpaces, renderer, colors, square, spawn, quad, place, instanced, batched, look } =
        stage
      if (isP3) {
        THREE.ColorManagement.define({
          [ColorSpaces.LinearDisplayP3ColorSpace]: ColorSpaces.LinearDisplayP3ColorSpaceImpl,
        })
        THREE.ColorManagement.workingColorSpace = ColorSpaces.LinearDisplayP3ColorSpace
      } else {
        THREE.ColorManagement.enabled = false
        renderer.outputColorSpace = THREE.LinearSRGBColorSpace
      }
      const uploader = stage.createUploader(colors, isP3 ? {} : { encoding: 'srgb' })
      const eid = spawn('steelblue')
      const flashing = spawn('red')
      const geometry = square.clone().setAttribute('color', new THREE.Float32BufferAttribute(12, 3))
      uploader.bindInstance(eid, instanced(1), 0)
      uploader.bindInstance(eid, place(THREE.REVISION < 166 ? instanced(1) : batched(1), 1), 0)
      uploader.bind(eid, quad(2).material)
      uploader.bindObject(eid, quad(3))
      uploader.bindObject(flashing, quad(4))
      place(new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ vertexColors: true })), 5)
      uploader.bindVertices(eid, geometry.attributes.color, 0, 4)
      colors.flash(flashing, 'steelblue', { duration: 1 })
      colors.update(0)
      uploader.upload()
      return look(6)
    }, mode === 'Display P3')
    expectPixels(shot, Array(6).fill(STEEL_BLUE))
  })

  it('keeps the hue of a color outside the gamut under tone mapping', async () => {
    const [bound, clipped] = await play(
      ({ THREE, Color: { linearRgb }, renderer, spawn, quad, uploader, shoot }) => {
        renderer.toneMapping = THREE.ACESFilmicToneMapping
        uploader.bind(spawn(linearRgb(-2, 0.5, 0.2)), quad(0).material)
        quad(1).material.color.setRGB(0, 0.5, 0.2)
        return shoot(2)
      },
    )
    expectPixels(bound, clipped)
    expect(decode(bound[1])).toBeGreaterThan(decode(bound[0]))
  })
})
