// Neighboring ids on neighboring instances are copied in blocks of 32. That must never show, wherever a run ends.
import { removeEntity } from 'bitecs'
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { createInstanced, mirrorOnGpu, setUpUploader } from './support.js'

const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i)

/** Returns a function that gives each instance's RGBA as a shader finds it, from what three.js would have sent. */
function watchOnGpu(mesh) {
  const mirrors = new Map()
  function itemsOf(attribute) {
    if (!attribute) return () => []
    if (!mirrors.has(attribute)) mirrors.set(attribute, mirrorOnGpu(attribute))
    const { data } = mirrors.get(attribute)()
    return (index) => data.subarray(index * attribute.itemSize, (index + 1) * attribute.itemSize)
  }
  return () => {
    const [first, second] = [mesh.instanceColor, mesh.geometry.attributes.color].map(itemsOf)
    return range(0, mesh.count).map((index) => {
      const [a, b] = [first(index), second(index)]
      return [0, 1, 2, 3].map((channel) => (a[channel] ?? 1) * (b[channel] ?? 1))
    })
  }
}

/** The ids from 1 to `lastId` and two meshes, beside a plain record of who holds which instance. */
function setUpStage(backend, alphas, lastId) {
  const { world, colors, uploader, spawn, frame } = setUpUploader(backend)
  const random = seededRandom(7)
  const painted = new Map()
  const meshes = alphas.map((alpha) => {
    const mesh = createInstanced(2 * lastId)
    const read = watchOnGpu(mesh)
    return { mesh, alpha, read, shown: read(), holders: new Map(), opaque: new Set(), touched: new Set() }
  })

  function paint(eid) {
    painted.set(eid, [random(), random(), random(), random()].map(Math.fround))
    colors.set(eid, Color.linearRgba(...painted.get(eid)))
    return eid
  }

  function forget(eid, records = meshes) {
    for (const { holders } of records)
      for (const [index, holder] of holders) if (holder === eid) holders.delete(index)
  }

  function bind(eid, which, index, alpha = meshes[which].alpha) {
    const { mesh, holders, opaque, touched } = meshes[which]
    uploader.bindInstance(eid, mesh, index, { alpha })
    forget(eid, [meshes[which]])
    holders.set(index, eid)
    touched.add(index)
    if (alpha) opaque.delete(index)
    else opaque.add(index)
  }

  function unbind(eid) {
    uploader.unbind(eid)
    forget(eid)
  }

  /** A held instance shows its entity, and one that nobody held since the last frame stays as it was. */
  function findFaults(record, which) {
    const { holders, opaque, touched, shown: before } = record
    record.shown = record.read()
    record.touched = new Set(holders.keys())
    return record.shown.flatMap((shown, index) => {
      if (!holders.has(index) && touched.has(index)) return []
      const eid = holders.get(index)
      const color = painted.get(eid)
      const wanted = color ? [...color.slice(0, 3), opaque.has(index) ? 1 : color[3]] : before[index]
      const isRight = wanted.every((value, i) => Math.abs(shown[i] - value) < 1e-6)
      return isRight ? [] : [{ which, index, eid, shown, wanted }]
    })
  }

  const ids = range(0, lastId).map(() => paint(spawn()))
  expect(ids).toEqual(range(1, lastId + 1))

  return {
    meshes,
    bind,
    unbind,
    bindRun: (run, which, start) => run.forEach((eid, i) => bind(eid, which, start + i)),
    /** Removes an entity and spawns another, which gets its id. */
    respawn(eid) {
      removeEntity(world, eid)
      forget(eid)
      return paint(spawn())
    },
    /** The second frame meets whatever the first has remembered. */
    expectRightFrames(label, changing = ids) {
      for (let i = 0; i < 2; i++) {
        changing.forEach(paint)
        frame()
        expect(meshes.flatMap(findFaults).slice(0, 3), label).toEqual([])
      }
    },
  }
}

const END = 192
const EDGES = [32, 33, 48, 63, 64, 65, 95, 96, 128]
const ALPHAS = [
  ['no alpha', [undefined, undefined]],
  ['alpha', [true, true]],
  ['alpha on one mesh', [undefined, true]],
]

