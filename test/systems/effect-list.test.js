import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { checkEffect, layOutRecipe } from '../../scripts/effect-parts.mjs'
import { EFFECTS } from '../../systems/effects/index.ts'

const hue = EFFECTS.find(({ name }) => name === 'hue')
const more = (count) => Array.from({ length: count }, (_, i) => ({ ...hue, name: `effect${i}` }))

describe('the bits of a recipe', () => {
  it('give each further effect a bit of its own, as long as any are spare', () => {
    const { namespaces, spareBits } = layOutRecipe(EFFECTS)
    const { Effect, Recipe } = layOutRecipe([...EFFECTS, ...more(spareBits)]).namespaces
    const bits = [...Object.values(Effect), Recipe.Adjusted, Recipe.Prepared, Recipe.SameAlpha]
    expect(new Set(bits).size).toBe(Object.keys(namespaces.Effect).length + spareBits + 3)
    expect(Math.max(...bits)).toBeLessThan(2 ** Recipe.BaseShift)
  })

  it('fail the build once they overflow', () => {
    const { spareBits } = layOutRecipe(EFFECTS)
    expect(layOutRecipe([...EFFECTS, ...more(spareBits)]).spareBits).toBe(0)
    expect(() => layOutRecipe([...EFFECTS, ...more(spareBits + 1)])).toThrow(/need 32 bits of a recipe/)
  })
})

describe('the build refuses an effect', () => {
  let folder
  const check = (effect) => () => checkEffect(pathToFileURL(`${folder}/`), effect)
  const withComponent = (fields) => ({ ...hue, components: [{ ...hue.components[0], ...fields }] })

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'bitecs-color-'))
    cpSync(new URL('../../systems/effects/hue', import.meta.url), join(folder, 'hue'), { recursive: true })
    expect(check(hue)).not.toThrow()
  })
  afterEach(() => rmSync(folder, { recursive: true }))

  it.each(['kernel.as.ts', 'overlay.ts'])('without its %s', (file) => {
    rmSync(join(folder, 'hue', file))
    expect(check(hue)).toThrow(`The effect "hue" has no ${file}`)
  })

  it.each(['spaceFor', 'recolor', 'turn'])('whose kernel lacks %s', (name) => {
    const file = join(folder, 'hue/kernel.as.ts')
    writeFileSync(file, readFileSync(file, 'utf8').replace(`export function ${name}`, `function ${name}`))
    expect(check(hue)).toThrow(`must export ${name}`)
  })

  it.each([
    [
      'with a step that only the scalar code has',
      { steps: { ...hue.steps, cover() {} } },
      /must export cover/,
    ],
    ['with a step that only the kernel has', { steps: { multiply() {} } }, /names no recolor/],
    ['with a surface part that only the kernel has', { surface: undefined }, /names no turn/],
    [
      'with one that only the scalar code has',
      { surface: { ...hue.surface, firstPull() {} } },
      /must export firstPull/,
    ],
    ['without a step', { steps: {} }, /has no step/],
    ['with variant bits that its kernel does not fill', { variantBits: 2 }, /must export variantOf/],
  ])('%s', (_, fields, message) => {
    expect(check({ ...hue, ...fields })).toThrow(message)
  })

  it('that would show nothing on a surface', () => {
    const file = join(folder, 'hue/kernel.as.ts')
    writeFileSync(file, readFileSync(file, 'utf8').replace('export function turn(', 'function turn('))
    expect(check({ ...hue, surface: undefined })).toThrow('would show nothing on a surface')
  })

  it('that misspells a column', () => {
    expect(check(withComponent({ unwatched: ['sped'] }))).toThrow(/names "sped" but has no such column/)
  })

  it('that would miss direct writes', () => {
    expect(check(withComponent({ unwatched: 'all' }))).toThrow(/would miss direct writes/)
  })
})
