import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { fitToPage } from '../common/stage.ts'
import type { Simulation } from './simulation.ts'

/** A bright core in a soft halo. */
function createGlow(): THREE.Texture {
  const context = new OffscreenCanvas(32, 32).getContext('2d')!
  const glow = context.createRadialGradient(16, 16, 0, 16, 16, 16)
  for (const [at, color] of ['#fff', '#ffffff70', '#ffffff18', '#ffffff08', '#fff0'].entries())
    glow.addColorStop(at / 4, color)
  context.fillStyle = glow
  context.fillRect(0, 0, 32, 32)
  return new THREE.CanvasTexture(context.canvas)
}

/** A wide strip behind the sparks, from the horizon to `heightAt`, with a color for each edge. */
function createStrip(heightAt: (x: number) => number, near: string, far: string): THREE.Mesh {
  const geometry = new THREE.PlaneGeometry(80, 1, 480, 1)
  const { position } = geometry.attributes
  const shades = Array.from({ length: position.count }, (_, i) => {
    const isFar = position.getY(i) > 0
    position.setY(i, isFar ? heightAt(position.getX(i)) : 0)
    return new THREE.Color(isFar ? far : near).toArray()
  })
  geometry.setAttribute('color', new THREE.Float32BufferAttribute(shades.flat(), 3))
  const options = { vertexColors: true, side: THREE.DoubleSide, depthTest: false, dithering: true }
  return new THREE.Mesh(geometry, new THREE.MeshBasicMaterial(options))
}

const ridge = (height: number, seed: number) => (x: number) =>
  height * (1 + 0.5 * Math.sin(x * 0.55 + seed) + 0.22 * Math.sin(x * 1.7 * seed) + 0.07 * Math.sin(x * 5.3))

export function createView(canvas: HTMLCanvasElement, { colors, sparks, positions }: Simulation) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true })
  const camera = new THREE.PerspectiveCamera(24, 1, 1, 50)
  camera.position.set(0, 2.6, 17.5)
  fitToPage(renderer, camera, 1.08)

  // One point an entity, at the index of its id. The fourth channel takes the alpha.
  const position = new THREE.BufferAttribute(positions, 3)
  const color = new THREE.BufferAttribute(new Float32Array(4 * position.count), 4)
  const geometry = new THREE.BufferGeometry().setAttribute('position', position).setAttribute('color', color)
  const uploader = createUploader(colors)
  for (const eid of sparks) uploader.bindVertices(eid, color, eid, 1)

  const map = createGlow()
  function createPoints(size: number, opacity: number): THREE.Points {
    const blending = { blending: THREE.AdditiveBlending, transparent: true, depthTest: false }
    const material = new THREE.PointsMaterial({ map, size, opacity, vertexColors: true, ...blending })
    const points = new THREE.Points(geometry, material)
    points.frustumCulled = false
    // three sizes points by the canvas, of which the show fills only a part.
    points.onBeforeRender = () =>
      void (material.size = (size * camera.view!.fullHeight) / camera.view!.height)
    return points
  }
  const reflection = createPoints(0.9, 0.035)
  reflection.scale.y = -0.18

  const backdrop = [
    createStrip(() => 9, '#261748', '#0b0a14'),
    createStrip(() => -1.6, '#1a1238', '#0b0a14'),
    createStrip(ridge(0.5, 1), '#1e1340', '#171034'),
    createStrip(ridge(0.2, 2.3), '#0d0a1e', '#110d28'),
  ]
  backdrop.forEach((strip, i) => (strip.renderOrder = i))
  const scene = new THREE.Scene().add(...backdrop, reflection, createPoints(0.45, 1))
  scene.background = new THREE.Color('#0b0a14')

  return function render(): void {
    position.needsUpdate = true
    uploader.upload()
    renderer.render(scene, camera)
  }
}
