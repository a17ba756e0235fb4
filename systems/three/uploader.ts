import { checkBoolean, checkChoice, checkOptions, refuse } from '../../src/checks.ts'
import { throwCollected } from '../core.ts'
import { partsOf } from '../internals.ts'
import type { PairWatcher } from '../pair-lists.ts'
import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { shareChanges } from '../resolve/share-changes.ts'
import { createInstanceBinder } from './bind/bind-instance.ts'
import { createObjectBinder } from './bind/bind-object.ts'
import { createPropertyBinder } from './bind/bind-property.ts'
import { createScreenBinder } from './bind/bind-screen.ts'
import { createVertexBinder } from './bind/bind-vertices.ts'
import { watchEntities } from './write/entity-watch.ts'
import { Links } from './write/links.ts'
import { Newcomers } from './write/newcomers.ts'
import { Output } from './output.ts'
import { createTargetWriter } from './write/target-writer.ts'
import { ModelSurfaces } from './surface/model-surfaces.ts'
import type { SurfaceNodes } from './surface/surface.ts'
import { Surfaces } from './surface/surfaces.ts'
import type { Target } from './write/target.ts'
import type { Uploader, UploaderOptions } from './uploader-types.ts'
import { createChangeWriter } from './write/write-changes.ts'
import { createFinalWriter } from './write/write-final.ts'

const ENCODINGS = ['linear', 'srgb']

/**
 * Carries a plugin's colors to three.js, for `WebGLRenderer` and `WebGPURenderer` alike.
 * @example
 * const uploader = createUploader(colors)
 * uploader.bind(eid, mesh.material)
 * uploader.upload() // each frame, after colors.update
 */
export function createUploader(colors: ColorPlugin, options: UploaderOptions = {}): Uploader {
  return assembleUploader(colors, options)
}

/** @internal Without `nodes`, surfaces show in `WebGLRenderer` only. */
export function assembleUploader(
  colors: ColorPlugin,
  options: UploaderOptions,
  nodes?: SurfaceNodes,
): Uploader {
  const parts = partsOf(colors)
  const { ecs } = parts
  const { encoding = 'linear', updateRanges = true } = checkOptions('the uploader options', options, [
    'encoding',
    'updateRanges',
  ])
  checkChoice('encoding', encoding, ENCODINGS)
  checkBoolean('updateRanges', updateRanges)
  ecs.sync()

  const links = new Links()
  const { changeTakers: peers, pairWatchers } = parts.hooks
  const output = new Output(encoding === 'srgb')
  const surfaces = new Surfaces(parts, links, output, updateRanges, nodes)
  const models = new ModelSurfaces(surfaces)
  const writer = createTargetWriter(parts, links, output, updateRanges)
  const writeChanges = createChangeWriter(parts, links, writer)
  const writeFinal = createFinalWriter(parts, links, writer, surfaces)
  const newcomers = new Newcomers(parts, links)
  const entities = watchEntities(parts, links, newcomers, writeFinal)
  const prepare = (target: Target): void => writer.prepare(target, true)
  const watcher: PairWatcher = {
    rewrite: (block, ids) => surfaces.changes.rewrite(block, ids),
    hidesArt: (eid) => links.listOf(eid).some(({ target, seat }) => target.hidesArt?.(seat)),
  }
  let isDisposed = false
  peers.push(links)
  pairWatchers.push(watcher)
  ecs.dependents.add(dispose)

  function sync(): void {
    if (isDisposed && !ecs.isDisposed)
      throw new Error('This uploader was disposed: make another with createUploader')
    ecs.sync()
  }

  function dispose(): void {
    if (isDisposed) return
    isDisposed = true
    entities.stop()
    surfaces.changes.stop()
    links.clear()
    peers.splice(peers.indexOf(links), 1)
    pairWatchers.splice(pairWatchers.indexOf(watcher), 1)
    ecs.dependents.delete(dispose)
  }

  function write(): number {
    if (peers.length > 1) shareChanges(parts, peers)
    const count = surfaces.changes.take(surfaces.usesKernel) + writeChanges()
    surfaces.changes.flush()
    return count
  }

  function checked<A, B, C>(
    bind: (eid: number, a: A, b: B, c: C) => void,
  ): (eid: number, a: A, b?: B, c?: C) => void {
    return (eid, a, b, c) => {
      sync()
      entities.check(eid)
      surfaces.changes.relink(eid)
      bind(eid, a, b as B, c as C)
      entities.follow(eid)
      parts.hooks.pairLists?.checkTargets(eid)
    }
  }

  return {
    bind: checked(createPropertyBinder(links, parts, output)),
    bindInstance: checked(createInstanceBinder(links, surfaces)),
    bindVertices: checked(createVertexBinder(links)),
    bindObject: checked(createObjectBinder(links, surfaces, models)),
    bindScreen: checked(createScreenBinder(links, surfaces, models)),

    unbind(eid) {
      // A game's cleanups run in any order.
      if (isDisposed) return
      if (typeof eid !== 'number') refuse('An entity', 'an id from addEntity', eid)
      if (!ecs.isWorldDeleted) ecs.sync()
      if (!links.isBound(eid)) return
      writeFinal(eid)
      links.remove(eid)
    },

    upload() {
      sync()
      writer.refresh()
      newcomers.resolve()
      links.polled.forEach(prepare)
      const count = parts.baseColors.members.prepare() ? write() : 0
      models.finish()
      links.polled.forEach(writer.finish)
      surfaces.followView()
      // One broken target has not stopped the others.
      throwCollected(writer.errors, 'Several targets threw during an upload')
      return count
    },

    dispose,
  }
}
