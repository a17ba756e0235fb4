import { createUploader } from 'bitecs-color/three'
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js'
import { uniform, uv, vec4 } from 'three/tsl'
import * as THREE from 'three/webgpu'
import { fitToPage } from '../common/stage.ts'
import type { Simulation } from './simulation.ts'

export async function createView(canvas: HTMLCanvasElement, { colors, plates, halo }: Simulation) {
  // Where the browser has no WebGPU, this renderer falls back to WebGL 2.
  const renderer = new THREE.WebGPURenderer({ canvas, antialias: true })
  await renderer.init()
  const camera = new THREE.PerspectiveCamera(30, 1, 1, 50)
  camera.position.z = 11
  fitToPage(renderer, camera, 1.05)
  const uploader = createUploader(colors)

  const ring = new THREE.InstancedMesh(
    new RoundedBoxGeometry(1.15, 0.045, 1.15, 1, 0.02),
    new THREE.MeshStandardNodeMaterial({ roughness: 0.4 }),
    plates.length,
  )
  ring.rotation.set(-0.5, -0.4, 0)
  plates.forEach((eid, i) => uploader.bindInstance(eid, ring, i))

  const glow = uniform(new THREE.Color())
  uploader.bind(halo, glow)
  const backdrop = new THREE.Mesh(
    new THREE.PlaneGeometry(13, 13).translate(0, 0, -4),
    new THREE.MeshBasicNodeMaterial({ transparent: true }),
  )
  backdrop.material.colorNode = vec4(glow, uv().distance(0.5).smoothstep(0, 0.5).oneMinus().pow(2))

  const sun = new THREE.DirectionalLight('white', 2.2)
  sun.position.set(-2, 4, 5)
  const scene = new THREE.Scene().add(ring, backdrop, sun, new THREE.HemisphereLight('white', '#9a88d0', 1.6))
  scene.background = new THREE.Color('#0b0a14')

  const plate = new THREE.Object3D()
  plate.rotation.order = 'ZYX'
  let twist = 0

  function render(dt: number): void {
    twist += dt * 0.25
    for (let i = 0; i < plates.length; i++) {
      const angle = (2 * Math.PI * i) / plates.length
      plate.position.set(2 * Math.cos(angle), 2 * Math.sin(angle), 0)
      plate.rotation.set(0, angle * 0.75 + twist, angle)
      plate.updateMatrix()
      ring.setMatrixAt(i, plate.matrix)
    }
    ring.instanceMatrix.needsUpdate = true
    uploader.upload()
    renderer.render(scene, camera)
  }

  return { render, isWebGpu: 'isWebGPUBackend' in renderer.backend }
}
