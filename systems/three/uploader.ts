import { WHOLE_BLOCK } from '../../components/bits.ts'
import { checkChoice, checkOptions } from '../../src/checks.ts'
import { type Frame, throwCollected } from '../frame.ts'
import { frameOf } from '../internals.ts'
import type { ColorPlugin } from '../plugin-types.ts'
import { createInstanceBinder } from './bind-instance.ts'
import { createObjectBinder } from './bind-object.ts'
import { createPropertyBinder } from './bind-property.ts'
import { createVertexBinder } from './bind-vertices.ts'
import { watchEntities } from './entity-watch.ts'
import { Links } from './links.ts'
import { Output } from './output.ts'
import { obtain, type Target } from './target.ts'
import type { Uploader, UploaderOptions } from './uploader-types.ts'
import { createChangeWriter } from './write-changes.ts'

const ENCODINGS = ['linear', 'srgb']

/** The links of each plugin's uploaders. */
const linksByFrame = /* @__PURE__ */ new WeakMap<Frame, Links[]>()

/**
 * Carries a plugin's colors to three.js, for `WebGLRenderer` and `WebGPURenderer` alike.
 * @example
 * const uploader = createUploader(colors)
 * uploader.bind(eid, mesh.material)
 * uploader.upload() // each frame, after colors.update
 */
export function createUploader(colors: ColorPlugin, options: UploaderOptions = {}): Uploader {
  const frame = frameOf(colors)
  const { bridge } = frame
  const { encoding = 'linear' } = checkOptions('the uploader options', options, ['encoding'])
  checkChoice('encoding', encoding, ENCODINGS)
  bridge.sync()

  const links = new Links()
  const peers = obtain(linksByFrame, frame, () => [])
  const output = new Output(encoding === 'srgb')
  const errors: unknown[] = []
  const entities = watchEntities(frame, links)
  const writeChanges = createChangeWriter(frame, links, peers, output, errors)
  let isDisposed = false
  peers.push(links)

  function sync(): void {
    if (isDisposed) throw new Error('This uploader was disposed: make another with createUploader')
    bridge.sync()
  }

  function checked<A, B, C>(
    bind: (eid: number, a: A, b: B, c: C) => void,
  ): (eid: number, a: A, b?: B, c?: C) => void {
    return (eid, a, b, c) => {
      sync()
      entities.check(eid)
      bind(eid, a, b as B, c as C)
      entities.follow(eid)
    }
  }

  function prepare(target: Target): void {
    try {
      target.prepare!()
      if (!output.isPlain) target.direct = undefined
    } catch (error) {
      target.direct = undefined
      errors.push(error)
    }
  }

  const finish = (target: Target): void => target.finish?.()

  return {
    bind: checked(createPropertyBinder(links)),
    bindInstance: checked(createInstanceBinder(links)),
    bindVertices: checked(createVertexBinder(links)),
    bindObject: checked(createObjectBinder(frame, links, output)),

    unbind(eid) {
      sync()
      bridge.check(eid)
      links.remove(eid)
    },

    upload() {
      sync()
      if (output.refresh()) links.pending.fill(WHOLE_BLOCK)
      links.polled.forEach(prepare)
      const count = writeChanges()
      links.polled.forEach(finish)
      // One broken target has not stopped the others.
      throwCollected(errors, 'Several targets threw during an upload')
      return count
    },

    dispose() {
      if (isDisposed) return
      isDisposed = true
      entities.stop()
      links.clear()
      peers.splice(peers.indexOf(links), 1)
    },
  }
}
