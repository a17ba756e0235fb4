// Software rendering accepts much that a real GPU does not, so these tests also read what the renderers compile.
import { expect, it } from 'vitest'
import { BLACK, describeRenderers, expectPixels, LIME, TOMATO } from './renderers.js'

/** WebGL 2 promises no more. */
const VARYINGS = 15

const DECLARATION = /(?<!highp )\b(float|u?int|[iu]?vec\d|mat\d|[iu]?sampler\w+) +\w+/g

/** Runs in the page. Gives the shaders of some meshes before they are bound, and after. */
async function compileAll({ restage }, hasBatch) {
  const stage = await restage({ plugin: { gamut: 'map' }, renderer: { precision: 'mediump' } })
  const { THREE, renderer, square, subject, texels, colors, shoot, castShadows } = stage
  const map = texels([255, 255, 255, 255])
  const mask = Object.assign(texels([255, 0, 0, 255]), { channel: 1 })
  const geometry = square.clone().setAttribute('uv1', square.attributes.uv)
  const painted = geometry.clone()
  painted.setAttribute('color', new THREE.BufferAttribute(new Float32Array(12).fill(1), 3))
  const own = (fragmentShader) => new THREE.ShaderMaterial({ fragmentShader, premultipliedAlpha: true })
  const surface = { surface: true, mask }
  const cases = [
    ['bindObject', new THREE.MeshBasicMaterial({ map, alphaTest: 0.1 })],
    ['bindObject', new THREE.MeshBasicMaterial({ blending: THREE.AdditiveBlending })],
    ['bindObject', new THREE.MeshLambertMaterial({ map }), surface],
    ['instanced', new THREE.MeshBasicMaterial({ map })],
    ['instanced', new THREE.MeshLambertMaterial({ map, vertexColors: true }), surface, painted],
    hasBatch && ['batched', new THREE.MeshBasicMaterial({ map }), surface],
    renderer.isWebGLRenderer && ['bindObject', own('void main() { gl_FragColor = vec4(1); }'), surface],
  ].filter(Boolean)
  const sources = stage.recordShaders()
  castShadows()
  const twins = cases.map(([way, material, , shape = geometry]) => stage.createMesh(way, shape, material))
  for (const twin of twins) stage.place(twin).castShadow = true
  shoot(1)
  stage.scene.remove(...twins)
  const plain = sources.splice(0)
  for (const [cell, [way, material, options, shape = geometry]] of cases.entries()) {
    const { mesh, eid } = subject(way, material, { cell, geometry: shape, options })
    mesh.castShadow = true
    colors.flash(eid, 'lime', { duration: 1 })
  }
  return { plain, sources, pixels: shoot(cases.length) }
}

