import { createUploader } from 'bitecs-color/three'
import { BatchedMesh, BoxGeometry, InstancedMesh, MeshBasicMaterial, ShaderLib } from 'three'
import { expect } from 'vitest'
import { setUp } from '../../support/worlds.js'

/** A world with the plugin and an uploader. `frame(dt)` updates and uploads, and gives the upload's count. */
export function setUpUploader(backend, options) {
  const parts = setUp(backend)
  const uploader = createUploader(parts.colors, options)
  function frame(dt = 0) {
    parts.colors.update(dt)
    return uploader.upload()
  }
  return { ...parts, uploader, frame }
}

export const createInstanced = (count) => new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), count)

export function createBatched(count, capacity = count) {
  const mesh = new BatchedMesh(capacity, 24, 36, new MeshBasicMaterial())
  const geometry = mesh.addGeometry(new BoxGeometry())
  for (let i = 0; i < count; i++) mesh.addInstance(geometry)
  return mesh
}

/** The uniforms that WebGLRenderer would get. */
export function uniformsOf({ material }) {
  const shader = { ...ShaderLib.basic, uniforms: {} }
  material.onBeforeCompile(shader)
  return shader.uniforms
}

export const itemAt = (attribute, index) =>
  Array.from({ length: attribute.itemSize }, (_, channel) => attribute.getComponent(index, channel))

export function expectNumbers(actual, expected) {
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, 3)))
}

/** Returns a function that sends an attribute as three.js does, and gives the GPU's copy and how many numbers went. */
export function mirrorOnGpu(attribute) {
  let data
  let version
  return () => {
    let sent = 0
    if (!data) {
      data = attribute.array.slice()
    } else if (version < attribute.version) {
      const { array, updateRanges } = attribute
      for (const { start, count } of updateRanges.length > 0
        ? updateRanges
        : [{ start: 0, count: array.length }]) {
        expect(start + count).toBeLessThanOrEqual(array.length)
        data.set(array.subarray(start, start + count), start)
        sent += count
      }
      attribute.clearUpdateRanges()
    }
    version = attribute.version
    return { data, sent }
  }
}

/** The texture with the pairs of a mesh's swaps, if it has one. */
export function pairTextureOf({ material }) {
  const { surface, instanceSurface } = material.colorPatch
  return (instanceSurface ?? surface).pairs?.texture
}

/** The groups of a surface, then whether it is painted, then its lists. */
export const [GROUP_COUNT, PAINTED, FIRST_LIST] = [7, 7, 8]

/** Follows a seat's values into that texture, as the shader does. Gives each swap's weight, and its `to` colors in Oklab. */
export function listsOf(mesh, values) {
  const lists = []
  for (let at = 4 * FIRST_LIST; at < values.length; at += 4) {
    const [column, row, length, weight] = values.slice(at, at + 4)
    const { data, width } = pairTextureOf(mesh).image
    const toAt = (i) => [0, 1, 2].map((channel) => data[4 * (row * width + column + 3 * i + 2) + channel])
    if (length > 0) lists.push({ weight, tos: Array.from({ length }, (_, i) => toAt(i)) })
  }
  return lists
}
