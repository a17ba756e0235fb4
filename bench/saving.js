// The rows that save 1,000 tweening entities and load them again, beside bitECS's snapshot of the same world.
import { addEntity, createWorld, removeEntity } from 'bitecs'
import { createColorPlugin, decodeColors, encodeColors } from 'bitecs-color'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { compare } from './calls.js'
import { colorOf, targetOf } from './inputs.js'
import { DT, expectAgreement } from './measure.js'

const COUNT = 1000

function createGame() {
  const world = createWorld()
  return { world, colors: createColorPlugin(world) }
}

function createTweening() {
  const { world, colors } = createGame()
  const ids = Array.from({ length: COUNT }, () => addEntity(world))
  ids.forEach((eid, i) => {
    colors.set(eid, colorOf(i))
    colors.tween(eid, targetOf(i), { duration: 1 + i / COUNT, ease: 'quadOut' })
  })
  colors.update(0.25)
  return { world, colors, ids }
}

/** Each gives a function that copies `from` to `to`, and returns the id map. */
function byBytes(from, to) {
  return (idMap) => decodeColors(to.colors, encodeColors(from.colors, from.ids), { idMap })
}

function bySnapshot(from, to) {
  // Just large enough, since each call copies it.
  const save = createSnapshotSerializer(from.world, from.colors.saved(1), new ArrayBuffer(2 ** 19))
  const load = createSnapshotDeserializer(to.world, to.colors.saved(1))
  return (idMap) => load(save(), idMap)
}

function shownNext({ colors }, ids) {
  colors.update(DT)
  return ids.flatMap((eid) => colors.shown(eid).toArray())
}

async function compareCopies(name, must, keepsEntities) {
  const sides = [byBytes, bySnapshot].map((way) => {
    const [from, to] = [createTweening(), createGame()]
    const copy = way(from, to)
    let idMap = copy(new Map())
    function run() {
      if (!keepsEntities) for (const eid of idMap.values()) removeEntity(to.world, eid)
      idMap = copy(keepsEntities ? idMap : new Map())
    }
    const copies = () => from.ids.map((eid) => idMap.get(eid))
    return {
      run,
      check: () => expectAgreement(name, [shownNext(to, copies()), shownNext(from, from.ids)], 0),
    }
  })
  const row = await compare(name, "bitECS's snapshot", must, COUNT, sides[0].run, sides[1].run)
  for (const { check } of sides) check()
  return row
}

export const SAVING_ROWS = {
  'Encode and decode a tween': (name) => compareCopies(name, 4, true),
  'The same, replacing the entity': (name) => compareCopies(name, 4, false),
}
