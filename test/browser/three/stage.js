// Runs in the page: a world, an uploader, and a scene of cells in a row whose pixels can be read.
import * as ecs from 'bitecs'
import { Color, createColorPlugin } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as CLASSIC from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import * as ColorSpaces from 'three/addons/math/ColorSpaces.js'
import * as TSL from 'three/tsl'
import * as NODES from 'three/webgpu'

const THREE = { ...NODES, ...CLASSIC }
const CELLS = 12
const CELL_PIXELS = 8

async function createRenderer(kind) {
  if (kind === 'WebGL') return new THREE.WebGLRenderer()
  const renderer = new THREE.WebGPURenderer()
  await renderer.init()
  if (renderer.backend.isWebGPUBackend !== true) throw new Error('WebGPURenderer fell back to WebGL')
  return renderer
}

function createStage(renderer) {
  const world = ecs.createWorld()
  const colors = createColorPlugin(world)
  const uploader = createUploader(colors)
  const scene = new THREE.Scene()
  const camera = new THREE.OrthographicCamera(-0.5, CELLS - 0.5, 0.5, -0.5, 0.1, 10)
  const screen = new OffscreenCanvas(CELLS * CELL_PIXELS, CELL_PIXELS).getContext('2d', {
    willReadFrequently: true,
  })
  const square = new THREE.PlaneGeometry()
  const at = (cell) => new THREE.Matrix4().makeTranslation(cell, 0, 0)
  camera.position.z = 2
  renderer.setSize(CELLS * CELL_PIXELS, CELL_PIXELS)
  renderer.setClearColor(0, 1)

  function place(object, cell = 0) {
    object.position.x = cell
    scene.add(object)
    return object
  }

  function render(dt = 0) {
    colors.update(dt)
    uploader.upload()
    renderer.render(scene, camera)
  }

  /** Renders as things are, and gives the RGB bytes in the middle of the first `count` cells. */
  function look(count) {
    renderer.render(scene, camera)
    screen.drawImage(renderer.domElement, 0, 0)
    return Array.from({ length: count }, (_, cell) =>
      Array.from(screen.getImageData((cell + 0.5) * CELL_PIXELS, CELL_PIXELS / 2, 1, 1).data.slice(0, 3)),
    )
  }

  return {
    THREE,
    TSL,
    ColorSpaces,
    GLTFLoader,
    Color,
    createUploader,
    renderer,
    scene,
    colors,
    uploader,
    square,
    place,
    render,
    look,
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
      for (let i = 0; i < count; i++) mesh.setMatrixAt(mesh.addInstance(geometry), at(i))
      return place(mesh)
    },

    /** One texel of an sRGB gray. */
    texture(byte, alpha = 255) {
      const texture = new THREE.DataTexture(new Uint8Array([byte, byte, byte, alpha]))
      return Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true })
    },

    /** A whole frame, and then `look`. */
    shoot(count, dt = 0) {
      colors.update(dt)
      uploader.upload()
      return look(count)
    },
  }
}

globalThis.onStage = async (kind, play, argument) => {
  const renderer = await createRenderer(kind)
  try {
    return await play(createStage(renderer), argument)
  } finally {
    Object.assign(THREE.ColorManagement, { enabled: true, workingColorSpace: THREE.LinearSRGBColorSpace })
    await renderer.dispose()
  }
}
