// Runs in the page: a world, an uploader, and a scene of cells in a row whose pixels can be read.
import * as ecs from 'bitecs'
import { Color, ColorLayer, createColorPlugin } from 'bitecs-color'
import { readPalette } from 'bitecs-color/palettes'
import { createUploader } from 'bitecs-color/three'
import { createUploader as createNodeUploader } from 'bitecs-color/webgpu'
import * as CLASSIC from 'three'
import { CSM } from 'three/addons/csm/CSM.js'
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { Line2 } from 'three/addons/lines/Line2.js'
import * as ColorSpaces from 'three/addons/math/ColorSpaces.js'
import { Reflector } from 'three/addons/objects/Reflector.js'
import { OutlinePass } from 'three/addons/postprocessing/OutlinePass.js'
import * as TSL from 'three/tsl'
import * as NODES from 'three/webgpu'
import { showView, VIEWS } from '../../../systems/debug/views.ts'
import { partsOf } from '../../../systems/internals.ts'
import { settleDevice, sharedDevice } from './shared-device.js'
import { createSheet } from './sheet.js'

const THREE = { ...NODES, ...CLASSIC }
const CELLS = 12
const CELL_PIXELS = 8

async function openRenderer(kind, options) {
  const device = kind === 'WebGPU' && !options?.requiredLimits ? await sharedDevice() : undefined
  const renderer =
    kind === 'WebGL'
      ? new THREE.WebGLRenderer(options)
      : await new THREE.WebGPURenderer({ ...options, device, forceWebGL: kind !== 'WebGPU' }).init()
  if (kind === 'WebGPU' && renderer.backend.isWebGPUBackend !== true)
    throw new Error('WebGPURenderer fell back to WebGL')
  renderer.setSize(CELLS * CELL_PIXELS, CELL_PIXELS)
  renderer.setClearColor(0, 1)
  return renderer
}

/** WebGPURenderer draws shadows, and up to 0.186 reads instance colors, once an animation frame. `look` cannot wait. */
function draw(renderer, scene, camera) {
  if (renderer.isWebGPURenderer && (THREE.REVISION < 187 || renderer.shadowMap.enabled))
    renderer._nodes.nodeFrame.update()
  renderer.render(scene, camera)
}

function createMesh(way, geometry, material) {
  if (way === 'batched') {
    const batch = new THREE.BatchedMesh(2, 100, 100, material)
    batch.addInstance(batch.addGeometry(geometry))
    return batch
  }
  if (way !== 'instanced') return new THREE.Mesh(geometry, material)
  const mesh = new THREE.InstancedMesh(geometry, material, 1)
  mesh.setMatrixAt(0, new THREE.Matrix4())
  return mesh
}

