const FLOAT = 5126
const UNSIGNED_BYTE = 5121

/** The linear base colors of the model's two materials. */
export const BASE_COLORS = [
  [0.5, 0.5, 0.25],
  [0.25, 1, 0.5],
]

/** A glTF of two triangles: a plain one in cell 0, and a skinned one that its joint moves to cell 1. Both are unlit. */
export function createModel() {
  const parts = [
    Float32Array.of(-0.5, -0.5, 0, 0.5, -0.5, 0, 0, 1, 0),
    new Uint8Array(12),
    Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
  ]
  return JSON.stringify({
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    scene: 0,
    scenes: [{ nodes: [0, 1, 2] }],
    nodes: [{ mesh: 0 }, { mesh: 1, skin: 0 }, { translation: [1, 0, 0] }],
    skins: [{ joints: [2] }],
    meshes: [
      { primitives: [{ attributes: { POSITION: 0 }, material: 0 }] },
      { primitives: [{ attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 }, material: 1 }] },
    ],
    materials: BASE_COLORS.map((rgb) => ({
      pbrMetallicRoughness: { baseColorFactor: [...rgb, 1] },
      extensions: { KHR_materials_unlit: {} },
    })),
    accessors: [
      { bufferView: 0, componentType: FLOAT, count: 3, type: 'VEC3', min: [-0.5, -0.5, 0], max: [0.5, 1, 0] },
      { bufferView: 1, componentType: UNSIGNED_BYTE, count: 3, type: 'VEC4' },
      { bufferView: 2, componentType: FLOAT, count: 3, type: 'VEC4' },
    ],
    bufferViews: parts.map(({ byteLength }, buffer) => ({ buffer, byteLength })),
    buffers: parts.map(({ buffer, byteLength }) => ({
      byteLength,
      uri: `data:application/octet-stream;base64,${Buffer.from(buffer).toString('base64')}`,
    })),
  })
}
