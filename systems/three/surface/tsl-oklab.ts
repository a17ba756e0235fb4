// What the stages of a surface in TSL are made of.
import type { Matrix3 } from 'three'
import { mat3, sRGBTransferEOTF, sRGBTransferOETF, vec3 } from 'three/tsl'
import type { Node } from 'three/webgpu'
import { LMS_FROM_OKLAB, OKLAB_FROM_LMS } from '../../../src/spaces/oklab.ts'
import type { Output } from '../output.ts'
import { coneMatrices, toMatrix3 } from './surface.ts'

export type Float = Node<'float'>
export type Vec2 = Node<'vec2'>
export type Vec3 = Node<'vec3'>
export type Vec4 = Node<'vec4'>

/** WGSL does not promise a power of 0. */
export const TINY = 1e-30

export const transform = (matrix: Matrix3, vector: Vec3): Vec3 => mat3(matrix).mul(vector)
export const greatest = (rgb: Vec3): Float => rgb.r.max(rgb.g).max(rgb.b)
export const cube = (roots: Vec3): Vec3 => roots.mul(roots).mul(roots)

export const decode = (rgb: Vec3, { encodes }: Output): Vec3 =>
  encodes ? (sRGBTransferEOTF(rgb) as Vec3) : rgb
export const encode = (rgb: Vec3, { encodes }: Output): Vec3 =>
  encodes ? (sRGBTransferOETF(rgb) as Vec3) : rgb

export function toOklab(rgb: Vec3, output: Output): Vec3 {
  const cones = transform(coneMatrices(output)[0], rgb)
  return transform(
    toMatrix3(OKLAB_FROM_LMS),
    cones.sign().mul(
      cones
        .abs()
        .max(TINY)
        .pow(vec3(1 / 3)),
    ),
  )
}

export const fromOklab = (lab: Vec3, output: Output): Vec3 =>
  transform(coneMatrices(output)[1], cube(transform(toMatrix3(LMS_FROM_OKLAB), lab)))
