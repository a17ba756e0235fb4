import { expect, it } from 'vitest'
import { BASE_COLORS, createModel } from './model.js'
import {
  BLUE,
  decode,
  describeRenderers,
  encode,
  expectPixels,
  LIME,
  RED,
  STEEL_BLUE,
  TOMATO,
  WHITE,
} from './renderers.js'

const gray = (byte) => [byte, byte, byte]

describeRenderers('bindObject', ({ play, isWebGL, half }) => {
  it('tints, flashes and restores a loaded glTF, and never its twin', async () => {
    const shots = await play(
      async ({ Color, GLTFLoader, colors, spawn, remove, place, uploader, shoot }, text) => {
        const { scene: model } = await new GLTFLoader().parseAsync(text, '')
        place(model)
        place(model.children[0].clone(), 2)
        const eid = spawn('white')
        const steps = [
          () => {},
          () => uploader.bindObject(eid, model),
          () => colors.set(eid, Color.linearRgb(1, 0.5, 0)),
          () => colors.flash(eid, 'white', { duration: 1 }),
          () => remove(eid),
        ]
        return steps.map((step) => (step(), shoot(3)))
      },
      createModel(),
    )
    const own = BASE_COLORS.map((rgb) => rgb.map(encode))
    const tinted = BASE_COLORS.map(([red, green]) => [red, green / 2, 0].map(encode))
    const expected = [own, own, tinted, [WHITE, WHITE], own]
    expectPixels(
      shots,
      expected.map((cells) => [...cells, own[0]]),
    )
  })

  const classic = ['Basic', 'Lambert', 'Phong', 'Toon', 'Matcap', 'Standard', 'Physical'].map(
    (name) => `Mesh${name}Material`,
  )
  const nodes = ['MeshBasicNodeMaterial', 'MeshStandardNodeMaterial', 'SpriteNodeMaterial']

  it.each([...classic, 'SpriteMaterial', ...(isWebGL ? [] : nodes)])(
    'fills a dark textured %s',
    async (type) => {
      const [before, ...shots] = await play((stage, name) => {
        const { THREE, colors, spawn, quad, place, texture, uploader, shoot } = stage
        place(new THREE.DirectionalLight(0xffffff, 2)).position.set(0, 0, 1)
        const material = new THREE[name]({ map: texture(40) })
        if (material.emissive) material.setValues({ emissive: 0x404040, emissiveMap: texture(40) })
        const draw = (cell) =>
          name.startsWith('Sprite') ? place(new THREE.Sprite(material), cell) : quad(cell, material)
        const eids = [0, 1].map((cell) => {
          const eid = spawn('white')
          uploader.bindObject(eid, draw(cell))
          return eid
        })
        draw(2)
        const flash = (color) => colors.flash(eids[0], color, { duration: 1 })
        return [
          shoot(3),
          (flash('white'), shoot(3)),
          shoot(3, 0.5),
          (flash('steelblue'), shoot(3)),
          shoot(3, 1),
        ]
      }, type)
      const dark = before[2]
      const halfway = dark.map((byte) => encode((decode(byte) + 1) / 2))
      expect(Math.max(...dark)).toBeLessThan(128)
      expectPixels(
        [before, ...shots],
        [dark, WHITE, halfway, STEEL_BLUE, dark].map((first) => [first, dark, dark]),
      )
    },
  )

  it('multiplies each material of a mesh, opacity too, and fades a cutout', async () => {
    const shot = await play(({ THREE, spawn, quad, place, texture, uploader, shoot }) => {
      const geometry = new THREE.PlaneGeometry(2, 1, 2).translate(0.5, 0, 0)
      geometry.addGroup(0, 6, 0)
      geometry.addGroup(6, 6, 1)
      const mesh = place(
        new THREE.Mesh(
          geometry,
          ['yellow', 'cyan'].map((color) => new THREE.MeshBasicMaterial({ color })),
        ),
      )
      const glass = quad(2, new THREE.MeshBasicMaterial({ transparent: true, opacity: 0.625 }))
      const leaf = quad(3, new THREE.MeshBasicMaterial({ map: texture(255), alphaTest: 0.6 }))
      shoot(4)
      uploader.bindObject(spawn('magenta'), mesh)
      uploader.bindObject(spawn('rgb(255 0 0 / 0.8)'), glass)
      uploader.bindObject(spawn('rgb(255 0 0 / 0.5)'), leaf)
      return shoot(4)
    })
    expectPixels(shot, [RED, BLUE, [half, 0, 0], [half, 0, 0]])
  })

  if (isWebGL) {
    it("keeps the game's shader patches, defines and userData, each with its own program", async () => {
      const shots = await play(({ THREE, colors, spawn, quad, uploader, shoot }) => {
        const level = { value: 1 }
        const eid = spawn('cyan')
        const patches = [
          function (shader) {
            shader.uniforms.level = this.userData.level
            shader.fragmentShader = `uniform float level;\n${shader.fragmentShader}`.replace(
              '#include <map_fragment>',
              'diffuseColor.rgb *= MASK * level;',
            )
          },
          (shader) => {
            shader.fragmentShader = shader.fragmentShader.replace(
              '#include <tonemapping_fragment>',
              'gl_FragColor.g = 0.0;',
            )
          },
        ]
        patches.forEach((onBeforeCompile, cell) => {
          const own = { onBeforeCompile, defines: { MASK: 'vec3(1, 1, 0)' }, userData: { level } }
          uploader.bindObject(eid, quad(cell, Object.assign(new THREE.MeshBasicMaterial(), own)))
        })
        const first = shoot(2)
        level.value = 0.5
        const second = shoot(2)
        colors.flash(eid, 'white', { duration: 1 })
        return [first, second, shoot(2)]
      })
      expectPixels(shots, [
        [LIME, BLUE],
        [[0, encode(0.5), 0], BLUE],
        [WHITE, WHITE],
      ])
    })
  } else {
    it('multiplies a colorNode and an opacityNode', async () => {
      const shot = await play(({ THREE, TSL, spawn, quad, texture, uploader, shoot }) => {
        const textured = new THREE.MeshBasicNodeMaterial({
          colorNode: TSL.texture(texture(255)),
          color: 'black',
        })
        const faded = new THREE.MeshBasicNodeMaterial({ opacityNode: TSL.float(0.625), transparent: true })
        uploader.bindObject(spawn('tomato'), quad(0, textured))
        uploader.bindObject(spawn('steelblue'), quad(1, textured))
        quad(2, textured)
        uploader.bindObject(spawn('rgb(255 255 255 / 0.8)'), quad(3, faded))
        return shoot(4)
      })
      expectPixels(shot, [TOMATO, STEEL_BLUE, WHITE, gray(half)])
    })
  }

  it.each([true, false])(
    'works on a mesh with per-instance opacity (object first: %s)',
    async (isObjectFirst) => {
      const shots = await play(({ spawn, instanced, uploader, shoot }, objectFirst) => {
        const mesh = instanced(2)
        const eid = spawn('red')
        const binds = [
          () => uploader.bindInstance(spawn('#ffffff80'), mesh, 0, { alpha: true }),
          () => uploader.bindObject(eid, mesh),
        ]
        for (const bind of objectFirst ? binds.reverse() : binds) bind()
        const tinted = shoot(2)
        uploader.unbind(eid)
        return [tinted, shoot(2)]
      }, isObjectFirst)
      expectPixels(shots, [
        [[half, 0, 0], RED],
        [gray(half), WHITE],
      ])
    },
  )

  it('still casts a shadow', async () => {
    const shot = await play(({ THREE, TSL, renderer, spawn, quad, place, texture, uploader, shoot }) => {
      const material = renderer.isWebGPURenderer
        ? new THREE.MeshBasicNodeMaterial({ colorNode: TSL.texture(texture(255)) })
        : new THREE.MeshBasicMaterial()
      const light = place(new THREE.DirectionalLight(0xffffff, Math.PI * Math.SQRT2), -2)
      const caster = quad(0, material)
      const floors = [1, 2].map((cell) => quad(cell, new THREE.MeshLambertMaterial()))
      light.position.set(-2, 0, 2)
      caster.position.z = 1
      material.shadowSide = THREE.DoubleSide
      renderer.shadowMap.enabled = light.castShadow = caster.castShadow = true
      for (const floor of floors) floor.receiveShadow = true
      uploader.bindObject(spawn('tomato'), caster)
      return shoot(3)
    })
    expectPixels(shot, [TOMATO, gray(0), WHITE])
  })

  it('compiles no more programs for 200 copies than for two', async () => {
    const [two, many] = await play(({ THREE, renderer, spawn, quad, texture, uploader, render }) => {
      const materials = [new THREE.MeshStandardMaterial({ map: texture(40) }), new THREE.MeshBasicMaterial()]
      const [api, method] = renderer.isWebGPURenderer
        ? [renderer.backend.device, 'createShaderModule']
        : [renderer.getContext(), 'createProgram']
      const create = api[method].bind(api)
      let compiled = 0
      api[method] = (...call) => (compiled++, create(...call))
      return [2, 198].map((count) => {
        for (let i = 0; i < count; i++)
          for (const material of materials) uploader.bindObject(spawn(i * 999), quad(0, material))
        render()
        return compiled
      })
    })
    expect(two).toBeGreaterThan(0)
    expect(many).toBe(two)
  })

  it('leaves the renderer as it was after 1,000 rounds of bind, render and remove', async () => {
    const { before, after, shot } = await play((stage) => {
      const {
        THREE,
        renderer,
        square,
        spawn,
        remove,
        quad,
        place,
        instanced,
        batched,
        uploader,
        render,
        shoot,
      } = stage
      const [model, plain, pool, batch] = [
        quad(0),
        quad(1),
        place(instanced(1), 2),
        place(THREE.REVISION < 183 ? instanced(1) : batched(1), 3),
      ]
      function bindAll(object) {
        const eid = spawn('#ff000080')
        const passing = place(instanced(1, model.material), 4)
        uploader.bindObject(eid, object)
        uploader.bindInstance(eid, passing, 0, { alpha: true })
        return { eid, passing }
      }
      function round() {
        const { eid, passing } = bindAll(model)
        uploader.bind(eid, plain.material)
        for (const mesh of [pool, batch]) uploader.bindInstance(eid, mesh, 0, { alpha: true })
        render()
        remove(eid)
        passing.removeFromParent().dispose()
      }
      function measure() {
        render()
        const programs = renderer.info.programs?.map(({ usedTimes }) => usedTimes)
        const listeners = [square, model.material].map((object) => object._listeners.dispose.length)
        return { ...renderer.info.memory, programs, listeners }
      }
      // These stay, and spare each round the compiling of its shaders.
      bindAll(quad(5))
      round()
      const first = measure()
      for (let i = 0; i < 1000; i++) round()
      return { before: first, after: measure(), shot: shoot(1) }
    })
    expect(after).toEqual(before)
    expectPixels(shot, [WHITE])
  })
})