function createStage(renderer, createRenderer, hasNodeEntry, pluginOptions) {
  const world = ecs.createWorld()
  const colors = createColorPlugin(world, pluginOptions)
  const uploader = (hasNodeEntry ? createNodeUploader : createUploader)(colors)
  const scene = new THREE.Scene()
  const camera = new THREE.OrthographicCamera(-0.5, CELLS - 0.5, 0.5, -0.5, 0.1, 10)
  const screen = new OffscreenCanvas(CELLS * CELL_PIXELS, CELL_PIXELS).getContext('2d', {
    willReadFrequently: true,
  })
  const square = new THREE.PlaneGeometry()
  const at = (cell) => new THREE.Matrix4().makeTranslation(cell, 0, 0)
  camera.position.z = 2

  function place(object, cell = 0) {
    object.position.x = cell
    scene.add(object)
    return object
  }

  function render(dt = 0) {
    colors.update(dt)
    uploader.upload()
    draw(renderer, scene, camera)
  }

  /** Renders as things are, and then does `read`. */
  function look(count, through = renderer) {
    draw(through, scene, camera)
    return read(count, through)
  }

  /** The RGB bytes in the middle of the first `count` cells. */
  function read(count, through = renderer) {
    screen.drawImage(through.domElement, 0, 0)
    return Array.from({ length: count }, (_, cell) =>
      Array.from(screen.getImageData((cell + 0.5) * CELL_PIXELS, CELL_PIXELS / 2, 1, 1).data.slice(0, 3)),
    )
  }

  const stage = {
    THREE,
    TSL,
    ColorSpaces,
    CSM,
    GLTFExporter,
    GLTFLoader,
    Line2,
    OutlinePass,
    Reflector,
    Color,
    ColorLayer,
    readPalette,
    createUploader,
    createSameUploader: hasNodeEntry ? createNodeUploader : createUploader,
    createRenderer,
    createMesh,
    renderer,
    scene,
    camera,
    world,
    colors,
    uploader,
    square,
    place,
    render,
    look,
    read,
    /** WebGPURenderer reads a light once an animation frame. */
    nextFrame: () => new Promise((resolve) => requestAnimationFrame(resolve)),
    remove: (eid) => ecs.removeEntity(world, eid),
    quad: (cell, material = new THREE.MeshBasicMaterial()) => place(new THREE.Mesh(square, material), cell),

    spawn(color) {
      const eid = ecs.addEntity(world)
      colors.set(eid, color)
      return eid
    },

    instanced(count, material = new THREE.MeshBasicMaterial(), geometry = square) {
      const mesh = new THREE.InstancedMesh(geometry, material, count)
      for (let i = 0; i < count; i++) mesh.setMatrixAt(i, at(i))
      return place(mesh)
    },

    batched(count, material = new THREE.MeshBasicMaterial()) {
      const mesh = new THREE.BatchedMesh(count, 4, 6, material)
      const geometry = mesh.addGeometry(square)
      for (let i = 0; i < count; i++) mesh.setMatrixAt(mesh.addInstance?.(geometry) ?? geometry, at(i))
      return place(mesh)
    },

    /** One texel of an sRGB gray. */
    texture(byte, alpha = 255) {
      const texture = new THREE.DataTexture(new Uint8Array([byte, byte, byte, alpha]))
      return Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true })
    },

    /** A row of sRGB texels, each four bytes. */
    texels(...rgba) {
      const texture = new THREE.DataTexture(new Uint8Array(rgba.flat()), rgba.length, 1)
      return Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true })
    },

    /**
     * Draws `material` on `geometry` in a cell, and binds a white entity to it in one of the four ways. `fade(alpha)`
     * sets that entity's alpha.
     */
    subject(way, material, { cell = 0, z = 0, geometry = square, options } = {}) {
      const mesh = place(createMesh(way, geometry, material), cell)
      const eid = ecs.addEntity(world)
      const fade = (alpha) => colors.set(eid, Color.WHITE.withAlpha(alpha))
      mesh.position.z = z
      fade(1)
      if (way === 'bind') uploader.bind(eid, material)
      else if (way === 'bindObject') uploader.bindObject(eid, mesh, options)
      else if (way !== 'unbound') uploader.bindInstance(eid, mesh, 0, { alpha: true, ...options })
      return { mesh, eid, fade }
    },

    /** Lights from the left, so that a mesh at z = 1 shades the next cell. Gives the function that lays a white floor. */
    castShadows(Light = THREE.DirectionalLight) {
      const light = place(new Light(0xffffff, Math.PI * Math.SQRT2))
      light.position.set(-5, 0, 6)
      light.target?.position.set(1, 0, 0)
      if (light.target) scene.add(light.target)
      light.decay = 0
      renderer.shadowMap.enabled = light.castShadow = true
      return (cell) =>
        Object.assign(place(new THREE.Mesh(square, new THREE.MeshLambertMaterial()), cell), {
          receiveShadow: true,
        })
    },

    /** Gives the function that tells how many programs, or shaders and pipelines, were made since. */
    countCompiles() {
      const [api, ...methods] = renderer.backend?.device
        ? [renderer.backend.device, 'createShaderModule', 'createRenderPipeline']
        : [renderer.getContext(), 'createProgram']
      let count = 0
      for (const method of methods) {
        const create = api[method].bind(api)
        api[method] = (...call) => (count++, create(...call))
      }
      return () => count
    },

    /** Gives the function that tells how many of the vertex and index buffers made since are not freed. */
    countBuffers() {
      const live = new Set()
      const device = renderer.backend?.device
      const api = device ?? renderer.getContext()
      const [create, free] = [api.createBuffer.bind(api), api.deleteBuffer?.bind(api)]
      if (free) api.deleteBuffer = (buffer) => (live.delete(buffer), free(buffer))
      api.createBuffer = (...call) => {
        const buffer = create(...call)
        const destroy = buffer.destroy?.bind(buffer)
        if (destroy) buffer.destroy = () => (live.delete(buffer), destroy())
        if (!device || buffer.usage & (GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX)) live.add(buffer)
        return buffer
      }
      return () => live.size
    },

    /** Gives a list that receives the source of each shader that is compiled from now on. */
    recordShaders() {
      const sources = []
      const device = renderer.backend?.device
      const [api, method] = device ? [device, 'createShaderModule'] : [renderer.getContext(), 'shaderSource']
      const compile = api[method].bind(api)
      api[method] = (...call) => (sources.push(call[0].code ?? call[1]), compile(...call))
      return sources
    },

    /** Another stage, whose plugin and renderer have these options. */
    restage: async ({ plugin, renderer: options }) =>
      createStage(await createRenderer(options), createRenderer, hasNodeEntry, plugin),

    /** A whole frame, and then `look`. */
    shoot(count, dt = 0) {
      colors.update(dt)
      uploader.upload()
      return look(count)
    },

    showView: (name) =>
      showView(
        partsOf(colors),
        VIEWS.find((view) => view.name === name),
      ),
    sheet: (options) => createSheet(stage, () => draw(renderer, scene, camera), options),
  }
  return stage
}

export async function onStage(kind, play, argument, hasNodeEntry) {
  const renderers = []
  async function createRenderer(options) {
    renderers.push(await openRenderer(kind, options))
    return renderers.at(-1)
  }
  try {
    return await play(createStage(await createRenderer(), createRenderer, hasNodeEntry), argument)
  } finally {
    Object.assign(THREE.ColorManagement, { enabled: true, workingColorSpace: THREE.LinearSRGBColorSpace })
    for (const renderer of renderers) await renderer.dispose()
    await settleDevice()
  }
}

globalThis.onStage = onStage
