import { it } from 'vitest'
import { IS_FULL } from '../../support/full.js'
import { playTree } from '../../support/tree/play-tree.js'
import { planSteps, START } from '../../support/tree/steps.js'
import { BLACK, describeRenderers, encode, expectPixels } from './renderers.js'

const SEED = Number(process.env.SEED ?? 2026)
const CELLS = 12

const PLAY_ON_STAGE = `(stage, plan) => {
  stage.scene.add(new stage.THREE.AmbientLight('white', Math.PI))
  return (${String(playTree)})(stage, plan, () => stage.look(${CELLS}))
}`

describeRenderers(
  'a tree of models',
  ({ play, isWebGL }) => {
    const blend = (linear, alpha) =>
      isWebGL ? encode(Math.min(linear, 1)) * alpha : encode(Math.min(linear * alpha, 1))

    function pixelOf({ color, map, emissive, flash, alpha }) {
      const lit = flash ?? color.map((value, i) => value * (map ?? 1) + emissive[i])
      return lit.map((linear) => blend(linear, alpha))
    }

    it.each(IS_FULL ? [0, 1, 2, 3] : [0])(
      'is drawn as a plain model of the rules says, in random play %i',
      async (round) => {
        const { steps, frames } = planSteps(SEED + round, 160)
        const shots = await play(PLAY_ON_STAGE, { start: START, steps })
        const expected = frames.map(({ looks }) =>
          Array.from({ length: CELLS }, (_, cell) => {
            const look = looks.find((each) => each.isDrawn && each.cell === cell)
            return look ? pixelOf(look) : BLACK
          }),
        )
        expectPixels(shots, expected)
      },
    )
  },
  { hasSurfaces: true, isNewestOnly: true },
)
