// Checks the list of effects against their folders, and lays out the bits of a recipe.
import { existsSync, readFileSync } from 'node:fs'
import { watchedColumnsOf } from '../components/storage/definition.ts'
import { SPACES } from '../src/spaces/index.ts'
import { Group } from '../components/surface-groups.ts'

/** A recipe is an i32 whose sign bit is select.ts's own. */
const RECIPE_BITS = 31
const RECIPE_FLAGS = ['Adjusted', 'Prepared', 'SameAlpha', 'Replaced']
/** The highest number in them stands for an unknown space. */
export const SPACE_BITS = Math.ceil(Math.log2(SPACES.length + 1))

/** What `kernel.as.ts` exports for each phase, surface part and variant. Its other exports are for JavaScript to call. */
const KERNEL_PARTS = {
  recolor: ['spaceFor', 'recolor'],
  multiply: ['multiply'],
  cover: ['cover'],
  firstPull: ['firstPull'],
  turn: ['turn'],
  secondLift: ['secondLift'],
  secondPull: ['secondPull'],
  rim: ['rim'],
  variant: ['variantOf', 'idsWithVariantOf'],
}
export const STEP_FUNCTIONS = Object.values(KERNEL_PARTS).flat()

/** The group of a surface that each part adds to. */
export const GROUPS = {
  firstPull: Group.FirstPull,
  turn: Group.Turn,
  secondPull: Group.SecondPull,
  multiply: Group.Factor,
  cover: Group.Cover,
  rim: Group.Rim,
  secondLift: Group.Rim,
}
/** A surface has no color to run a `recolor` step on, so these stand in for it. */
const RECOLOR_PARTS = ['firstPull', 'turn', 'secondPull']

export const has = (effect, part) =>
  part === 'variant' ? effect.variantBits > 0 : part in { ...effect.steps, ...effect.surface }

export function readKernelExports(folder, { name }) {
  const text = readFileSync(new URL(`${name}/kernel.as.ts`, folder), 'utf8')
  const found = text.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm)
  return Array.from(found, ([, name, parameters, result]) => ({ name, parameters, result }))
}

function checkDefinition(definition, fail) {
  const { name, columns, defaults, highest, nonNegative, unbounded, unwatched, adjustable, rare } = definition
  const lists = [nonNegative, unbounded, unwatched, adjustable, rare].filter(Array.isArray)
  for (const column of [...Object.keys({ ...defaults, ...highest }), ...lists.flat()])
    if (!(column in columns)) fail(`has a component, ${name}, that names "${column}" but has no such column`)
}

/** Throws unless the effect is whole, and its two backends have the same steps. */
export function checkEffect(folder, effect) {
  const fail = (fault) => {
    throw new Error(`The effect "${effect.name}" ${fault}`)
  }
  for (const file of ['kernel.as.ts', 'overlay.ts'])
    if (!existsSync(new URL(`${effect.name}/${file}`, folder))) fail(`has no ${file} in its folder`)
  if (Object.keys(effect.steps).length === 0) fail('has no step')
  const exported = readKernelExports(folder, effect).map(({ name }) => name)
  for (const [part, names] of Object.entries(KERNEL_PARTS)) {
    for (const name of names) {
      if (has(effect, part) && !exported.includes(name)) fail(`must export ${name} from its kernel.as.ts`)
      if (!has(effect, part) && exported.includes(name))
        fail(`exports ${name} from its kernel.as.ts, but its index.ts names no ${part}`)
    }
  }
  if (has(effect, 'recolor') && !RECOLOR_PARTS.some((part) => has(effect, part)))
    fail(
      `would show nothing on a surface: give its index.ts a surface with one of ${RECOLOR_PARTS.join(', ')}`,
    )
  for (const definition of effect.components) checkDefinition(definition, fail)
  if (
    watchedColumnsOf(effect.components[0]).length === 0 &&
    !effect.resolvesEveryFrame &&
    !effect.findsDirectWrites
  )
    fail('would miss direct writes: watch a column of its first component, or set resolvesEveryFrame')
}

const phaseOf = (part) => ([...RECOLOR_PARTS, 'secondLift'].includes(part) ? 'recolor' : part)

/** The name of the recipe bit that a part of an effect goes by. */
export const bitOf = ({ name, stepSets }, part) =>
  stepSets?.[phaseOf(part)] ? `${name}_${phaseOf(part)}` : name

/** The set of the ids that have a part of an effect, as the kernel names it. */
export const setOf = ({ components, stepSets }, part) =>
  `${components[0].name}.${stepSets?.[phaseOf(part)] ?? 'table'}`

/** Each bit's name, its effect's table and the set of the ids that have it. */
export const listBits = (effects) =>
  effects.flatMap((effect) => {
    const table = effect.components[0].name
    const parts = Object.keys(KERNEL_PARTS).filter((part) => has(effect, part) && !effect.surface?.[part])
    const sets = new Map(parts.map((part) => [bitOf(effect, part), setOf(effect, part)]))
    return Array.from(sets, ([name, set]) => ({ name, table, set }))
  })

/** The bits of a recipe, as the kernel's namespaces, and how many are left. Throws if they overflow. */
export function layOutRecipe(effects) {
  let next = 0
  const take = (count) => (next += count) - count
  const Effect = Object.fromEntries(listBits(effects).map(({ name }) => [name, 2 ** take(1)]))
  const maskOf = (test, part) =>
    effects.filter(test).reduce((mask, effect) => mask + Effect[bitOf(effect, part)], 0)
  const Recipe = {
    ...Object.fromEntries(RECIPE_FLAGS.map((flag) => [flag, 2 ** take(1)])),
    BaseShift: take(SPACE_BITS),
    Recolors: maskOf((effect) => has(effect, 'recolor'), 'recolor'),
    Multiplies: maskOf((effect) => has(effect, 'multiply'), 'multiply'),
    Covers: maskOf((effect) => has(effect, 'cover'), 'cover'),
    RecolorsAlpha: maskOf((effect) => effect.recolorsAlpha, 'recolor'),
    EveryFrame: maskOf((effect) => effect.resolvesEveryFrame),
  }
  const varying = effects.filter((effect) => has(effect, 'variant'))
  const VariantShift = Object.fromEntries(varying.map(({ name, variantBits }) => [name, take(variantBits)]))
  if (next > RECIPE_BITS)
    throw new Error(`The effects need ${next} bits of a recipe, which has ${RECIPE_BITS}`)
  return { namespaces: { Effect, Recipe, VariantShift }, spareBits: RECIPE_BITS - next }
}
