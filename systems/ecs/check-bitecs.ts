// This folder works on bitECS's private records, which any release may change. That must not show as a wrong color.
import {
  addEntity,
  createWorld,
  IsA,
  observe,
  onAdd,
  onSet,
  removeComponent,
  removeEntity,
  resetWorld,
} from 'bitecs'
import type { Members } from '../../components/storage/members.ts'
import { contextOf } from './context.ts'
import { Lives } from './lives.ts'
import { watchPairs } from './pair-watch.ts'
import { forgetComponent } from './records.ts'
import { Registration } from './registration.ts'

let isChecked = false

/** Takes one component through its life in a scratch world, and tells whether each step went as we rely on. */
function behaves(): boolean {
  const world = createWorld()
  const context = contextOf(world)
  const { componentMap, entityComponents } = context
  const component = {}
  const ids = new Set<number>()
  const members = ids as unknown as Members
  let heard = ''
  const hear = (notice: string): void => void (heard += notice)
  const registration = new Registration(world, new Lives(context, members), component, {
    members,
    isLast: false,
    added: (eid) => ids.add(eid) && hear('+'),
    removed: (eid) => ids.delete(eid) && hear(registration.has(eid) ? 'x' : '-'),
    set: (_eid, _data, source) => hear(`=${source}`),
  })

  const eid = addEntity(world)
  const life = entityComponents.get(eid)
  registration.add(eid) // +
  const heir = addEntity(world, IsA(eid)) // +=1
  observe(world, onSet(component), () => {})
  observe(world, onAdd(component), () => hear('a'))
  registration.remove(heir) // -
  registration.add(heir) // +a
  watchPairs(world, () => hear('w'))(component)
  removeComponent(world, heir, component) // -w
  removeEntity(world, eid) // x
  const isRenewed = entityComponents.get(addEntity(world)) !== life && !registration.has(eid)
  // It throws if a record that `dispose` cleans up is missing.
  forgetComponent(context, component)
  resetWorld(world)
  return (
    heard === '++=1-+a-wx' && registration.isSetObserved && isRenewed && context.componentMap !== componentMap
  )
}

/** Throws unless the loaded bitECS keeps its records as 0.4.0 does. */
export function checkBitecs(): void {
  let cause: unknown
  try {
    if ((isChecked ||= behaves())) return
  } catch (error) {
    cause = error
  }
  throw new Error(
    "bitecs-color relies on bitECS's internals, which differ in this release: install bitecs@0.4.0, or update bitecs-color",
    { cause },
  )
}
