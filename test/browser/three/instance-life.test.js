import { describe, expect, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED, WHITE } from './renderers.js'

function defineDisposal({ play }) {
  it.each([
    'mesh, game',
    'game, mesh',
    'mesh, own',
    'own, mesh',
    'game',
    'mesh, draw, game',
    'game, draw, game',
    'mesh, draw, mesh, own',
  ])('frees what it does without alpha after: %s', async (order) => {
    const [plain, faded] = await play(async ({ THREE, restage }, order) => {
      const results = []
      for (const alpha of [false, true]) {
        const { renderer, instanced, quad, spawn, uploader, shoot, countBuffers } = await restage({})
        const buffers = countBuffers()
        const count = () => [renderer.info.memory.geometries, renderer.info.memory.attributes, buffers()]
        quad(2)
        shoot(1)
        const before = count()
        const game = new THREE.PlaneGeometry()
        const meshes = [0, 1].map(() => instanced(1, new THREE.MeshBasicMaterial(), game))
        for (const mesh of meshes) uploader.bindInstance(spawn('red'), mesh, 0, { alpha })
        const shots = shoot(1)
        const steps = {
          mesh: () => meshes.forEach((mesh) => mesh.dispose()),
          game: () => game.dispose(),
          own: () => meshes[0].geometry.dispose(),
          draw: () => shots.push(...shoot(1)),
        }
        for (const step of order.split(', ')) steps[step]()
        results.push({ shots, left: count().map((now, i) => now - before[i] || 0) })
      }
      return results
    }, order)
    // WebGPURenderer 0.186 frees the instances' own buffers for only one mesh of each geometry.
    faded.left.forEach((count, i) => expect(count).toBeLessThanOrEqual(plain.left[i]))
    expect(faded.shots).toEqual(plain.shots)
    expect(faded.left[0]).toBe(0)
    expectPixels(faded.shots[0], RED)
  })

  it('does not grow with the meshes that come and go, and keeps drawing those that stay', async () => {
    const { shots, counts } = await play((stage) => {
      const { renderer, instanced, place, quad, spawn, remove, uploader, shoot, countBuffers } = stage
      const buffers = countBuffers()
      const shots = []
      quad(2)
      const counts = [0, 1, 2, 3].map(() => {
        const first = instanced(1)
        const eids = [spawn('red'), spawn('lime')]
        uploader.bindInstance(eids[0], first, 0, { alpha: true })
        const clone = place(first.clone(), 1)
        uploader.bindInstance(eids[1], clone, 0)
        shoot(3)
        first.removeFromParent().dispose()
        shots.push(shoot(3))
        clone.removeFromParent().dispose()
        eids.forEach(remove)
        return [renderer.info.memory.geometries, buffers()]
      })
      return { shots, counts }
    })
    expectPixels(shots, Array(4).fill([BLACK, LIME, WHITE]))
    expect(counts[3]).toEqual(counts[1])
  })
}

