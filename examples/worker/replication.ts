import {
  createObserverDeserializer,
  createObserverSerializer,
  createSoADeserializer,
  createSoASerializer,
} from 'bitecs/serialization'
import type { Board, Packet } from './protocol.ts'

/** Make it before the first entity: bitECS's observers do not hear of earlier ones. */
export function createSender({ world, Networked, components }: Board): (changed: number[]) => Packet {
  // The default is 100 MB for each serializer.
  const buffer = new ArrayBuffer(2 ** 20)
  const writeMembers = createObserverSerializer(world, Networked, components, { buffer })
  // Whole rows, not `diff`: that leaves out values that the page's own defaults and tweens have overwritten.
  const writeValues = createSoASerializer(components, { buffer })
  return (changed) => ({ members: writeMembers(), values: writeValues(changed) })
}

export function createReceiver({ world, Networked, components }: Board): (packet: Packet) => void {
  const readMembers = createObserverDeserializer(world, Networked, components)
  const readValues = createSoADeserializer(components)
  return ({ members, values }) => {
    // Members come first, because adding a component sets its defaults.
    const localIds = readMembers(members)
    readValues(values, localIds)
  }
}
