import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { listApi, LISTING } from '../../scripts/list-api.mjs'
import { readEntries } from '../../scripts/declarations.mjs'
import { listUndocumented, REFERENCE, writeReference } from '../../scripts/reference.mjs'

test('the public API is the one in public-api.txt; `npm run api` records a change that is meant', () => {
  expect(listApi()).toBe(readFileSync(LISTING, 'utf8'))
})

test('no public type is any', () => {
  expect(listApi().match(/.*\bany\b.*/g)).toBeNull()
})

test('the API reference is that of the build; `npm run api` rewrites it', () => {
  expect(writeReference()).toBe(readFileSync(REFERENCE, 'utf8'))
})

test('the build finds an export, a component and a column without TSDoc', () => {
  const entries = readEntries()
  const partsOf = (wanted) => entries[0].declarations.find(({ name }) => name === wanted).parts
  for (const part of [...partsOf('Gradient'), ...partsOf('Tint')]) part.comment = ''
  partsOf('HueShift')[0].code = partsOf('HueShift')[0].code.replace(/\/\*\*.*\*\//, '')
  expect(new Set(listUndocumented(entries))).toEqual(new Set(['Gradient', 'Tint', 'HueShift.degrees']))
})