function defineOverrides({ play, isWebGL, release }) {
  const ways = ['instanced', ...(release < 183 ? [] : ['batched'])]

  describe.each(['bind', 'bindObject', ...ways])('by %s', (way) => {
    it.each(['MeshNormalMaterial', 'MeshBasicMaterial'])('hides alpha 0 from a %s', async (name) => {
      const shots = await play(
        ({ THREE, scene, subject, shoot }, { way, name }) => {
          const add = (how, cell) => subject(how, new THREE.MeshBasicMaterial(), { cell })
          const [{ fade }] = [way, way, 'unbound'].map(add)
          scene.overrideMaterial = new THREE[name]()
          return [1, 0, 1, 0, 1].map((alpha) => (fade(alpha), shoot(3)))
        },
        { way, name },
      )
      const drawn = shots[0][2]
      expect(drawn[2]).toBeGreaterThan(200)
      expectPixels(
        shots,
        [drawn, BLACK, drawn, BLACK, drawn].map((pixel) => [pixel, drawn, drawn]),
      )
    })
  })

  describe.each(ways)('of a mesh that is %s', (way) => {
    it('hides one instance from a pass that drew before the binding, under a later hook', async () => {
      const shots = await play((stage, way) => {
        const { THREE, scene, renderer, spawn, uploader, shoot } = stage
        const mesh = stage[way](2)
        const material = new THREE.MeshBasicMaterial({ color: 'blue' })
        if (renderer.isWebGLRenderer) scene.overrideMaterial = material
        // As three's OutlineNode does.
        else
          renderer.setRenderObjectFunction((...call) =>
            renderer.renderObject(...(call[0] === mesh ? call.with(4, material) : call)),
          )
        for (const i of [0, 1]) mesh.setColorAt(i, new THREE.Color())
        const before = shoot(2)
        uploader.bindInstance(spawn('#ffffff00'), mesh, 0, { alpha: true })
        mesh.onBeforeRender = Object.getPrototypeOf(mesh).onBeforeRender
        return [before, shoot(2)]
      }, way)
      expectPixels(shots, [
        [BLUE, BLUE],
        [BLACK, BLUE],
      ])
    })

    it('compiles nothing in later frames, and leaves the override as it was', async () => {
      const { compiles, keys } = await play(({ THREE, scene, subject, shoot, recordShaders }, way) => {
        const override = new THREE.MeshNormalMaterial()
        const fields = () => [
          override.vertexColors,
          ...Object.keys(override).filter((key) => /^(on|setup|custom)/.test(key)),
        ]
        const before = fields()
        const [{ fade }] = [way, 'unbound'].map((how) => subject(how, new THREE.MeshBasicMaterial()))
        const blink = () => {
          for (const alpha of [1, 0.5, 0])
            for (const material of [override, null]) {
              fade(alpha)
              scene.overrideMaterial = material
              shoot(1)
            }
        }
        blink()
        blink()
        const sources = recordShaders()
        blink()
        return { compiles: sources.length, keys: [before, fields()] }
      }, way)
      expect([compiles, keys[1]]).toEqual([0, keys[0]])
    })

    it.runIf(isWebGL)("leaves a hidden instance out of an OutlinePass's mask", async () => {
      const mask = await play((stage, way) => {
        const { THREE, OutlinePass, scene, camera, renderer, spawn, uploader, render } = stage
        const mesh = stage[way](2)
        const pass = new OutlinePass(new THREE.Vector2(96, 8), scene, camera, [mesh])
        uploader.bindInstance(spawn('#ffffff00'), mesh, 0, { alpha: true })
        render()
        pass.render(renderer, null, new THREE.WebGLRenderTarget(96, 8), 0, false)
        const pixels = new Uint8Array(16 * 4)
        renderer.readRenderTargetPixels(pass.renderTargetMaskBuffer, 0, 4, 16, 1, pixels)
        return [pixels[4 * 4], pixels[12 * 4]]
      }, way)
      expect(mask).toEqual([255, 0])
    })
  })

  it('hides a surface at alpha 0 beside vertex colors', async () => {
    const shot = await play(({ THREE, scene, square, instanced, spawn, uploader, shoot }) => {
      const white = new THREE.BufferAttribute(new Float32Array(12).fill(1), 3)
      const material = new THREE.MeshBasicMaterial({ vertexColors: true })
      const mesh = instanced(2, material, square.clone().setAttribute('color', white))
      uploader.bindInstance(spawn('#ffffff00'), mesh, 0, { alpha: true, surface: true })
      scene.overrideMaterial = new THREE.MeshBasicMaterial({ color: 'blue' })
      return shoot(2)
    })
    expectPixels(shot, [BLACK, BLUE])
  })
}

/** Runs in the page. Three bound instances, of which the second fades. */
function addSaved({ THREE, instanced, spawn, uploader, shoot }, { shape, surface }) {
  const corners = [-0.5, 0.5, 0.5, -0.5].map((x, i) => new THREE.Vector2(x, i < 2 ? -0.5 : 0.5))
  const plain = new THREE.BufferGeometry().copy(new THREE.PlaneGeometry())
  const geometry = {
    plane: new THREE.PlaneGeometry(),
    outline: new THREE.ShapeGeometry(new THREE.Shape(corners)),
  }
  const vertexColors = shape === 'painted'
  const blue = new Float32Array(12).map((_, i) => Number(i % 3 === 2))
  if (vertexColors) plain.setAttribute('color', new THREE.BufferAttribute(blue, 3))
  const mesh = instanced(3, new THREE.MeshBasicMaterial({ vertexColors }), geometry[shape] ?? plain)
  for (const [i, color] of ['red', '#00ff0080', 'blue'].entries())
    uploader.bindInstance(spawn(color), mesh, i, { alpha: true, surface })
  return { mesh, shown: shoot(3) }
}

