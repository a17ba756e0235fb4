import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'

const source = readFileSync(
  join(dirname(createRequire(import.meta.url).resolve('bitecs')), 'index.mjs'),
  'utf8',
)
const folder = mkdtempSync(join(tmpdir(), 'bitecs-'))
let copies = 0
afterAll(() => rmSync(folder, { recursive: true }))

/** Loads the package anew, on a copy of bitECS's build with these replacements. */
async function loadWith(...edits) {
  let code = source.replace(/^.*sourceMappingURL.*/m, '')
  for (const [before, after] of edits) {
    expect(code).toContain(before)
    code = code.replaceAll(before, after)
  }
  const file = join(folder, `${copies++}.mjs`)
  writeFileSync(file, code)
  const bitecs = await import(file)
  vi.resetModules()
  vi.doMock('bitecs', () => bitecs)
  return { ...bitecs, ...(await import('../../../systems/plugin/plugin.ts')) }
}

test.each(
  Object.entries({
    'inlines query.has for a removal': [
      ['const has = query2.has(eid);', 'const has = query2.dense[query2.sparse[eid]] === eid;'],
    ],
    'inlines query.has for an addition': [
      ['if (query2.has(eid)) return;', 'if (query2.dense[query2.sparse[eid]] === eid) return;'],
    ],
    'tells of removals only when it commits them': [
      ['query2.removeObservable.notify(eid);', ''],
      ['query2.remove(eid);', 'query2.remove(eid); query2.removeObservable.notify(eid);'],
    ],
    "clears an entity's masks before it tells the queries": [
      [
        'for (const query2 of ctx.queries) {',
        'for (const masks of ctx.entityMasks) masks[currentEid] = 0; for (const query2 of ctx.queries) {',
      ],
    ],
    'renames the masks': [['entityMasks', 'masksByGeneration']],
    'renames the observables of a query': [['addObservable', 'onAdded']],
    'renames the observables of a component': [['setObservable', 'onSetting']],
    'renames the components of a query': [['allComponents', 'named']],
    "reuses the set of an id's components": [
      ['ctx.entityComponents.delete(currentEid);', 'ctx.entityComponents.get(currentEid).clear();'],
      ['ctx.entityComponents.set(eid,', 'if (!ctx.entityComponents.has(eid)) ctx.entityComponents.set(eid,'],
    ],
    'copies inherited data': [
      ['setObservable.notify(baseEid, data)', 'setObservable.notify(baseEid, { ...data })'],
    ],
    'empties its maps on a reset': [
      ['ctx.componentMap = /* @__PURE__ */ new Map();', 'ctx.componentMap.clear();'],
    ],
  }),
)('a bitECS that %s is refused each time, with the cure', async (_, edits) => {
  const { createWorld, createColorPlugin, getWorldComponents } = await loadWith(...edits)
  const world = createWorld()
  for (let i = 0; i < 2; i++)
    expect(() => createColorPlugin(world)).toThrow(/bitECS's internals.*install bitecs@0\.4\.0/)
  expect(getWorldComponents(world)).toEqual([])
})

test('a bitECS with a harmless change is checked once, and works', async () => {
  const { createWorld, addEntity, createColorPlugin, resets } = await loadWith([
    'var resetWorld = (world) => {',
    'export const resets = []; var resetWorld = (world) => { resets.push(world);',
  ])
  expect(resets).toHaveLength(0)
  for (const backend of ['simd', 'scalar']) {
    const world = createWorld()
    const colors = createColorPlugin(world, { backend })
    const eid = addEntity(world)
    colors.tint(eid, 'red')
    colors.update(0)
    expect(colors.shown(eid).toHex()).toBe('#ff0000')
  }
  expect(resets).toHaveLength(1)
})
