import * as THREE from 'three'
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js'
import { ARENA_RADIUS, PUDDLE_RADIUS } from './world.ts'

const VENOM = '#7dff3a'

const matte = (color: string) => new THREE.MeshLambertMaterial({ color, flatShading: true })

function part(geometry: THREE.BufferGeometry, material: THREE.Material, x: number, y: number, z: number) {
  const mesh = new THREE.Mesh(geometry, material)
  mesh.position.set(x, y, z)
  mesh.castShadow = mesh.receiveShadow = true
  return mesh
}

/** Modeled in grays, which an entity's color multiplies. */
export function createRobot(): THREE.Group {
  const [shell, joint, visor] = ['#ffffff', '#9a9a9a', '#202020'].map(
    (color) => new THREE.MeshLambertMaterial({ color, emissive: '#0c0c14' }),
  )
  const box = (x: number, y: number, z: number) => new RoundedBoxGeometry(x, y, z, 3, 0.22)
  return new THREE.Group().add(
    part(box(0.72, 0.6, 0.56), shell, 0, 0.56, 0),
    part(box(0.9, 0.62, 0.74), shell, 0, 1.2, 0),
    part(box(0.68, 0.26, 0.2), visor, 0, 1.22, 0.31),
    ...[-1, 1].flatMap((side) => [
      part(box(0.26, 0.3, 0.4), joint, side * 0.2, 0.15, 0.03),
      part(box(0.24, 0.24, 0.62), joint, side * 0.49, 0.64, 0.18),
    ]),
  )
}

/** A floor of hexagons, with poison in its middle, lamps on its rim and pillars that sink into the fog. */
export function createGround(lamp: THREE.Material): THREE.Group {
  const ground = new THREE.Group()
  const prism = new THREE.CylinderGeometry(0.9, 0.9, 24, 6).translate(0, -12, 0)
  const stones = ['#9d98b8', '#938eae', '#a6a1c0'].map(matte)
  const venom = new THREE.MeshLambertMaterial({ color: '#2f7a2a', emissive: VENOM, emissiveIntensity: 0.16 })
  const rock = matte('#5a557e')
  for (let row = -7; row <= 7; row++) {
    for (let column = -11; column <= 11; column++) {
      const x = (column + row / 2) * 1.6
      const z = row * 1.386
      const beyond = Math.hypot(x, z) - ARENA_RADIUS
      if (Math.hypot(x, z) < PUDDLE_RADIUS) ground.add(part(prism, venom, x, -0.12, z))
      else if (beyond < 0.2) ground.add(part(prism, stones[(column - row + 30) % 3], x, 0, z))
      else if (beyond < 2.2)
        ground.add(part(prism, rock, x, -0.8 - beyond * 1.5 - Math.abs(Math.sin(x * z)) * 2, z))
    }
  }
  const post = new THREE.CylinderGeometry(0.12, 0.2, 1.3, 6)
  const crystal = new THREE.OctahedronGeometry(0.3).scale(1, 1.4, 1)
  for (let i = 0; i < 6; i++) {
    const { x, z } = new THREE.Vector3().setFromCylindricalCoords(ARENA_RADIUS, ((i + 0.5) * Math.PI) / 3, 0)
    ground.add(part(post, rock, x, 0.65, z), part(crystal, lamp, x, 1.75, z))
  }
  return ground
}
