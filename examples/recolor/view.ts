import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { element } from '../common/page.ts'
import { drawAtlas } from './atlas.ts'
import { arrange } from './formation.ts'
import { FRAME_COUNT, HEIGHT, WIDTH } from './hero.ts'
import { PAINT } from './ramps.ts'
import type { Simulation } from './simulation.ts'

const FRAMES_A_SECOND = 4

/** Unlit and unfiltered, so that each texel reaches the swaps and the screen as it was drawn. */
function createMaterial(): THREE.Material {
  const map = new THREE.CanvasTexture(drawAtlas())
  map.colorSpace = THREE.SRGBColorSpace
  map.magFilter = map.minFilter = THREE.NearestFilter
  map.generateMipmaps = false
  const material = new THREE.MeshBasicMaterial({ map, alphaTest: 0.5 })
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = `attribute float frame;\n${shader.vertexShader}`.replace(
      '#include <uv_vertex>',
      `$&\nvMapUv.x = (vMapUv.x + frame) / ${FRAME_COUNT}.0;`,
    )
  }
  return material
}

export function createView(canvas: HTMLCanvasElement, { colors, heroes }: Simulation) {
  const renderer = new THREE.WebGLRenderer({ canvas, alpha: true })
  const camera = new THREE.OrthographicCamera(0, 1, 0, -1, -1, 1)

  const frames = new THREE.InstancedBufferAttribute(new Float32Array(heroes.length), 1)
  const quad = new THREE.PlaneGeometry(WIDTH, HEIGHT).translate(WIDTH / 2, -HEIGHT / 2, 0)
  const crowd = new THREE.InstancedMesh(quad.setAttribute('frame', frames), createMaterial(), heroes.length)
  crowd.frustumCulled = false

  const uploader = createUploader(colors)
  for (const [i, { eid }] of heroes.entries()) uploader.bindInstance(eid, crowd, i, { paint: PAINT })

  /** Returns how many heroes have room. */
  function fit(): number {
    const box = element('focus').getBoundingClientRect()
    const [width, height] = [box.width, box.height].map((size) => Math.floor(size * devicePixelRatio))
    const { zoom, places } = arrange(width, height, heroes.length)
    renderer.setSize(width, height, false)
    canvas.style.width = `${width / devicePixelRatio}px`
    canvas.style.height = `${height / devicePixelRatio}px`
    Object.assign(camera, { right: width / zoom, bottom: -height / zoom }).updateProjectionMatrix()

    crowd.count = places.length
    const rainbow = [...places.keys()].sort((a, b) => heroes[a].variant.rank - heroes[b].variant.rank)
    const matrix = new THREE.Matrix4()
    for (const [i, { x, y }] of places.entries())
      crowd.setMatrixAt(rainbow[i], matrix.makeTranslation(x, -y, y / height))
    crowd.instanceMatrix.needsUpdate = true
    // A resize clears the canvas after the frame was drawn.
    renderer.render(crowd, camera)
    return places.length
  }

  let time = 0

  /** Returns the number of draw calls. */
  function render(dt: number): number {
    time += dt
    for (const i of heroes.keys()) frames.setX(i, Math.floor(time * FRAMES_A_SECOND + i * 0.3) % FRAME_COUNT)
    frames.needsUpdate = true
    renderer.render(crowd, camera)
    return renderer.info.render.calls
  }

  return { uploader, fit, render }
}
