import { observe, onAdd } from 'bitecs'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { fitToPage } from '../common/stage.ts'
import { type Board, MAX_TILES, type Point } from './protocol.ts'

export function createView(canvas: HTMLCanvasElement, { world, colors, Tile }: Board) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true })
  const camera = new THREE.PerspectiveCamera(24, 1, 10, 150)
  camera.position.set(14, 42, 42)
  camera.lookAt(0.6, -0.5, 0)
  fitToPage(renderer, camera, 1.2)

  const prism = new THREE.CylinderGeometry(0.53, 0.53, 1, 6).translate(0, 0.5, 0)
  const tiles = new THREE.InstancedMesh(
    prism,
    new THREE.MeshLambertMaterial({ flatShading: true }),
    MAX_TILES,
  )
  const sun = new THREE.DirectionalLight('white', 2)
  sun.position.set(-3, 6, 1)
  const scene = new THREE.Scene().add(tiles, sun, new THREE.HemisphereLight('white', '#302060', 1.4))

  const uploader = createUploader(colors)
  const entities: number[] = []
  observe(world, onAdd(Tile, colors.components.BaseColor), (eid: number) => {
    uploader.bindInstance(eid, tiles, entities.push(eid) - 1)
  })

  const matrix = new THREE.Matrix4()
  const { LinearColor } = colors.components

  function render(): void {
    // The brighter a tile, the taller.
    entities.forEach((eid, i) => {
      const height = 0.3 + LinearColor.r[eid] + LinearColor.g[eid] + LinearColor.b[eid]
      tiles.setMatrixAt(i, matrix.makeScale(1, height, 1).setPosition(Tile.x[eid], 0, Tile.z[eid]))
    })
    tiles.count = entities.length
    tiles.instanceMatrix.needsUpdate = true
    tiles.computeBoundingSphere()
    uploader.upload()
    renderer.render(scene, camera)
  }

  function pointAt({ clientX, clientY }: MouseEvent): Point | undefined {
    const raycaster = new THREE.Raycaster()
    const pointer = new THREE.Vector2((clientX / innerWidth) * 2 - 1, 1 - (clientY / innerHeight) * 2)
    raycaster.setFromCamera(pointer, camera)
    return raycaster.intersectObject(tiles).at(0)?.point
  }

  return { render, pointAt }
}