function defineTests({ play, isWebGL, isWebGPU, release }) {
  let compiled
  /** The lines that binding adds to the shaders. */
  async function addedLines() {
    const { plain, sources, pixels } = await (compiled ??= play(compileAll, release >= 183))
    expectPixels(
      pixels,
      pixels.map(() => LIME),
    )
    const linesOf = (shaders) => shaders.flatMap((source) => source.split('\n')).map((line) => line.trim())
    const known = new Set(linesOf(plain))
    return [...new Set(linesOf(sources))].filter((line) => !known.has(line))
  }

  it('adds no flat varying', async () => {
    // three has one of its own for each batch. Its number in WGSL depends on the other varyings.
    const lines = (await addedLines()).filter((line) => !line.includes('vBatchIndirectId'))
    expect(lines.filter((line) => /\bflat\b/.test(line))).toEqual([])
  })

  it.runIf(isWebGL)('declares all that it adds as highp, and sets no default precision', async () => {
    const code = (await addedLines()).join('\n')
    expect(code).toContain('instanceSurfaceTexture')
    expect(code.match(DECLARATION)).toBeNull()
    expect(code).not.toMatch(/\b(precision|mediump|lowp)\b/)
  })

  it.runIf(isWebGL)('names no effect', async () => {
    expect((await addedLines()).join('\n').match(/mix(?!\()|hue|lumin|layer|tint|flash/gi)).toBeNull()
  })

  it.runIf(isWebGL)("finds an instance's values for each vertex, not for each pixel", async () => {
    const lines = await addedLines()
    const fragments = (await compiled).sources.filter((source) => !source.includes('gl_Position'))
    const perPixel = lines.filter((line) => fragments.some((source) => source.includes(line)))
    expect(perPixel.filter((line) => /%|textureSize|\b(sin|cos)\(/.test(line))).toEqual([])
  })

  it.each(release >= 183 ? ['instanced', 'batched'] : ['instanced'])(
    'hides what is %s by its vertices, with no discard',
    async (way) => {
      const { pixels, sources } = await play(({ THREE, subject, quad, shoot, recordShaders }, way) => {
        const sources = recordShaders()
        quad(0, new THREE.MeshBasicMaterial({ color: 'lime' }))
        subject(way, new THREE.MeshBasicMaterial(), { z: 1 }).fade(0)
        return { sources, pixels: shoot(1) }
      }, way)
      expectPixels(pixels, [LIME])
      // WebGLRenderer's source has the discards of features that are off.
      if (!isWebGL) expect(sources.join()).not.toContain('discard')
    },
  )

  it.runIf(!isWebGL)('hides an instance whose material places its own vertices', async () => {
    const frames = await play(({ THREE, TSL, subject, shoot }) => {
      const vertexNode = TSL.vec4(TSL.positionGeometry.xy.mul(2), 0.5, 1)
      const { fade } = subject('instanced', new THREE.MeshBasicNodeMaterial({ color: 'lime', vertexNode }))
      return [shoot(1), (fade(0), shoot(1))]
    })
    expectPixels(frames, [[LIME], [BLACK]])
  })

  it('leaves a texel bit for bit as it is while nothing moves it in Oklab', async () => {
    const [surface, plain] = await play(
      async ({ THREE, renderer, scene, camera, quad, spawn, uploader, render }) => {
        const color = new THREE.Color(0.9, 0.001, 0.3)
        const material = new THREE.MeshLambertMaterial({ color, emissive: color })
        const target = new THREE.WebGLRenderTarget(16, 1, { type: THREE.FloatType })
        scene.add(new THREE.AmbientLight())
        camera.right = 15.5
        camera.updateProjectionMatrix()
        uploader.bindObject(spawn('white'), quad(0, material), { surface: true })
        quad(1, material)
        renderer.setRenderTarget(target)
        render()
        let data = new Float32Array(64)
        if (renderer.isWebGLRenderer) renderer.readRenderTargetPixels(target, 0, 0, 16, 1, data)
        else data = await renderer.readRenderTargetPixelsAsync(target, 0, 0, 16, 1)
        return [0, 4].map((at) => Array.from(data.subarray(at, at + 3)))
      },
    )
    expect(plain[0]).toBeGreaterThan(0.9)
    expect(surface).toEqual(plain)
  })

  it.runIf(isWebGL).each([
    ['1.00', null, 'attribute', '#extension GL_EXT_shader_texture_lod : warn', 'gl_FragColor'],
    ['3.00', '300 es', 'in', 'out lowp vec4 pixel;', 'pixel'],
  ])('colors a RawShaderMaterial in GLSL %s that includes a chunk', async (_, ...parts) => {
    const pixels = await play(async ({ restage }, [glslVersion, attribute, firstLine, pixel]) => {
      const { THREE, quad, spawn, uploader, shoot } = await restage({ plugin: { gamut: 'map' } })
      const material = new THREE.RawShaderMaterial({
        glslVersion,
        vertexShader: `uniform mat4 projectionMatrix, modelViewMatrix; ${attribute} vec3 position;
          void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`,
        fragmentShader: `${firstLine}
          precision mediump float;
          #include <common>
          void main() {
            ${pixel} = vec4(1);
            #include <tonemapping_fragment>
          }`,
      })
      uploader.bindObject(spawn('tomato'), quad(0, material), { surface: true })
      return shoot(1)
    }, parts)
    expectPixels(pixels, [TOMATO])
  })

  it(`draws lit, textured and shadowed instances with ${VARYINGS} varyings`, async () => {
    const { pixels, sources } = await play((stage, allowed) => {
      const { THREE, renderer, scene, square, subject, texels, colors, shoot, castShadows } = stage
      const map = texels([128, 128, 255, 255])
      const maps = { map, normalMap: map, roughnessMap: map, metalnessMap: map, aoMap: map, emissiveMap: map }
      const material = new THREE.MeshStandardMaterial(maps)
      // The linker counts WebGLRenderer's, once the spare ones of this GPU are taken.
      const spare = renderer.isWebGLRenderer ? renderer.capabilities.maxVaryings - allowed : 0
      material.onBeforeCompile = (shader) => {
        const take = (source, code) =>
          `varying vec4 taken[${spare}];\n${source.replace(/}\s*$/, `for (int i = 0; i < ${spare}; i++) ${code};\n}`)}`
        shader.vertexShader = take(shader.vertexShader, 'taken[i] = gl_Position * 1e-9')
        shader.fragmentShader = take(shader.fragmentShader, 'gl_FragColor += taken[i]')
      }
      const geometry = square.clone()
      geometry.computeTangents()
      scene.fog = new THREE.Fog(0, 50, 100)
      for (const Light of [THREE.DirectionalLight, THREE.SpotLight, THREE.PointLight]) castShadows(Light)
      const { mesh, eid } = subject('instanced', material, {
        geometry,
        options: { surface: true, mask: map },
      })
      mesh.receiveShadow = true
      colors.flash(eid, 'lime', { duration: 1 })
      return { sources: stage.recordShaders(), pixels: shoot(1) }
    }, VARYINGS)
    expectPixels(pixels, [LIME])
    if (isWebGL) return
    const outputs = isWebGPU ? /@location.*(?=[^{}]*builtinClipSpace :)/g : /^\s*(\w+ +)?out /gm
    const counts = sources.map((source) => source.match(outputs)?.length ?? 0)
    expect(Math.max(...counts)).toBeGreaterThan(5)
    expect(Math.max(...counts)).toBeLessThanOrEqual(VARYINGS)
  })

  it.runIf(release >= 187)('finds instances past a million at the edges of slivers, with MSAA', async () => {
    const { lime, red } = await play(async ({ restage }) => {
      const { THREE, renderer, scene, square, spawn, colors, uploader } = await restage({
        renderer: { antialias: true },
      })
      const [count, size] = [1_050_000, 128]
      // A batch, since it skips what is hidden. Any other instance's values leave the pixel red.
      const mesh = new THREE.BatchedMesh(count, 4, 6, new THREE.MeshBasicMaterial({ color: 'red' }))
      const shape = mesh.addGeometry(square)
      for (let i = 0; i < count; i++) mesh.setVisibleAt(mesh.addInstance(shape), false)
      const sliver = new THREE.Object3D()
      for (let i = 0; i < 200; i++) {
        const [eid, index] = [spawn('white'), count - 1 - i * 5273]
        sliver.position.set(Math.sin(i), Math.cos(3 * i), -3)
        sliver.rotation.set(i, 2 * i, 3 * i)
        sliver.scale.set(4, 0.3 / (1 + i), 1)
        sliver.updateMatrix()
        mesh.setMatrixAt(index, sliver.matrix).setVisibleAt(index, true)
        uploader.bindInstance(eid, mesh, index, { surface: true })
        colors.flash(eid, 'lime', { duration: 1 })
      }
      renderer.setSize(size, size)
      colors.update(0)
      uploader.upload()
      renderer.render(scene.add(Object.assign(mesh, { frustumCulled: false })), new THREE.PerspectiveCamera())
      const screen = new OffscreenCanvas(size, size).getContext('2d')
      screen.drawImage(renderer.domElement, 0, 0)
      const { data } = screen.getImageData(0, 0, size, size)
      const countLit = (channel) => data.filter((byte, i) => i % 4 === channel && byte > 0).length
      return { red: countLit(0), lime: countLit(1) }
    })
    expect(lime).toBeGreaterThan(1000)
    expect(red).toBe(0)
  })
}

describeRenderers('shaders for real GPUs', defineTests, { hasSurfaces: true, hasFallback: true })
