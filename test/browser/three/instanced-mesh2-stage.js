// Runs in the page: the stage, and the package, which changes three's shader chunks for the whole page.
import { createRadixSort, InstancedMesh2 } from '@three.ez/instanced-mesh'
import { onStage } from './stage.js'

const OUT_OF_VIEW = -50

function extend(stage) {
  const { THREE, renderer, square, place, spawn, uploader } = stage
  const add = (mesh, cells) =>
    mesh.addInstances(cells.length, (instance) => (instance.position.x = cells.shift()))
  return {
    ...stage,
    InstancedMesh2,
    createRadixSort,
    add,

    /** Ids 0 to `count` − 1 stand in those cells. As many more are out of view, so that culling has work to do. */
    crowd(count, material = new THREE.MeshBasicMaterial(), params = { renderer }, geometry = square.clone()) {
      const mesh = new InstancedMesh2(geometry, material, { capacity: 2 * count, ...params })
      const cells = Array.from({ length: 2 * count }, (_, id) => (id < count ? id : OUT_OF_VIEW))
      return place(add(mesh, cells))
    },

    /** Binds a new entity of each color to the ids from 0 on. */
    bindAll: (mesh, colors, options) =>
      colors.map((color, id) => {
        const eid = spawn(color)
        uploader.bindInstance(eid, mesh, id, options)
        return eid
      }),
  }
}

globalThis.onStage = (kind, play, ...rest) =>
  onStage(kind, (stage, argument) => play(extend(stage), argument), ...rest)
