// Reads the texture in which a mesh's instances have their effects.
import { DataUtils } from 'three'

const GROUPS = ['base', 'firstPull', 'turn', 'secondPull', 'factor', 'cover', 'rim', 'painted', 'firstList']

export const textureOf = ({ material }) => material.colorPatch.instanceSurface.values.texture

/** For each group, four numbers an instance. */
export function readSurfaces(mesh) {
  const { data, depth } = textureOf(mesh).image
  const floats = Float32Array.from(data, (half) => DataUtils.fromHalfFloat(half))
  const length = data.length / depth
  return Object.fromEntries(GROUPS.map((name, i) => [name, floats.subarray(i * length, (i + 1) * length)]))
}
