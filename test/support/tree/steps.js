import { seededRandom } from '../worlds.js'
import { PlainModel } from './plain-model.js'

const CELLS = 12

/** A scene with a knight (a group of body, hand and sword), a squad with one mesh, and a lone mesh. */
export const START = {
  entityCount: 5,
  colors: [
    [1, 1, 1],
    [0.5, 0.5, 0.25],
    [0.25, 0.5, 0.5],
  ],
  nodes: [
    { cell: 0 },
    { parent: 0, cell: 0 },
    { parent: 1, cell: 0, material: 0 },
    { parent: 2, cell: 1, material: 0 },
    { parent: 3, cell: 2, material: 1 },
    { parent: 0, cell: 0 },
    { parent: 5, cell: 3, material: 1 },
    { parent: 0, cell: 4, material: 2 },
  ],
}

/** The last entity only makes materials glow, and never flashes. */
const GLOW = START.entityCount - 1
const OPTIONS = [
  undefined,
  undefined,
  {},
  { surface: true },
  { fade: 'solid' },
  { surface: true, fade: 'solid' },
]

/** These may follow one another within a frame. */
const QUICK = ['bind', 'unbind', 'reparent', 'move', 'swap', 'cloneMesh']

/** Each gives the arguments of a step, or nothing if there is none to take. A kind comes as often as it is listed. */
function listKinds(model, random) {
  const pick = (list) => list[Math.floor(random() * list.length)]
  const below = (count) => Math.floor(random() * count)
  const color = () => [0, 0, 0].map(() => pick([0, 0.25, 0.5, 1]))
  const dim = () => color().map((value) => value / 4)
  const alpha = () => pick([1, 1, 0.5, 0.5, 0])
  const indices = (test) => [...model.nodes.keys()].filter(test)
  const mesh = () => pick(indices((i) => model.nodes[i].worn))
  const original = () => below(START.colors.length)
  const freeCell = () =>
    pick(
      [...Array(CELLS).keys()].filter((cell) => !model.nodes.some((node) => node.worn && node.cell === cell)),
    )
  const bind = () => ['bind', below(GLOW), pick(indices((i) => model.canBind(i))), pick(OPTIONS)]
  const recolor = () => ['recolor', below(GLOW + 1), color(), alpha()]
  function bindAgain() {
    const [index, binding] = pick([...model.bindings]) ?? []
    return binding && ['bind', binding.entity, index, pick(OPTIONS)]
  }
  function glow(index = mesh()) {
    const { original: source, binding } = model.nodes[index].worn
    // No rule says what becomes of a copy that has ended and is then bound.
    return ['glow', GLOW, index, random() < 0.7 || (!!source && !binding)]
  }
  function reparent() {
    const index = 1 + below(model.nodes.length - 1)
    return ['reparent', index, pick([null, 0, ...indices((i) => !model.isUnder(i, index))])]
  }
  // A bound color is its entity's to write.
  const change = ({ glow }) =>
    !glow && random() < 0.5 ? ['emissive', dim()] : ['map', pick([null, 0.5, 0.25])]
  const edit = (index = mesh()) => ['edit', index, ...change(model.nodes[index].worn)]
  const editOriginal = (material = pick(model.originals)) => [
    'editOriginal',
    material.id,
    ...pick([change(material), ['color', color()]]),
  ]
  return [
    ...[bind, bindAgain, recolor, reparent].flatMap((kind) => [kind, kind, kind]),
    () => ['unbind', below(GLOW + 1)],
    () => ['remove', below(GLOW + 1), color(), alpha()],
    () => ['flash', below(GLOW), color()],
    () => ['wait'],
    () => ['move', mesh(), freeCell()],
    () => ['swap', mesh(), original()],
    edit,
    edit,
    editOriginal,
    glow,
    () => model.looks().length < CELLS - 2 && ['cloneMesh', mesh(), below(model.nodes.length), freeCell()],
    () => ['cloneMaterial', mesh()],
  ]
}

/** Random steps for `playTree`, and what the plain model expects of each mesh at each step named `frame`. */
export function planSteps(seed, count) {
  const random = seededRandom(seed)
  const model = new PlainModel(START)
  const kinds = listKinds(model, random)
  const steps = []
  const frames = []
  function frame() {
    if (steps.at(-1)?.[0] === 'frame') return
    steps.push(['frame'])
    frames.push({ step: steps.length, looks: model.looks() })
  }
  while (steps.length < count) {
    const step = kinds[Math.floor(random() * kinds.length)]()
    if (!step) continue
    const [name, ...call] = step
    if (!QUICK.includes(name)) frame()
    model[name](...call)
    steps.push(call.at(-1) === undefined ? [name, ...call.slice(0, -1)] : step)
    if (!QUICK.includes(name) || random() < 0.5) frame()
  }
  frame()
  return { steps, frames }
}
