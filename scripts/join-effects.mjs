// Writes the code that joins the effects' kernel steps, surface parts, systems and overlays.
import { bitOf, GROUPS, has, listBits, readKernelExports, setOf, STEP_FUNCTIONS } from './effect-parts.mjs'

const groupsOf = (effect) =>
  Object.entries(GROUPS).reduce((mask, [part, group]) => mask | (has(effect, part) << group), 0)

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
  const holdersOf = (effect, part) => `${effect.components[0].name}.table, ${setOf(effect, part)}`
  const runParts = (parts) =>
    effects.flatMap((effect) =>
      parts
        .filter((part) => has(effect, part))
        .map(
          (part) => `  if (group === ${GROUPS[part]} && beginPart(${holdersOf(effect, part)}, rows)) {
    ${effect.name}Steps.${part}()
    endPart(rows)
    hasAdded = true
  }`,
        ),
    )
  const adder = (name, parts) => `export function ${name}(group: i32, rows: usize): bool {
  let hasAdded = false
${runParts(parts).join('\n')}
  return hasAdded
}`
  const firstParts = Object.keys(GROUPS).filter((part) => part !== 'secondLift')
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

${adder('addToSurface', firstParts)}

${adder('addSecondLifts', ['secondLift'])}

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
