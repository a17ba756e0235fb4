import { expect, it } from 'vitest'
import { BLUE, describeRenderers, expectPixels, LIME } from './renderers.js'

/** Runs in the page. Draws a surface whose own material reads so many attributes and textures, and a blue quad. */
function drawSurface(stage, { attributes = 0, textures = 0, isInterleaved }) {
  const { THREE, TSL, square, texels, quad, spawn, colors, uploader, shoot } = stage
  const geometry = square.clone()
  const interleaved = new THREE.InterleavedBuffer(new Float32Array(4 * attributes), attributes)
  let colorNode = TSL.vec3(1, 0, 0)
  // From that release on, an unlit material no longer reads the normals by itself.
  if (THREE.REVISION >= 188) colorNode = colorNode.add(TSL.attribute('normal').x)
  for (let i = 0; i < attributes; i++) {
    const attribute = isInterleaved
      ? new THREE.InterleavedBufferAttribute(interleaved, 1, i)
      : new THREE.BufferAttribute(new Float32Array(4), 1)
    geometry.setAttribute(`extra${i}`, attribute)
    colorNode = colorNode.add(TSL.attribute(`extra${i}`))
  }
  for (let i = 0; i < textures; i++) {
    const map = texels([0, 0, 0, 255])
    map.magFilter = THREE.LinearFilter
    colorNode = colorNode.add(TSL.texture(map).rgb)
  }
  // So many matrices take a vertex buffer in each release.
  const mesh = stage.instanced(2000, new THREE.MeshBasicNodeMaterial({ colorNode }), geometry)
  const eid = spawn('white')
  mesh.count = 1
  uploader.bindInstance(eid, mesh, 0, { surface: true, alpha: true })
  colors.flash(eid, 'lime', { duration: 1 })
  quad(1, new THREE.MeshBasicMaterial({ color: 'blue' }))
  const { error } = console
  const logged = []
  console.error = (...parts) => logged.push(parts.join())
  try {
    return { pixels: shoot(2), logged }
  } finally {
    console.error = error
  }
}

function defineTests({ play, isWebGPU }) {
  it.runIf(isWebGPU).each([
    [{ attributes: 4 }, /9 vertex buffers.* allows 8 \(maxVertexBuffers\).*interleave/i],
    [{ textures: 16 }, /17 textures.* allows 16 \(maxSampledTexturesPerShaderStage\).*requiredLimits/],
  ])('names the limit that %j passes, and draws the rest of the frame', async (inputs, message) => {
    const { pixels, logged } = await play(drawSurface, inputs)
    expect(logged).toEqual([expect.stringMatching(message)])
    expectPixels(pixels[1], BLUE)
  })

  it.runIf(isWebGPU).each([{ attributes: 3 }, { attributes: 4, isInterleaved: true }, { textures: 15 }])(
    'works with %j',
    async (inputs) => {
      const { pixels, logged } = await play(drawSurface, inputs)
      expect(logged).toEqual([])
      expectPixels(pixels, [LIME, BLUE])
    },
  )
}

describeRenderers("surfaces at WebGPU's limits", defineTests, { hasSurfaces: true })
