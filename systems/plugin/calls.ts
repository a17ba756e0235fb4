// The calls that are about no one component.
import { IgnoreTimeScale } from '../../components/ignore-time-scale.ts'
import { ColorTween } from '../../components/tweens.ts'
import { refuse } from '../../src/checks.ts'
import type { FinishedList } from '../animation/finished-list.ts'
import { Callbacks } from '../animation/tween/callbacks.ts'
import { attempt, throwCollected } from '../core.ts'
import { wantsInUse } from '../options.ts'
import type { Parts } from '../parts.ts'
import type { ColorComponent, WorldCalls } from './plugin-types.ts'
import { SAVE_VERSIONS, savedIn } from '../schema.ts'

const refuseComponent = (choices: Iterable<{ name: string }>, component: unknown, hint = ''): never =>
  refuse(
    'component',
    `an object from this plugin's components (${Array.from(choices, ({ name }) => name).join(', ')})${hint}`,
    component,
  )

export function createWorldCalls(parts: Parts): WorldCalls {
  const { store, backend, ecs, base, finished, tweens, gradients } = parts
  const { library } = gradients
  const tween = ecs.componentOf(ColorTween)
  const baseTween = tween.table.component
  const stoppable = ecs.components.filter(
    (each) => each !== base.component && !each.table.definition.isOutput,
  )
  const listFinishing = (): Iterable<FinishedList> =>
    new Set([...tweens.all.map((tween) => tween.finished), ...finished.values()])

  return {
    stop(eid, component) {
      let isKnown = false
      ecs.check(eid)
      // A played gradient would stay behind as a followed one.
      if (component === baseTween && tween.has(eid)) gradients.component.remove(eid)
      for (let i = 0; i < stoppable.length; i++) {
        const { table } = stoppable[i]
        if (component === undefined ? table.definition === IgnoreTimeScale : table.component !== component)
          continue
        isKnown = true
        stoppable[i].remove(eid)
      }
      if (!isKnown)
        refuseComponent(
          stoppable.map(({ table }) => table),
          component,
          ' (for a layer, use stopLayer)',
        )
    },

    complete(eid, component) {
      const chosen = tweens.all.filter(
        ({ kind }) => component === undefined || kind.component.table.component === component,
      )
      const life = ecs.lifeOf(ecs.check(eid))
      if (chosen.length === 0)
        refuseComponent(
          tweens.all.map((tween) => tween.finished),
          component,
        )
      const isRunning = chosen.some(({ kind }) => kind.component.table.members.has(eid))
      // Every value is final before the first callback, and a tween that one starts is left to run.
      const call = { ecs, errors: [] }
      const callbacks = new Callbacks(call)
      for (const tween of chosen)
        if (ecs.lifeOf(eid) === life) attempt(call, () => tween.complete(eid, callbacks), undefined)
      if (isRunning) parts.resolver.early.jumpAhead(eid)
      callbacks.run()
      throwCollected(call.errors, 'Several callbacks threw')
    },

    finished(component = baseTween as ColorComponent) {
      ecs.sync()
      let ids = finished.get(component)?.living()
      for (let i = 0; i < parts.hooks.finishedFinders.length; i++)
        ids ??= parts.hooks.finishedFinders[i](component)
      return ids ?? refuseComponent(listFinishing(), component, ' or a ColorLayer')
    },

    saved(version) {
      ecs.sync()
      if (!SAVE_VERSIONS.includes(version))
        refuse('The version of the save format', SAVE_VERSIONS.join(' or '), version)
      const tables = savedIn(version).map((definition) => store.tableOf(definition))
      for (const table of tables) table.isForSerializers ||= !table.isTaken
      return tables.map(({ component }) => component as ColorComponent)
    },

    gradients(options) {
      ecs.sync()
      return wantsInUse(options) ? gradients.listInUse() : library.list()
    },

    addGradient(gradient) {
      ecs.sync()
      const id = library.add(gradient)
      library.get(id)!.isKept = true
      return id >>> 0
    },

    dispose() {
      if (ecs.isDisposed) return
      ecs.dispose()
      library.clear()
      backend.kernel = undefined
      store.release()
      tweens.callBack()
      throwCollected(parts.errors, 'Several callbacks threw')
    },
  }
}
