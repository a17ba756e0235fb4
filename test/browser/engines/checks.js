// Runs in the page. Each export is one check, whose result the test judges.
import { addEntity, createWorld } from 'bitecs'
import { Color, ColorLayer, ColorSpace, createColorPlugin, Gradient } from 'bitecs-color'
import { createOverlay } from 'bitecs-color/debug'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'

const CELLS = 3
const square = new THREE.PlaneGeometry()
let renderer

function setUp(options) {
  const world = createWorld()
  const colors = createColorPlugin(world, options)
  function spawn(color) {
    const eid = addEntity(world)
    colors.set(eid, color)
    return eid
  }
  return { colors, spawn }
}

/** A scene in which the object at x = i fills pixel i. `shoot` runs a frame, and gives those pixels. */
function createStage() {
  const { colors, spawn } = setUp()
  const uploader = createUploader(colors)
  const scene = new THREE.Scene()
  const camera = new THREE.OrthographicCamera(-0.5, CELLS - 0.5, 0.5, -0.5, -1, 1)
  renderer ??= new THREE.WebGLRenderer()
  renderer.setSize(CELLS, 1)

  function shoot(dt = 0) {
    colors.update(dt)
    uploader.upload()
    renderer.render(scene, camera)
    const gl = renderer.getContext()
    const bytes = new Uint8Array(CELLS * 4)
    gl.readPixels(0, 0, CELLS, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes)
    return Array.from({ length: CELLS }, (_, i) => [...bytes.subarray(i * 4, i * 4 + 3)])
  }
  return { colors, spawn, uploader, scene, shoot }
}

/** Squares that share one lit material, whose texture is the given texel and shows as it is. */
function addModels(scene, texel) {
  const map = new THREE.DataTexture(Uint8Array.of(...texel, 255))
  Object.assign(map, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true })
  const material = new THREE.MeshLambertMaterial({ map })
  const models = Array.from({ length: CELLS }, (_, i) => new THREE.Mesh(square, material).translateX(i))
  scene.add(new THREE.AmbientLight(0xffffff, Math.PI), ...models)
  return models
}

export const readme = async () => (await import('/readme.js')).samples

export function instanceAlpha() {
  const { colors, spawn, uploader, scene, shoot } = createStage()
  const mesh = new THREE.InstancedMesh(square, new THREE.MeshBasicMaterial(), CELLS)
  const ids = ['red', 'rgb(0 255 0 / 0.6)', 'rgb(0 0 255 / 0)'].map(spawn)
  ids.forEach((eid, i) => {
    mesh.setMatrixAt(i, new THREE.Matrix4().makeTranslation(i, 0, 0))
    uploader.bindInstance(eid, mesh, i, { alpha: true })
  })
  scene.add(mesh)
  const before = shoot()
  colors.fade(ids[0], 0.2, { duration: 1 })
  return [before, shoot(1)]
}

export function flash() {
  const { colors, spawn, uploader, scene, shoot } = createStage()
  const ids = ['white', 'red'].map(spawn)
  const models = addModels(scene, [70, 130, 180])
  ids.forEach((eid, i) => uploader.bindObject(eid, models[i]))
  colors.flash(ids[0], 'white', { duration: 1 })
  return [shoot(), shoot(1)]
}

/** A model and an instance, before and after a hue shift, and a twin that is not bound. */
export function surface() {
  const { colors, spawn, uploader, scene, shoot } = createStage()
  const ids = ['white', 'white'].map(spawn)
  const [model, replaced] = addModels(scene, [200, 30, 30])
  const mesh = new THREE.InstancedMesh(square, replaced.material, 1)
  mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(1, 0, 0))
  scene.remove(replaced).add(mesh)
  uploader.bindObject(ids[0], model, { surface: true })
  uploader.bindInstance(ids[1], mesh, 0, { surface: true })
  const before = shoot()
  colors.shiftHue(ids[0], 120)
  colors.shiftHue(ids[1], -90)
  return [before, shoot()]
}

export function recolor() {
  const { colors, spawn, uploader, scene, shoot } = createStage()
  const ids = ['royalblue', 'white'].map(spawn)
  const [model, replaced] = addModels(scene, [200, 30, 30])
  const mesh = new THREE.InstancedMesh(square, replaced.material, 1)
  mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(1, 0, 0))
  scene.remove(replaced).add(mesh)
  uploader.bindObject(ids[0], model, { paint: '#c81e1e' })
  uploader.bindInstance(ids[1], mesh, 0, { surface: true })
  const from = ['#c81e1f', '#c81e1e']
  colors.playLayer(ids[1], new ColorLayer({ blend: 'swap', from, to: ['red', 'steelblue'], tolerance: 0 }))
  return shoot()
}

export function overlay() {
  const { colors, spawn } = setUp()
  const eid = spawn('hsl(0 100% 50%)')
  colors.shiftHue(eid, 120)
  colors.update(0)
  const overlay = createOverlay(colors, { label: () => 'Gem' })
  overlay.update()
  const panel = document.querySelector('bitecs-color-overlay').shadowRoot
  overlay.select(eid)
  overlay.update()
  const swatches = [...panel.querySelectorAll('.step .swatch')]
  const result = {
    name: panel.querySelector('.row .name').textContent,
    stepColors: [...new Set(swatches.map((swatch) => swatch.getAttribute('aria-label')))],
    // A swatch is empty, so only the style sheet gives it a size.
    isStyled: swatches.every((swatch) => swatch.offsetWidth > 0 && swatch.offsetHeight > 0),
  }
  overlay.dispose()
  return result
}

/** For each backend, the colors of every effect in every space, in whole blocks of like entities and mixed. */
export function backends() {
  const spaces = Object.keys(ColorSpace)
  const fire = new Gradient(['gold', 'orangered', 'dimgray'])
  const poison = new ColorLayer({ blend: 'mix', color: 'limegreen', strength: 0.4, fadeIn: 1 })
  const effects = [
    (colors, eid) => colors.cycleHue(eid, 70),
    (colors, eid) => colors.pulse(eid, { amount: 0.1, period: 2 }),
    (colors, eid) => colors.mix(eid, 'steelblue', 0.3),
    (colors, eid) => colors.tint(eid, 'pink'),
    (colors, eid) => colors.flash(eid, 'white', { duration: 1 }),
    (colors, eid) => colors.tween(eid, 'teal', { duration: 1, ease: 'sineInOut' }),
    (colors, eid) => colors.playGradient(eid, fire, { duration: 1 }),
    (colors, eid) => colors.playLayer(eid, poison),
  ]
  return ['simd', 'scalar'].map((backend) => {
    const { colors, spawn } = setUp({ backend })
    const ids = Array.from({ length: 1024 }, (_, i) => {
      const kind = i < 512 ? i >> 6 : i
      const eid = spawn(Color.from(`hsl(${i * 37} 45% ${30 + (i % 41)}%)`).to(spaces[kind % spaces.length]))
      effects[kind % effects.length](colors, eid)
      if (i >= 768) effects[(i >> 3) % effects.length](colors, eid)
      return eid
    })
    for (let frame = 0; frame < 3; frame++) colors.update(0.125)
    return { backend: colors.backend, shown: ids.flatMap((eid) => colors.shown(eid).toArray()) }
  })
}
