// Shaders ignore the alpha of `instanceColor`, but both renderers read that of an instanced `color` attribute.
// It goes on a geometry of the mesh's own, which shares all other data with the game's.
import { BufferGeometry, type InstancedBufferAttribute, type InstancedMesh } from 'three'
import { disposeSharing, shareGeometry, UNEXPORTED } from '../compat/shared-geometry.ts'
import { obtain } from '../obtain.ts'
import { afterDispose } from './instances.ts'

/** The game's geometry behind each of ours, and the id of the mesh. A clone of that mesh shares it, and needs its own. */
export const alphaGeometries: WeakMap<BufferGeometry, { source: BufferGeometry; meshId: number }> =
  /* @__PURE__ */ new WeakMap()

/** Those of ours that a renderer knows. It frees the game's buffers only through a geometry that it has drawn. */
const drawnBySource = /* @__PURE__ */ new WeakMap<BufferGeometry, Set<BufferGeometry>>()

function followDisposal(source: BufferGeometry): Set<BufferGeometry> {
  const drawn = new Set<BufferGeometry>()
  source.addEventListener('dispose', () => {
    for (const own of drawn) own.dispatchEvent({ type: 'dispose' })
    drawn.clear()
  })
  return drawn
}

/** It must not hold on to the mesh, since `source` holds on to it. */
function createGeometry(shown: BufferGeometry, source: BufferGeometry, name: string): BufferGeometry {
  const own = new BufferGeometry()
  const drawn = obtain(drawnBySource, source, followDisposal)
  const listen = own.addEventListener.bind(own)
  const { [name]: _, ...attributes } = shown.attributes
  shareGeometry(own, shown)
  return Object.assign(own, {
    // Shaders find the alphas by name. Renderers upload what they can list, as exporters do, but for this key.
    attributes: Object.defineProperty(attributes, name, {
      get: () => attributes[UNEXPORTED],
      set(alphas: InstancedBufferAttribute) {
        attributes[UNEXPORTED] = alphas
      },
      configurable: true,
    }),
    addEventListener(...call: Parameters<typeof listen>) {
      drawn.add(own)
      listen(...call)
    },
    dispose: () => source.dispose(),
    // The mesh's material needs the alphas on a clone too.
    clone: () => new BufferGeometry().copy(viewWith(attributes[UNEXPORTED])),
    toJSON: () => source.toJSON.call(viewWith(source.attributes[name])),
  })

  /** The geometry with a plain attribute, or none, in place of the alphas. */
  function viewWith(attribute: object | undefined): BufferGeometry {
    const { [UNEXPORTED]: _, ...rest } = own.attributes
    const value = attribute ? { ...rest, [name]: attribute } : rest
    return Object.create(own, { attributes: { value } }) as BufferGeometry
  }
}

/** Gives the mesh a geometry that has `alphas` under `name`, and is freed as the game's would be. */
export function addAlphas(mesh: InstancedMesh, name: string, alphas: InstancedBufferAttribute): void {
  const source = alphaGeometries.get(mesh.geometry)?.source ?? mesh.geometry
  const own = (mesh.geometry = createGeometry(mesh.geometry, source, name).setAttribute(name, alphas))
  alphaGeometries.set(own, { source, meshId: mesh.id })
  afterDispose(mesh, () => {
    const drawn = drawnBySource.get(source)!
    // The last one stays, for the game's `dispose` to reach the renderer.
    if (drawn.size > 1 && drawn.delete(own)) disposeSharing(own, { [UNEXPORTED]: alphas })
  })
}
