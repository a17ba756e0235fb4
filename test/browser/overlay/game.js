// The page's script: a game that the tests drive frame by frame through globals.
import { addComponent, addEntity, createWorld, removeEntity, resetWorld } from 'bitecs'
import { Color, ColorLayer, createColorPlugin, defineLayers, Gradient } from 'bitecs-color'
import { createOverlay } from 'bitecs-color/debug'
import * as THREE from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'

function start(pluginOptions, overlayOptions) {
  const world = createWorld()
  const colors = createColorPlugin(world, pluginOptions)
  const names = new Map()
  const game = {
    world,
    colors,
    names,
    labelCalls: 0,
    spawn: (color, name) => {
      const eid = addEntity(world)
      colors.set(eid, color)
      names.set(eid, name)
      return eid
    },
    frame: (dt = 0) => {
      colors.update(dt)
      game.overlay.update()
    },
  }
  const label = (eid) => (game.labelCalls++, names.get(eid))
  game.overlay = createOverlay(colors, { label, ...overlayOptions })
  return (globalThis.game = game)
}

/** A mesh, and three instances in a row above it, on a canvas that is not at the page's corner. */
function startScene() {
  const renderer = new THREE.WebGLRenderer()
  renderer.setPixelRatio(2)
  renderer.setSize(400, 300)
  renderer.domElement.style.margin = '70px 50px'
  document.body.append(renderer.domElement)
  const camera = new THREE.PerspectiveCamera(50, 4 / 3)
  camera.position.z = 8
  const controls = new OrbitControls(camera, renderer.domElement)
  const mesh = new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial())
  const crowd = new THREE.InstancedMesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial(), 3)
  mesh.position.set(1, -2, 0)
  for (let i = 0; i < 3; i++) crowd.setMatrixAt(i, new THREE.Matrix4().makeTranslation(i * 2 - 2, 2, 0))
  const scene = new THREE.Scene().add(mesh, crowd)

  const raycaster = new THREE.Raycaster()
  function entityAt(x, y) {
    raycaster.setFromCamera(new THREE.Vector2(x, y), camera)
    const [hit] = raycaster.intersectObject(scene)
    for (let object = hit?.object; object; object = object.parent) {
      const eid = object.userData.eids?.[hit.instanceId ?? hit.batchId ?? 0] ?? object.userData.eid
      if (eid !== undefined) return eid
    }
    return undefined
  }
  const game = start({}, { pick: { element: renderer.domElement, entityAt } })
  mesh.userData.eid = game.spawn('red', 'Crate')
  crowd.userData.eids = ['Left', 'Middle', 'Right'].map((name) => game.spawn('blue', name))
  game.frame()
  renderer.render(scene, camera)

  /** Where a point of the scene is in the window. */
  function locate(x, y) {
    const point = new THREE.Vector3(x, y, 0).project(camera)
    const { left, top, width, height } = renderer.domElement.getBoundingClientRect()
    return [left + ((point.x + 1) / 2) * width, top + ((1 - point.y) / 2) * height]
  }
  Object.assign(game, { locate, controls, mesh })
}

/** A small world in which the selected entity shows nearly all that the inspector has. */
function startBusy(options) {
  const { colors, spawn, overlay, frame } = start({}, options)
  const team = spawn('white', 'Blue team')
  colors.tint(team, '#d8e4ff')
  const knight = spawn(Color.oklch(0.68, 0.19, 35), 'Knight')
  colors.inherit(knight, team)
  colors.mix(knight, '#9be7ff', 0)
  colors.tweenMix(knight, 0.6, { duration: 4 })
  colors.cycleHue(knight, 130)
  colors.pulse(knight, { amount: 0.15, period: 4 })
  colors.cycleHue(spawn(Color.hsl(200, 0.9, 0.55), 'Gem'), 90)
  colors.fade(spawn('#b794ff', 'Ghost'), 0, { duration: 4 })
  colors.followGradient(spawn('red', 'Health bar'), new Gradient(['red', 'gold', 'limegreen']), 0.8)
  colors.pulse(spawn('orange', 'Torch'), { amount: 0.1, period: 0.4 })
  colors.flash(knight, '#fff3b0', { duration: 3 })
  overlay.select(knight)
  frame(2)
}

Object.assign(globalThis, { start, startScene, startBusy, defineLayers })
Object.assign(globalThis, { addComponent, addEntity, removeEntity, resetWorld, createOverlay, ColorLayer })
