import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { listApi, LISTING } from '../../scripts/list-api.mjs'

test('the public API is the one in public-api.txt; `npm run api` records a change that is meant', () => {
  expect(listApi()).toBe(readFileSync(LISTING, 'utf8'))
})

test('no public type is any', () => {
  expect(listApi().match(/.*\bany\b.*/g)).toBeNull()
})
