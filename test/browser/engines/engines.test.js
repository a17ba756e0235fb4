import { readFileSync } from 'node:fs'
import { clampRgb, oklch, rgb } from 'culori'
import { beforeAll, expect, it } from 'vitest'
import { describeIfFound } from '../../support/describe-if-found.js'
import { expectReadmeSamples, IMPORT_MAP_PAGE, README_EXAMPLE } from '../../support/readme-example.js'
import { serveSite } from '../../support/site.js'
import { FRAME_TOLERANCE } from '../../support/worlds.js'
import { BLACK, expectPixels, RED, STEEL_BLUE, WHITE } from '../three/renderers.js'
import { ENGINES, problemOf, visit } from './launch.js'

const read = (name) => readFileSync(new URL(name, import.meta.url))
const FILES = {
  '/': IMPORT_MAP_PAGE,
  '/main.js': read('main.js'),
  '/checks.js': read('checks.js'),
  '/readme.js': README_EXAMPLE,
}

/** A visit takes seconds. This much is for a machine that is busy with other tests. */
const PATIENCE = 120

async function runChecks(engine) {
  const site = await serveSite(FILES)
  return visit(engine, site.url, site.posted, PATIENCE).finally(site.close)
}

for (const engine of ENGINES) {
  describeIfFound(problemOf(engine), `in ${engine.name}`, () => {
    let results

    beforeAll(
      async () => {
        // A browser that never reports gets a second start. One that reports wrong results does not.
        results = await runChecks(engine).catch((error) => {
          console.warn(error)
          return runChecks(engine)
        })
        expect(results.problems).toEqual([])
      },
      3 * PATIENCE * 1000,
    )

    it("the README's example runs on the kernel", () => expectReadmeSamples(results.readme))

    it('instances show their alpha', () => {
      expectPixels(results.instanceAlpha, [
        [RED, [0, 153, 0], BLACK],
        [[51, 0, 0], [0, 153, 0], BLACK],
      ])
    })

    it('a flash fills a textured model, and no other', () => {
      expectPixels(results.flash, [
        [WHITE, [70, 0, 0], STEEL_BLUE],
        [STEEL_BLUE, [70, 0, 0], STEEL_BLUE],
      ])
    })

    it("a hue shift turns a surface's texels", () => {
      const brick = [200, 30, 30]
      const turned = (degrees) => {
        const color = oklch(`rgb(${brick.join(' ')})`)
        const { r, g, b } = clampRgb(rgb({ ...color, h: color.h + degrees }))
        return [r, g, b].map((channel) => Math.round(channel * 255))
      }
      expectPixels(
        results.surface,
        [
          [brick, brick, brick],
          [turned(120), turned(-90), brick],
        ],
        3,
      )
    })

    it('paint and a swap recolor a texel', () => {
      expectPixels(results.recolor, [[65, 105, 225], STEEL_BLUE, [200, 30, 30]], 1)
    })

    it('the overlay lists and explains an entity', () => {
      expect(results.overlay).toEqual({ name: 'Gem', stepColors: ['#ff0000', '#00ff00'], isStyled: true })
    })

    it('the two backends agree', () => {
      const [simd, scalar] = results.backends
      expect([simd.backend, scalar.backend]).toEqual(['simd', 'scalar'])
      expect(new Set(simd.shown).size).toBeGreaterThan(2000)
      const errors = simd.shown.map((value, i) => Math.abs(value - scalar.shown[i]))
      expect(Math.max(...errors)).toBeLessThan(FRAME_TOLERANCE)
    })
  })
}