function defineSaving({ play, half, release }) {
  const playSaved = (fn, options) =>
    play(`(stage, options) => (${fn})(stage, (${String(addSaved)})(stage, options))`, options)

  describe.each([
    [{ shape: 'plane' }, [RED, LIME, BLUE]],
    [{ shape: 'outline' }, [RED, LIME, BLUE]],
    [{ shape: 'plain' }, [RED, LIME, BLUE]],
    [{ shape: 'plane', surface: true }, [WHITE, WHITE, WHITE]],
    [{ shape: 'painted', surface: true }, [BLUE, BLUE, BLUE]],
  ])('of %o', (options, opaque) => {
    it('comes back opaque from toJSON, and can be bound again', async () => {
      const [shown, after, loaded, bound] = await playSaved(({ THREE, ...stage }, { mesh, shown }) => {
        const { place, spawn, uploader, shoot } = stage
        const copy = new THREE.ObjectLoader().parse(JSON.parse(JSON.stringify(mesh)))
        const after = shoot(3)
        mesh.removeFromParent()
        place(copy)
        const loaded = shoot(3)
        uploader.bindInstance(spawn('#0000ff80'), copy, 0, {
          alpha: true,
          surface: copy.material.vertexColors,
        })
        return [shown, after, loaded, shoot(1)]
      }, options)
      expectPixels([after, loaded, bound], [shown, opaque, [[0, 0, half]]])
    })

    it('goes through GLTFExporter with attributes of one length', async () => {
      const { counts, shot } = await playSaved(async (stage, { mesh }) => {
        const { GLTFExporter, GLTFLoader, place, shoot } = stage
        const file = await new GLTFExporter().parseAsync(mesh.removeFromParent(), { binary: true })
        const { scene, parser } = await new GLTFLoader().parseAsync(file, '')
        const { meshes, accessors } = parser.json
        place(scene)
        return {
          counts: Object.values(meshes[0].primitives[0].attributes).map((i) => accessors[i].count),
          shot: shoot(3),
        }
      }, options)
      expect(new Set(counts)).toEqual(new Set([4]))
      expectPixels(shot, opaque)
    })
  })

  it.runIf(release >= 183)('brings the colors of a batch back from toJSON', async () => {
    const shot = await play(({ THREE, batched, place, spawn, uploader, shoot }) => {
      const mesh = batched(2)
      for (const [i, color] of ['red', 'blue'].entries())
        uploader.bindInstance(spawn(color), mesh, i, { alpha: true })
      shoot(2)
      place(new THREE.ObjectLoader().parse(JSON.parse(JSON.stringify(mesh.removeFromParent()))))
      return shoot(2)
    })
    expectPixels(shot, [RED, BLUE])
  })

  it('gives a clone of its material to a plain mesh', async () => {
    const shot = await playSaved(
      ({ quad, shoot }, { mesh }) => (quad(0, mesh.removeFromParent().material.clone()), shoot(1)),
      { shape: 'plane' },
    )
    expectPixels(shot, [WHITE])
  })

  it('draws with a clone of its geometry', async () => {
    const [shown, cloned] = await playSaved(
      ({ place, shoot }, { mesh, shown }) => {
        place(mesh.removeFromParent().clone()).geometry = mesh.geometry.clone()
        return [shown, shoot(3)]
      },
      { shape: 'plane' },
    )
    expectPixels(cloned, shown)
  })
}

describeRenderers('disposing instances with alpha', defineDisposal)
describeRenderers('an override material', defineOverrides, { hasSurfaces: true, hasFallback: true })
describeRenderers('saving instances with alpha', defineSaving, { hasSurfaces: true })
