// three watches only a material's own maps, and a mask is none of them.
import { Matrix3, type Texture } from 'three'
import { obtain } from '../obtain.ts'
import { followTransform, layoutOf } from './mask.ts'

/** How often a mask was seen to change. */
interface Changes {
  edits: number
  /** Those of the edits that outdate a shader or a recorded bundle. */
  setups: number
}

interface Watch extends Changes {
  setup: number
  version: number
  readonly matrix: Matrix3
}

const NO_CHANGES: Changes = { edits: 0, setups: 0 }

const watches = /* @__PURE__ */ new WeakMap<Texture, Watch>()

function startWatch(mask: Texture): Watch {
  const watch = { edits: 0, setups: 0, setup: 0, version: 0, matrix: new Matrix3() }
  const owner = (mask.renderTarget ?? mask) as Texture
  owner.addEventListener('dispose', () => (watch.setup = 0))
  return watch
}

export function changesOf(mask: Texture | undefined): Readonly<Changes> {
  if (!mask) return NO_CHANGES
  const watch = obtain(watches, mask, startWatch)
  const { version } = mask
  const matrix = followTransform(mask)
  // Until the first image arrives, a renderer binds a stand-in.
  const setup = version ? layoutOf(mask) : -layoutOf(mask)
  if (setup !== watch.setup) watch.setups++
  else if (version === watch.version && matrix.equals(watch.matrix)) return watch
  watch.edits++
  watch.setup = setup
  watch.version = version
  watch.matrix.copy(matrix)
  return watch
}
