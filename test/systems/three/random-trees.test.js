import { removeEntity } from 'bitecs'
import { Color } from 'bitecs-color'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { playTree } from '../../support/tree/play-tree.js'
import { planSteps, START } from '../../support/tree/steps.js'
import { BACKENDS } from '../../support/worlds.js'
import { setUpUploader, uniformsOf } from './support.js'

const SEED = Number(process.env.SEED ?? 2026)
const [BASE, COVER] = [0, 5]

const round = (values) => [...values].slice(0, 3).map((value) => Math.round(value * 1e3) / 1e3 + 0)

/** What a mesh would be drawn with. A surface keeps its fade from `opacity`. */
function readMesh({ material }) {
  const { uuid, color, emissive, map, visible, transparent, opacity, flashFill } = material
  const values = uniformsOf({ material }).surfaceValues?.value
  const isFlashing = values ? values[COVER].w === 1 : flashFill?.w === 0
  return {
    uuid,
    isSurface: !!values,
    color: round(values ? values[BASE].clone().multiply(new THREE.Vector4(...color, 1)) : color),
    emissive: round(emissive),
    map: map?.userData.gray ?? null,
    flash: isFlashing ? round(values?.[COVER] ?? flashFill) : null,
    visible,
    transparent,
    opacity,
  }
}

function expectedOf({ isSurface, color, emissive, map, flash, alpha }, uuid) {
  const fade = { visible: alpha > 0, transparent: alpha < 1, opacity: isSurface ? 1 : alpha }
  return { uuid, isSurface, color: round(color), emissive: round(emissive), map, flash, ...fade }
}

describe.each(BACKENDS)('a tree of models on %s', (backend) => {
  it('shows what a plain model of the rules does, through random binds, edits, clones and moves', () => {
    for (let seed = SEED; seed < SEED + 50; seed++) {
      const { steps, frames } = planSteps(seed, 120)
      const game = setUpUploader(backend)
      const stage = { ...game, THREE, Color, scene: new THREE.Scene() }
      stage.remove = (eid) => removeEntity(game.world, eid)
      const seen = playTree(stage, { start: START, steps }, (meshes) => meshes.map(readMesh))
      // Each material of the model stands for one real material, from first to last.
      const uuids = new Map()
      frames.forEach(({ step, looks }, frame) => {
        const expected = looks.map((look, i) => {
          const { uuid } = seen[frame][i]
          if (!uuids.has(look.id)) uuids.set(look.id, [...uuids.values()].includes(uuid) ? 'a new one' : uuid)
          return expectedOf(look, uuids.get(look.id))
        })
        if (JSON.stringify(seen[frame]) === JSON.stringify(expected)) return
        expect(seen[frame], `seed ${seed}: ${JSON.stringify(steps.slice(0, step))}`).toEqual(expected)
      })
      expect(seen).toHaveLength(frames.length)
      game.colors.dispose()
    }
  })
})
