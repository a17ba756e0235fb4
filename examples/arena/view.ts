import { hasComponent, observe, onAdd, onRemove, query } from 'bitecs'
import { createUploader, type ObjectOptions } from 'bitecs-color/three'
import * as THREE from 'three'
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js'
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js'
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js'
import { fitToPage } from '../common/stage.ts'
import type { createDaylight } from './looks.ts'
import { createGround, createRobot } from './models.ts'
import { FROST_RANGE } from './simulation.ts'
import { type Arena, Body, Bolt, Fighter, Nova } from './world.ts'

/** How far from a robot's middle a tap may land. */
const TAP_RANGE = 1.5

const flatRing = (inner: number, outer: number) =>
  new THREE.RingGeometry(inner, outer, 48).rotateX(-Math.PI / 2).translate(0, 0.03, 0)

export function createView(
  canvas: HTMLCanvasElement,
  arena: Arena,
  scenery: ReturnType<typeof createDaylight> & { screen: number },
) {
  const renderer = new THREE.WebGLRenderer({ canvas })
  renderer.shadowMap.enabled = true
  const camera = new THREE.PerspectiveCamera(30, 1, 5, 80)
  camera.position.set(0, 20, 24)
  camera.lookAt(0, -1.2, 0)

  const sun = new THREE.DirectionalLight('white', 3)
  sun.position.set(-10, 13, 7)
  sun.castShadow = true
  sun.shadow.mapSize.setScalar(1024)
  sun.shadow.normalBias = 0.06
  Object.assign(sun.shadow.camera, { left: -11, right: 11, top: 11, bottom: -11 })
  const ambient = new THREE.AmbientLight('white', 1.8)
  const lamp = new THREE.MeshLambertMaterial({ color: '#887766', flatShading: true })
  const marker = new THREE.Mesh(flatRing(0.8, 0.95), new THREE.MeshBasicMaterial())
  const scene = new THREE.Scene().add(sun, ambient, marker, createGround(lamp))
  scene.fog = new THREE.Fog('black', 30.5, 42)

  // The scene is drawn into this target and not the canvas, so this is where to ask for antialiasing.
  const target = new THREE.WebGLRenderTarget(1, 1, { type: THREE.HalfFloatType, samples: 4 })
  const composer = new EffectComposer(renderer, target)
  const output = new OutputPass()
  // Each frame then uses the same target, and the composer's second one takes no memory.
  output.needsSwap = false
  composer.addPass(new RenderPass(scene, camera))
  composer.addPass(output)
  fitToPage(renderer, camera, 1.08, composer)

  const uploader = createUploader(arena.colors)
  uploader.bind(scenery.sun, sun)
  uploader.bind(scenery.ambient, ambient)
  uploader.bind(scenery.fog, scene.fog)
  uploader.bind(scenery.fog, scene)
  uploader.bind(scenery.lamps, lamp, { property: 'emissive' })
  uploader.bindScreen(scenery.screen, output)

  const objects = new Map<number, THREE.Object3D>()

  /** Clones share geometry and materials, and `bindObject` still gives each its own color. */
  function place(eid: number, model: THREE.Object3D, options?: ObjectOptions): void {
    const object = model.clone()
    uploader.bindObject(eid, object, options)
    objects.set(eid, object)
    scene.add(object)
  }

  function remove(eid: number): void {
    objects.get(eid)?.removeFromParent()
    objects.delete(eid)
  }

  const robot = createRobot()
  const unlit = new THREE.MeshBasicMaterial({ fog: false })
  const bar = new THREE.Mesh(new THREE.CapsuleGeometry(0.07, 1).rotateZ(Math.PI / 2), unlit)
  const bolt = new THREE.Mesh(
    new THREE.CapsuleGeometry(0.1, 0.45).rotateX(Math.PI / 2).translate(0, 0.7, 0),
    unlit,
  )
  const nova = new THREE.Mesh(flatRing(FROST_RANGE - 0.4, FROST_RANGE), unlit)

  const { world } = arena
  observe(world, onAdd(Bolt), (eid: number) => place(eid, bolt))
  observe(world, onAdd(Nova), (eid: number) => place(eid, nova))
  observe(world, onAdd(Fighter), (eid: number) => {
    // A rim needs a surface. A solid fade hides the inner parts of a robot that vanishes.
    place(eid, robot, { surface: true, fade: 'solid' })
    place(Fighter.bar[eid], bar)
  })
  observe(world, onRemove(arena.colors.components.BaseColor), remove)

  function render(): void {
    for (const [eid, object] of objects) {
      if (!hasComponent(world, eid, Body)) continue
      object.position.set(Body.x[eid], 0, Body.z[eid])
      object.rotation.y = Body.heading[eid]
    }
    for (const eid of query(world, [Fighter])) {
      const object = objects.get(Fighter.bar[eid])!
      object.position.set(Body.x[eid], 2.1, Body.z[eid])
      object.scale.x = THREE.MathUtils.lerp(0.15, 1, Fighter.health[eid])
    }
    marker.position.set(Body.x[arena.player], 0, Body.z[arena.player])
    uploader.upload()
    composer.render()
  }

  const raycaster = new THREE.Raycaster()

  /** For the overlay: the entity at a point of the canvas, from −1 to 1, or else a robot near it. */
  function entityAt(x: number, y: number): number | undefined {
    raycaster.setFromCamera(new THREE.Vector2(x, y), camera)
    const hit = raycaster.intersectObjects([...objects.values()]).at(0)?.object
    return [...objects].find(([, object]) => hit && object.getObjectById(hit.id))?.[0] ?? robotNear(x, y)
  }

  /** The robot nearest to such a point, since on a phone it is smaller than the finger. */
  function robotNear(x: number, y: number): number | undefined {
    raycaster.setFromCamera(new THREE.Vector2(x, y), camera)
    const miss = (eid: number) =>
      raycaster.ray.distanceToPoint(new THREE.Vector3(Body.x[eid], 0.8, Body.z[eid]))
    const near = Array.from(query(world, [Fighter])).filter((eid) => miss(eid) < TAP_RANGE)
    return near.sort((a, b) => miss(a) - miss(b))[0]
  }

  return { render, entityAt, robotNear }
}
