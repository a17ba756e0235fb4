import { observe, onAdd, onRemove, onSet } from 'bitecs'

/** A component with the observers that each of ours has. They do next to nothing, so all the cost is bitECS's. */
export function createObserved(world) {
  const component = { notices: 0, data: undefined }
  observe(world, onAdd(component), () => component.notices++)
  observe(world, onRemove(component), () => component.notices++)
  observe(world, onSet(component), (_, data) => {
    component.data = data
  })
  return component
}
