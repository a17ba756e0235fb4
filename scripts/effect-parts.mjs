// Checks the list of effects against their folders, and writes the code that joins their kernel steps and overlays.
import { existsSync, readFileSync } from 'node:fs'
import { watchedColumnsOf } from '../components/storage/definition.ts'
import { SPACES } from '../src/spaces/index.ts'
import { Group } from '../components/surface-groups.ts'

/** A recipe is an i32 whose sign bit is select.ts's own. */
const RECIPE_BITS = 31
const RECIPE_FLAGS = ['Adjusted', 'Prepared', 'SameAlpha']
/** The highest number in them stands for an unknown space. */
export const SPACE_BITS = Math.ceil(Math.log2(SPACES.length + 1))

/** What `kernel.as.ts` exports for each phase, surface part and variant. Its other exports are for JavaScript to call. */
const KERNEL_PARTS = {
  recolor: ['spaceFor', 'recolor'],
  multiply: ['multiply'],
  cover: ['cover'],
  firstPull: ['firstPull'],
  turn: ['turn'],
  secondPull: ['secondPull'],
  variant: ['variantOf', 'idsWithVariantOf'],
}
const STEP_FUNCTIONS = Object.values(KERNEL_PARTS).flat()

/** The group of a surface that each part adds to. */
const GROUPS = {
  firstPull: Group.FirstPull,
  turn: Group.Turn,
  secondPull: Group.SecondPull,
  multiply: Group.Factor,
  cover: Group.Cover,
}
/** A surface has no color to run a `recolor` step on, so these stand in for it. */
const RECOLOR_PARTS = ['firstPull', 'turn', 'secondPull']

const has = (effect, part) =>
  part === 'variant' ? effect.variantBits > 0 : part in { ...effect.steps, ...effect.surface }

const groupsOf = (effect) =>
  Object.entries(GROUPS).reduce((mask, [part, group]) => mask | (has(effect, part) << group), 0)

function readKernelExports(folder, { name }) {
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

/** The name of the recipe bit that a part of an effect goes by. */
function bitOf({ name, stepSets }, part) {
  const phase = RECOLOR_PARTS.includes(part) ? 'recolor' : part
  return stepSets?.[phase] ? `${name}_${phase}` : name
}

/** Each bit's name, its effect's table and the set of the ids that have it. */
const listBits = (effects) =>
  effects.flatMap((effect) => {
    const table = effect.components[0].name
    const parts = Object.keys(KERNEL_PARTS).filter(
      (part) => has(effect, part) && !RECOLOR_PARTS.includes(part),
    )
    const sets = new Map(parts.map((part) => [bitOf(effect, part), effect.stepSets?.[part] ?? 'table']))
    return Array.from(sets, ([name, set]) => ({ name, table, set: `${table}.${set}` }))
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

/** AssemblyScript that gives the groups of a surface that a table's columns add to. */
export const declareGroupsOf = (effects) => `export function groupsOf(table: i32): i32 {
${effects.map((effect) => `  if (table === ${effect.components[0].name}.table) return ${groupsOf(effect)}`).join('\n')}
  return 0
}`

const systemsOf = (folder, effect) =>
  readKernelExports(folder, effect).filter(({ name }) => !STEP_FUNCTIONS.includes(name))

const kernelFile = ({ name }) => `'../../../effects/${name}/kernel.as'`

/** AssemblyScript that runs the steps of a recipe in their order. */
export function joinKernelSteps(effects) {
  const each = (part, statement) =>
    effects
      .filter((effect) => has(effect, part))
      .map(
        (effect) =>
          `  if (recipe & Effect.${bitOf(effect, part)}) ${statement(`${effect.name}Steps`, effect.name)}`,
      )
      .join('\n')
  const bits = listBits(effects)
  const holdersOf = (effect, part) => {
    const { table, set } = bits.find(({ name }) => name === bitOf(effect, part))
    return `${table}.table, ${set}`
  }
  const surfaceParts = effects.flatMap((effect) =>
    Object.entries(GROUPS)
      .filter(([part]) => has(effect, part))
      .map(
        ([part, group]) => `  if (group === ${group} && beginPart(${holdersOf(effect, part)}, rows)) {
    ${effect.name}Steps.${part}()
    endPart(rows)
  }`,
      ),
  )
  const lights = effects.filter(({ addsLight }) => addsLight)
  const tables = effects.map(({ components }) => components[0].name)
  return `${effects.map((effect) => `import * as ${effect.name}Steps from ${kernelFile(effect)}`).join('\n')}
import { convert } from '../convert'
import { withVariant } from '../recipe'
import { addHolders, beginPart, endPart } from '../surface-parts'
import { Effect, Space, VariantShift, WHOLE_BLOCK, ${tables.join(', ')} } from './contract'

export const EFFECT_COUNT = ${bits.length}
export const EFFECT_TABLES: usize = memory.data<i32>([${bits.map(({ table }) => `${table}.table`).join(', ')}])
export const EFFECT_SETS: usize = memory.data<i32>([${bits.map(({ set }) => set).join(', ')}])

export function addVariants(recipe: i32, id: i32): i32 {
${each('variant', (steps, name) => `recipe = withVariant(recipe, ${steps}.variantOf(id), VariantShift.${name})`)}
  return recipe
}

export function idsWithVariantsOf(id: i32, recipe: i32): i32 {
  let ids = WHOLE_BLOCK
${each('variant', (steps) => `ids &= ${steps}.idsWithVariantOf(id)`)}
  return ids
}

export function firstSpaceOf(base: i32, recipe: i32): i32 {
${each('recolor', (steps) => `return ${steps}.spaceFor(base, recipe)`)}
  return Space.LinearRgba
}

function moveTo(wanted: i32, space: i32): i32 {
  convert(space, wanted)
  return wanted
}

export function recolor(space: i32, recipe: i32): i32 {
${each('recolor', (steps) => `space = ${steps}.recolor(moveTo(${steps}.spaceFor(space, recipe), space), recipe)`)}
  return space
}

export function multiply(recipe: i32): void {
${each('multiply', (steps) => `${steps}.multiply()`)}
}

export function cover(recipe: i32): void {
${each('cover', (steps) => `${steps}.cover()`)}
}

export function addToSurface(group: i32, rows: usize): void {
${surfaceParts.join('\n')}
}

export function addLightHolders(masks: usize): void {
${lights.map((effect) => `  addHolders(${holdersOf(effect, 'cover')}, masks)`).join('\n')}
}`
}

/** AssemblyScript that exports the effects' systems, and the TypeScript that describes them. */
export function joinKernelSystems(folder, effects) {
  const systems = effects.flatMap((effect) =>
    systemsOf(folder, effect).map((system) => ({ ...system, effect })),
  )
  const signatures = systems.map(
    ({ name, parameters, result }) =>
      `  ${name}(${parameters.replace(/: \w+/g, ': number')}): ${result === 'void' ? result : 'number'}`,
  )
  return {
    exports: systems.map(({ name, effect }) => `export { ${name} } from ${kernelFile(effect)}`).join('\n'),
    types: `export interface EffectExports {\n${signatures.join('\n')}\n}`,
  }
}

/** The overlay's own list, which keeps it out of the bundles of games that do not use it. */
export function joinOverlays(effects) {
  return `${effects.map(({ name }) => `import { overlay as ${name} } from '../../effects/${name}/overlay.ts'`).join('\n')}
import type { EffectOverlay } from '../facts/fields.ts'

export const OVERLAYS: readonly EffectOverlay[] = [${effects.map(({ name }) => name).join(', ')}]`
}
