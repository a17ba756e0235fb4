import { Color } from 'bitecs-color'
import { BoxGeometry, InstancedBufferAttribute, InstancedMesh, MeshBasicMaterial } from 'three'

export const COUNT = 100_000

/** Long enough that no tween ends while it is measured. */
export const TWEEN_SECONDS = 3600

/** A well-spread number in 0..1 for entity `i`; each `salt` gives another sequence. */
export function noise(i, salt) {
  let bits = Math.imul(i + 1, 0x9e3779b9) ^ Math.imul(salt + 1, 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d)
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b)
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
}

export const colorOf = (i) => Color.srgb(noise(i, 0), noise(i, 1), noise(i, 2))
export const targetOf = (i) => Color.srgb(noise(i, 3), noise(i, 4), noise(i, 5))
export const speedOf = (i) => 30 + 150 * noise(i, 6)
export const factorOf = (i) => noise(i, 7)
export const amountOf = (i) => 0.1 + 0.2 * noise(i, 8)
export const periodOf = (i) => 0.5 + 1.5 * noise(i, 9)

export const floats = (count, valueOf) => Float32Array.from({ length: count }, (_, i) => valueOf(i))

/** The three channels of each entity's color in `space`, one after the other. */
export function triples(count, colorAt, space) {
  const values = new Float32Array(count * 3)
  for (let i = 0; i < count; i++) values.set(colorAt(i).to(space).toArray().slice(0, 3), i * 3)
  return values
}

export function shuffled(count) {
  return Uint32Array.from({ length: count }, (_, i) => i).sort((a, b) => noise(a, 10) - noise(b, 10))
}

export function createMesh(count) {
  const mesh = new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), count)
  mesh.instanceColor = new InstancedBufferAttribute(new Float32Array(count * 3).fill(1), 3)
  return mesh
}

/** Where the colors go. Entity `i` is instance `index[i]` of `meshes[mesh[i]]`, or has `materials[i]`. */
export function createTargets(count, layout = 'one mesh') {
  if (layout === 'materials') {
    const materials = Array.from({ length: count }, () => new MeshBasicMaterial())
    return { materials, read: () => materials.flatMap(({ color }) => color.toArray()) }
  }
  const meshCount = layout === 'ten meshes' ? 10 : 1
  const meshes = Array.from({ length: meshCount }, () => createMesh(count / meshCount))
  return {
    meshes,
    mesh: Uint8Array.from({ length: count }, (_, i) => i % meshCount),
    index:
      layout === 'shuffled' ? shuffled(count) : Uint32Array.from({ length: count }, (_, i) => i / meshCount),
    read: () =>
      meshCount === 1
        ? meshes[0].instanceColor.array
        : meshes.flatMap((mesh) => [...mesh.instanceColor.array]),
  }
}
