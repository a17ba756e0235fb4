// Uses that are valid, and yet mostly end in a color that nobody meant.
import type { World } from 'bitecs'
import type { Table } from '../../components/storage/table.ts'
import type { Core } from '../core.ts'

const pluginsByWorld = /* @__PURE__ */ new WeakMap<World, { count: number; hasWarned: boolean }>()

export const warn = (message: string): void => console.warn(`bitecs-color: ${message}`)

export function warnOfSecondPlugin({ ecs }: Core): void {
  const plugins = pluginsByWorld.get(ecs.world) ?? { count: 0, hasWarned: false }
  pluginsByWorld.set(ecs.world, plugins)
  ecs.dependents.add(() => plugins.count--)
  if (++plugins.count === 1 || plugins.hasWarned) return
  plugins.hasWarned = true
  warn(
    'This world has a color plugin already, and a second one sees none of its colors. Keep the first, or dispose it',
  )
}

/** A serializer reads all the columns, in order, and anew at each use. So it keeps none that could go stale. */
function keptColumns({ names, taken, isForSerializers }: Table): Iterable<string> {
  if (isForSerializers && String([...taken]) === String(names)) return []
  return taken.size > 0 && taken.size === names.length ? ['*'] : taken
}

/** A write beyond the end of an old array leaves no trace, so the warning cannot wait for one. */
export function warnOfStaleColumns({ store }: Core): void {
  const named = new Set<string>()
  store.onGrow = () => {
    const stale = store.tables
      .flatMap((table) => Array.from(keptColumns(table), (column) => `${table.name}.${column}`))
      .filter((column) => !named.has(column))
    if (stale.length === 0) return
    for (const column of stale) named.add(column)
    warn(
      `The stores grew to ${store.capacity} ids, so a column kept in a variable no longer works. Give ` +
        `createColorPlugin a larger capacity, or read these from their component at each use: ${stale.join(', ')}`,
    )
  }
}