describe.each(BACKENDS)('runs of instances on the %s backend', (backend) => {
  describe.each(ALPHAS)('with %s', (_, alphas) => {
    /** Every id on the instance of its own number, and already uploaded. */
    function setUpRun(which = 0) {
      const stage = setUpStage(backend, alphas, END - 1)
      stage.bindRun(range(1, END), which, 1)
      stage.expectRightFrames('one run')
      return stage
    }

    test.each([
      ['starts a second mesh', 1, () => 0],
      ['goes on in a second mesh with the next index', 1, (edge) => edge],
      ['skips an index', 0, (edge) => edge + 1],
      ['skips a block of indices', 0, (edge) => edge + 32],
    ])('a run ends where the next id %s', (_, which, startOf) => {
      for (const edge of EDGES) {
        const stage = setUpStage(backend, alphas, END - 1)
        stage.bindRun(range(1, edge), 0, 1)
        stage.bindRun(range(edge, END), which, startOf(edge))
        stage.expectRightFrames(`split at id ${edge}`)
      }
    })

    test.each([
      ['moves within its mesh', (stage, run) => stage.bindRun(run, 0, END)],
      ['is also bound to a second mesh', (stage, run) => stage.bindRun(run, 1, run[0])],
      ['is reversed', (stage, run) => stage.bindRun(run.toReversed(), 0, run[0])],
      ['is unbound', (stage, run) => run.forEach(stage.unbind)],
      ['is respawned without a binding', (stage, run) => run.forEach(stage.respawn)],
      [
        'moves to a second mesh',
        (stage, run) => {
          run.forEach(stage.unbind)
          stage.bindRun(run, 1, run[0])
        },
      ],
    ])('a part of an uploaded run %s, and comes back', (_, change) => {
      // prettier-ignore
      const parts = [[1, 64], [32, 64], [64, 96], [64, 128], [96, END], [48, 80], [63, 64], [64, 65], [70, 72]]
      for (const [start, end] of parts) {
        const stage = setUpRun()
        const part = range(start, end)
        change(stage, part)
        stage.expectRightFrames(`ids ${start} to ${end - 1} changed`)
        part.forEach(stage.unbind)
        stage.bindRun(part, 0, start)
        stage.expectRightFrames(`ids ${start} to ${end - 1} back`)
      }
    })

    test('one instance of a run is bound without alpha, and then with it again', () => {
      const stage = setUpRun(1)
      for (const eid of EDGES) {
        stage.bind(eid, 1, eid, false)
        stage.expectRightFrames(`id ${eid} opaque`)
        stage.bind(eid, 1, eid)
        stage.expectRightFrames(`id ${eid} as before`)
      }
    })

    test('only a part of a run changes color', () => {
      const stage = setUpRun()
      for (const edge of EDGES) {
        stage.expectRightFrames(`below id ${edge}`, range(1, edge))
        stage.expectRightFrames(`from id ${edge}`, range(edge, END))
      }
    })

    test('a run of thousands arrives whole, in order and shuffled', () => {
      const random = seededRandom()
      const ids = range(1, 4300)
      const stage = setUpStage(backend, alphas, ids.length)
      stage.bindRun(ids, 0, 5)
      stage.expectRightFrames('in order')
      const keys = ids.map(random)
      const shuffled = ids.toSorted((a, b) => keys[a - 1] - keys[b - 1])
      stage.bindRun(shuffled, 0, 5)
      stage.expectRightFrames('shuffled')
    })

    test('a random play of binding, moving, swap-removing and unbinding', () => {
      const random = seededRandom()
      const below = (limit) => Math.floor(random() * limit)
      const stage = setUpRun()
      function pickRun() {
        const step = [1, 32, 32][below(3)]
        const start = step * below(END / step)
        return range(Math.max(start, 1), Math.min(start + step * (1 + below(3)) + Number(start === 0), END))
      }
      function rebind(run, which, start) {
        run.forEach(stage.unbind)
        stage.bindRun(run, which, start)
      }
      function swapRemove(which) {
        const { holders } = stage.meshes[which]
        const indices = [...holders.keys()]
        const [gap, last] = [indices[below(indices.length)], Math.max(...indices)]
        if (!(gap < last)) return
        const newcomer = stage.respawn(holders.get(gap))
        stage.bind(holders.get(last), which, gap)
        stage.bind(newcomer, which, last)
      }
      const moves = [
        (which, run) => stage.bindRun(run, which, below(END)),
        (which, run) => rebind(run, which, below(END)),
        (which, run) => rebind(run, which, run[0]),
        (_, run) => run.forEach(stage.unbind),
        swapRemove,
        // Without this the play would soon have no long run left to break.
        (which) => rebind(range(1, END), which, 1),
      ]
      for (let turn = 0; turn < 150; turn++) {
        for (let left = 1 + below(2); left > 0; left--) moves[below(moves.length)](below(2), pickRun())
        stage.expectRightFrames(`turn ${turn}`, random() < 0.8 ? undefined : pickRun())
      }
    })
  })
})
