import * as THREE from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { type Part, PARTS } from './skin.ts'

/** Keeps a part's texels clear of its neighbors'. */
const MARGIN = 0.02

function dress(part: Part, geometry: THREE.BufferGeometry): THREE.BufferGeometry {
  const { uv } = geometry.attributes
  for (let i = 0; i < uv.count; i++)
    uv.setX(i, (PARTS.indexOf(part) + MARGIN + uv.getX(i) * (1 - 2 * MARGIN)) / PARTS.length)
  return geometry
}

/** A round shape from its radii, bottom to top. The middle of its texture faces forward. */
function turn(radii: number[], bottom: number, top: number): THREE.BufferGeometry {
  const heightAt = (i: number): number => bottom + ((top - bottom) * i) / (radii.length - 1)
  return new THREE.LatheGeometry(
    radii.map((radius, i) => new THREE.Vector2(radius, heightAt(i))),
    8,
    Math.PI,
  )
}

function createShield(): THREE.BufferGeometry {
  const outline = new THREE.Shape().moveTo(0, 1).lineTo(0, 0.5).quadraticCurveTo(0, 0.18, 0.5, 0)
  outline.quadraticCurveTo(1, 0.18, 1, 0.5).lineTo(1, 1)
  return new THREE.ShapeGeometry(outline, 3).translate(-0.5, -0.5, 0).scale(0.4, 0.5, 1)
}

/** About 220 triangles, standing on the origin and facing +z. */
export const createSoldier = (): THREE.BufferGeometry =>
  mergeGeometries([
    dress('body', turn([0.17, 0.28, 0.21, 0.26, 0.13], 0, 0.72)),
    dress('head', turn([0.17, 0.225, 0.225, 0.18, 0], 0.66, 1.1)),
    dress('plume', new THREE.SphereGeometry(1, 5, 3).scale(0.06, 0.13, 0.2).translate(0, 1.14, -0.06)),
    dress('shield', createShield().rotateX(-0.15).rotateY(0.45).translate(0.23, 0.4, 0.26)),
    dress('steel', new THREE.SphereGeometry(0.085, 5, 3).translate(-0.3, 0.46, 0.12)),
    dress('wood', new THREE.CylinderGeometry(0.018, 0.018, 1.3, 3, 1, true).translate(-0.33, 0.65, 0.16)),
    dress('steel', new THREE.ConeGeometry(0.05, 0.22, 4, 1, true).translate(-0.33, 1.4, 0.16)),
  ])
