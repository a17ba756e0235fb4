import { expect, it } from 'vitest'
import { describeRenderers, expectPixels } from './renderers.js'

/** Runs in the page. A half-faded knight: a lime head, which is drawn first, behind a red helmet. */
function addKnight({ THREE, square, place, spawn, uploader }, { cell = 0, prepare, options } = {}) {
  const [head, helmet] = ['lime', 'red'].map((color, i) => {
    const part = new THREE.Mesh(square, new THREE.MeshBasicMaterial({ color })).translateZ(i / 2)
    return Object.assign(part, { renderOrder: i + 1 })
  })
  const knight = place(new THREE.Group().add(head, helmet), cell)
  const eid = spawn('#ffffff80')
  prepare?.(head, helmet)
  uploader.bindObject(eid, knight, { fade: 'solid', ...options })
  return { head, helmet, knight, eid }
}

function defineTests({ play: playPlain, isWebGL, isWebGPU, half, release }) {
  const SOLID = [half, 0, 0]
  const play = (fn, argument) =>
    playPlain(
      `(stage, argument) => (${fn})({ ...stage, addKnight: (more) => (${String(addKnight)})(stage, more) }, argument)`,
      argument,
    )

  // WebGPURenderer never calls a material's hook.
  it.runIf(isWebGL)("follows a material's hook that moves the vertices", async () => {
    const shots = await play(({ addKnight, shoot }) => {
      const shift = { value: 0 }
      let time = 0
      const sway = ({ material }, i) => {
        material.onBeforeRender = () => (shift.value = time * (i + 1))
        material.onBeforeCompile = (shader) => {
          shader.uniforms.shift = shift
          shader.vertexShader = `uniform float shift;\n${shader.vertexShader}`.replace(
            '#include <begin_vertex>',
            '$&\ntransformed.z += shift;',
          )
        }
      }
      addKnight({ prepare: (...parts) => parts.forEach(sway) })
      return [0.2, -0.2, 0.1].flatMap((now) => ((time = now), shoot(1)))
    })
    expectPixels(shots, [SOLID, SOLID, SOLID])
  })

  it.each(['replaces', 'calls'])("runs a mesh's later hook that %s the earlier one", async (way) => {
    const { shots, calls } = await play(({ addKnight, shoot }, way) => {
      const { head } = addKnight()
      const shots = shoot(1)
      const earlier = head.onBeforeRender
      let calls = 0
      head.onBeforeRender = function (...call) {
        calls++
        if (way === 'calls') earlier.apply(this, call)
      }
      return { shots: [...shots, ...shoot(1)], calls }
    }, way)
    expectPixels(shots, [SOLID, SOLID])
    expect(calls).toBe(2)
  })

  it('piles nothing up while a hook is swapped and put back, or the model blinks', async () => {
    const { shot, depths } = await play(({ addKnight, colors, shoot }) => {
      const { head, eid } = addKnight()
      const depths = []
      const { stackTraceLimit } = Error
      Error.stackTraceLimit = Infinity
      head.onBeforeRender = () => depths.push(new Error().stack.split('\n').length)
      const blink = () => {
        const kept = head.onBeforeRender
        head.onBeforeRender = () => {}
        head.onBeforeRender = kept
        for (const color of ['white', '#ffffff80']) {
          colors.set(eid, color)
          shoot(1)
        }
        return depths.at(-1)
      }
      const seen = Array.from({ length: 6 }, blink)
      Error.stackTraceLimit = stackTraceLimit
      return { shot: shoot(1), depths: seen }
    })
    expectPixels(shot, [SOLID])
    expect(depths[5]).toBe(depths[2])
  })

  it('hides a far part that is transparent by itself', async () => {
    const shot = await play(({ addKnight, shoot }) => {
      addKnight({ prepare: (head) => (head.material.transparent = true) })
      return shoot(1)
    })
    expectPixels(shot, [SOLID])
  })

  it('is solid to each eye of an ArrayCamera', async () => {
    const shot = await play(({ THREE, addKnight, scene, renderer, colors, uploader, read }) => {
      // Old releases of WebGLRenderer cull by the frustum of the ArrayCamera itself.
      for (const part of addKnight().knight.children) part.frustumCulled = !renderer.isWebGLRenderer
      const eyes = [0, 1].map((cell) => {
        const eye = new THREE.PerspectiveCamera(10, 1, 0.1, 10)
        eye.viewport = new THREE.Vector4(cell * 8, 0, 8, 8)
        eye.position.z = 2 + cell
        eye.updateMatrixWorld()
        return eye
      })
      const both = new THREE.ArrayCamera(eyes).translateX(100)
      colors.update(0)
      uploader.upload()
      renderer.render(scene, both)
      return read(2)
    })
    expectPixels(shot, [SOLID, SOLID])
  })

  it('is solid in each half of a split screen', async () => {
    const shot = await play(({ addKnight, scene, camera, renderer, render, read }) => {
      addKnight()
      render()
      renderer.setScissorTest(true)
      for (const cell of [0, 1, 2]) {
        const view = cell === 2 ? camera.clone() : camera
        view.position.x = -cell
        renderer.setScissor(cell * 8, 0, 8, 8)
        renderer.render(scene, view)
      }
      return read(3)
    })
    expectPixels(shot, [SOLID, SOLID, SOLID])
  })

  // The WebGL backend of 0.186 clears no color after a draw without `colorWrite`.
  const starters = ['another object', ...(release === 186 && !isWebGL && !isWebGPU ? [] : ['a part'])]

  it.each(starters)('is solid in and after a render that %s starts', async (who) => {
    const shot = await play(({ THREE, addKnight, quad, scene, camera, renderer, shoot }, who) => {
      const { helmet } = addKnight()
      const target = new (renderer.isWebGLRenderer ? THREE.WebGLRenderTarget : THREE.RenderTarget)(96, 8)
      const map = Object.assign(target.texture, { repeat: new THREE.Vector2(1 / 12, 1) })
      const monitor = quad(1, new THREE.MeshBasicMaterial({ map, transparent: true }))
      const starter = who === 'a part' ? helmet : quad(2)
      let isFilmed = false
      monitor.renderOrder = 3
      starter.onBeforeRender = () => {
        if (isFilmed) return
        const before = renderer.getRenderTarget()
        isFilmed = true
        monitor.visible = false
        renderer.setRenderTarget(target)
        // WebGPURenderer has one render list for each camera.
        renderer.render(scene, renderer.isWebGLRenderer ? camera : camera.clone())
        renderer.setRenderTarget(before)
        monitor.visible = true
      }
      return shoot(2)
    }, who)
    // A render target is blended in linear light.
    expectPixels(shot, [SOLID, [188, 0, 0]])
  })

  it.runIf(isWebGL)('is solid after a nested render with the same camera and target', async () => {
    const shot = await play(({ addKnight, quad, scene, camera, renderer, shoot }) => {
      const portal = quad(1)
      addKnight()
      portal.onBeforeRender = () => {
        portal.visible = false
        renderer.render(scene, camera)
        renderer.clear()
      }
      return shoot(1)
    })
    expectPixels(shot, [SOLID])
  })

  it('is solid in a mirror', async () => {
    const shot = await play(({ THREE, TSL, Reflector, addKnight, place, renderer, scene, ...stage }) => {
      const camera = new THREE.PerspectiveCamera(10, 12).translateZ(2)
      const glass = new THREE.PlaneGeometry(20, 20)
      // The knight stands behind the camera, and faces the mirror.
      addKnight().knight.translateZ(3).rotateY(Math.PI).scale.set(20, 20, 1)
      if (renderer.isWebGLRenderer) place(new Reflector(glass, { color: new THREE.Color(0.5, 0.5, 0.5) }))
      else {
        const colorNode = TSL.reflector()
        place(new THREE.Mesh(glass, new THREE.MeshBasicNodeMaterial({ colorNode }))).add(colorNode.target)
      }
      stage.colors.update(0)
      stage.uploader.upload()
      renderer.render(scene, camera)
      return stage.read(1)
    })
    expectPixels(shot, [[188, 0, 0]])
  })

  it('draws the depth once for all parts', async () => {
    const draws = await play(({ addKnight, shoot }) => {
      const { head, helmet } = addKnight()
      let draws = 0
      head.onAfterRender = helmet.onAfterRender = () => draws++
      shoot(1)
      return draws
    })
    expect(draws).toBe(4)
  })

  it.each([false, true])('declares the position invariant, if solid only (surface: %s)', async (surface) => {
    const { shot, plain, solid } = await play(({ THREE, addKnight, recordShaders, shoot }, surface) => {
      const sources = recordShaders()
      const prepare = (...parts) => parts.forEach(({ material }) => (material.side = THREE.DoubleSide))
      const take = () => sources.splice(0).filter((source) => /gl_Position|@vertex/.test(source))
      addKnight({ cell: 1, prepare, options: { surface, fade: undefined } })
      shoot(1)
      const plain = take()
      addKnight({ prepare, options: { surface } })
      return { shot: shoot(1), plain, solid: take() }
    }, surface)
    const isInvariant = (source) =>
      source.includes(isWebGPU ? '@invariant @builtin( position )' : 'invariant gl_Position;')
    expectPixels(shot, [SOLID])
    expect([plain.some(isInvariant), solid.length > 0, solid.every(isInvariant)]).toEqual([false, true, true])
  })

  it.runIf(isWebGL)('compiles a raw shader that has an extension and its own declaration', async () => {
    const shot = await play(({ THREE, subject, shoot }) => {
      const material = new THREE.RawShaderMaterial({
        glslVersion: THREE.GLSL3,
        vertexShader: `#extension all : warn
          invariant gl_Position;
          in vec3 position;
          uniform mat4 projectionMatrix, modelViewMatrix;
          void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`,
        fragmentShader: 'precision highp float; out vec4 color; void main() { color = vec4(1, 0, 0, 1); }',
      })
      subject('bindObject', material, { options: { surface: true, fade: 'solid' } }).fade(0.5)
      return shoot(1)
    })
    expectPixels(shot, [SOLID])
  })
}

describeRenderers('a solid fade', defineTests, { hasSurfaces: true, hasFallback: true })
