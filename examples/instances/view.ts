import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { fitToPage } from '../common/stage.ts'
import type { Simulation } from './simulation.ts'

const MOONS = [
  { size: 0.13, position: [-2.3, 1.05, 0.3] },
  { size: 0.17, position: [-1.2, 1.35, -2.2] },
  { size: 0.09, position: [1.9, 0.9, -1.7] },
] as const

/** Gray stripes from pole to pole, which the planet's color multiplies. */
function createBands(): THREE.Texture {
  const grays = Array.from(
    { length: 256 },
    (_, y) => 205 + 30 * Math.sin(y / 4 + 2 * Math.sin(y / 9)) + 20 * Math.sin(y / 13),
  )
  const pixels = Uint8Array.from(grays.flatMap((gray) => [gray, gray, gray, 255]))
  const texture = new THREE.DataTexture(pixels, 1, grays.length)
  texture.magFilter = texture.minFilter = THREE.LinearFilter
  texture.needsUpdate = true
  return texture
}

export function createView(canvas: HTMLCanvasElement) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true })
  const camera = new THREE.PerspectiveCamera(36, 1, 0.1, 50)
  camera.position.set(0, 2.9, 6.8)
  camera.lookAt(0, -0.1, 0)
  camera.rotateZ(-0.36)
  fitToPage(renderer, camera, 1.1)

  const sun = new THREE.DirectionalLight('#fff1e2', 3.6)
  sun.position.set(-4, 4, 2)
  const ringlight = new THREE.HemisphereLight('#23236e', '#8a4fe0', 1.3)
  const sphere = new THREE.SphereGeometry(1, 96, 48)
  const createBall = () => new THREE.Mesh(sphere, new THREE.MeshStandardMaterial({ roughness: 0.55 }))
  const planet = createBall()
  planet.material.map = createBands()
  const moons = MOONS.map(({ size, position: [x, y, z] }) => {
    const moon = createBall()
    moon.scale.setScalar(size)
    moon.position.set(x, y, z)
    return moon
  })
  const orbit = new THREE.Group().add(...moons)
  const scene = new THREE.Scene().add(sun, ringlight, planet, orbit)

  // Two triangles a tile, and no lighting: what you see is the entity's color.
  const tile = new THREE.CircleGeometry(1, 4).rotateX(-Math.PI / 2)
  const unlit = new THREE.MeshBasicMaterial({ depthWrite: false })
  let rings: THREE.InstancedMesh | undefined

  /** Shows a simulation in place of the last one, and returns its uploader. */
  function attach(simulation: Simulation) {
    const { colors, tiles } = simulation
    const uploader = createUploader(colors)
    uploader.bind(simulation.planet, planet.material)
    simulation.moons.forEach((eid, i) => uploader.bind(eid, moons[i].material))

    rings?.removeFromParent().dispose()
    rings = new THREE.InstancedMesh(tile, unlit, tiles.length)
    rings.frustumCulled = false
    // The tiles overlap in one plane, so they write no depth and are drawn last.
    rings.renderOrder = 1
    const size = 0.95 * simulation.spacing
    const scale = new THREE.Vector3(size, size, size)
    const matrix = new THREE.Matrix4()
    for (const [i, { eid, radius, angle }] of tiles.entries()) {
      matrix.makeRotationY(Math.random() * Math.PI).scale(scale)
      rings.setMatrixAt(i, matrix.setPosition(radius * Math.cos(angle), 0, radius * Math.sin(angle)))
      uploader.bindInstance(eid, rings, i)
    }
    orbit.add(rings)
    return uploader
  }

  function render(dt: number): void {
    orbit.rotation.y += dt * 0.02
    renderer.render(scene, camera)
  }

  return { attach, render }
}
