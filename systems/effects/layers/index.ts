import { ColorLayers } from '../../../components/color-layers.ts'
import { refuse } from '../../../src/checks.ts'
import { wantsInUse } from '../../options.ts'
import type { Effect, Installed } from '../effect.ts'
import type { Parts } from '../../parts.ts'
import type { ColorLayer, LayerCalls, LayerRuntime } from './color-layer.ts'
import { createCoverStep, createMultiplyStep, createRecolorStep } from './step.ts'
import { surface } from './surface.ts'

export interface LayersApi {
  components: [typeof ColorLayers]
  calls: LayerCalls
  systems: 'layers'
  savedSince: 2
}

/** The code that runs layers comes with the first `ColorLayer`, so a game without one bundles and runs none of it. */
function install(parts: Parts): Installed<LayersApi> {
  let runtime: LayerRuntime | undefined
  const isLayer = (value: unknown): value is ColorLayer =>
    typeof (value as ColorLayer | undefined)?.install === 'function'

  function runtimeFor(layer: ColorLayer): LayerRuntime {
    parts.ecs.sync()
    if (!isLayer(layer)) refuse('layer', 'a ColorLayer, as from new ColorLayer(options)', layer)
    return (runtime ??= layer.install(parts))
  }

  parts.hooks.finishedFinders.push((key) => (isLayer(key) ? runtimeFor(key).finished(key) : undefined))
  return {
    calls: {
      playLayer: (entities, layer, options) => runtimeFor(layer).playLayer(entities, layer, options),
      stopLayer: (entities, layer) => runtimeFor(layer).stopLayer(entities, layer),
      hasLayer: (eid, layer) => runtimeFor(layer).hasLayer(eid, layer),
      addLayer: (layer) => runtimeFor(layer).addLayer(layer),
      layers(options) {
        const inUse = wantsInUse(options)
        parts.ecs.sync()
        return runtime?.layers({ inUse }) ?? []
      },
    },
    systems: { layers: () => runtime?.run() },
  }
}

export const layers: Effect<LayersApi> = {
  name: 'layers',
  components: [ColorLayers],
  savedSince: 2,
  steps: { recolor: createRecolorStep, multiply: createMultiplyStep, cover: createCoverStep },
  surface,
  stepSets: { recolor: 'recolored', multiply: 'multiplied', cover: 'covered', rim: 'rimmed' },
  baseSet: 'swapping',
  addsLight: true,
  findsDirectWrites: true,
  install,
}
