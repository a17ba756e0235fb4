import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { fitToPage } from '../common/stage.ts'
import { CENTER, type Simulation } from './simulation.ts'
import { createMap, createMask } from './skin.ts'
import { createSoldier } from './soldier.ts'

const NIGHT = '#0b0a14'

/** The picture's width over its height. The window shows at least that much. */
const ASPECT = 1.2

export const createCamera = () => new THREE.PerspectiveCamera(30, ASPECT, 1, 120)

export function moveCamera(camera: THREE.Camera, time: number): void {
  camera.position.set(12.5 + 2 * Math.sin(time / 7), 7.8, 10)
  camera.lookAt(CENTER.x, 0, CENTER.z)
}

export function createView(canvas: HTMLCanvasElement, { colors, soldiers }: Simulation) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true })
  const camera = createCamera()
  fitToPage(renderer, camera, ASPECT)

  const sun = new THREE.DirectionalLight('#fff6ea', 2.9)
  sun.position.set(-3, 5, 6)
  const rim = new THREE.DirectionalLight('#8fa8ff', 1.8)
  rim.position.set(6, 3, -4)
  const ground = new THREE.Mesh(
    new THREE.PlaneGeometry(300, 300),
    new THREE.MeshBasicMaterial({ color: '#262238' }),
  )
  ground.rotateX(-Math.PI / 2).translateZ(-0.02)
  const scene = new THREE.Scene().add(sun, rim, ground, new THREE.HemisphereLight('#c9d2ff', '#3a2a4a', 1.2))
  scene.background = new THREE.Color(NIGHT)
  scene.fog = new THREE.Fog(NIGHT, 24, 80)

  const material = new THREE.MeshPhongMaterial({ map: createMap(), specular: '#3a3a3a', shininess: 40 })
  const army = new THREE.InstancedMesh(createSoldier(), material, soldiers.length)
  const blob = new THREE.CircleGeometry(0.4, 8).rotateX(-Math.PI / 2).translate(0.1, 0, -0.1)
  const shadows = new THREE.InstancedMesh(
    blob,
    new THREE.MeshBasicMaterial({ color: '#14111f' }),
    soldiers.length,
  )
  scene.add(army, shadows)

  const uploader = createUploader(colors)
  const options = { surface: true, mask: createMask() }
  const matrix = new THREE.Matrix4()
  for (const [i, { eid, x, z }] of soldiers.entries()) {
    matrix.makeRotationY((Math.random() - 0.5) * 0.4).setPosition(x, 0, z)
    army.setMatrixAt(i, matrix)
    shadows.setMatrixAt(i, matrix)
    uploader.bindInstance(eid, army, i, options)
  }

  let time = 0

  function render(dt: number): void {
    moveCamera(camera, (time += dt))
    renderer.render(scene, camera)
  }

  return { uploader, render }
}
