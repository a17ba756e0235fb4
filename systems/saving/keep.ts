import { ColorGradient } from '../../components/color-gradient.ts'
import { ColorLayers } from '../../components/color-layers.ts'
import { ColorTween } from '../../components/tweens.ts'
import { refuse } from '../../src/checks.ts'
import type { EcsComponent } from '../ecs/ecs-component.ts'
import { ColorLayer } from '../effects/layers/color-layer.ts'
import type { Parts } from '../parts.ts'

/** What belongs to the receiver, and so stays as it is. */
export interface Kept {
  readonly components: ReadonlySet<EcsComponent>
  /** None if their whole component is kept. */
  readonly layers: readonly ColorLayer[]
}

const isLayer = (item: unknown): item is ColorLayer => item instanceof ColorLayer

export function readKeep({ ecs, tweens }: Parts, keep: readonly object[]): Kept {
  if (!Array.isArray(keep)) refuse('keep', 'an array of components and layers', keep)
  const components = new Set<EcsComponent>()
  for (const item of keep as readonly object[]) {
    if (isLayer(item)) continue
    components.add(
      ecs.components.find(({ table }) => table.component === item) ??
        refuse('An item of keep', "a ColorLayer or an object from this plugin's components", item),
    )
  }
  // A value that is kept must not be driven by the sender.
  for (const { kind } of tweens.all) if (components.has(kind.driven)) components.add(kind.component)
  const baseDrivers: EcsComponent[] = [ecs.componentOf(ColorTween), ecs.componentOf(ColorGradient)]
  if (baseDrivers.some((driver) => components.has(driver)))
    for (const driver of baseDrivers) components.add(driver)
  return { components, layers: components.has(ecs.componentOf(ColorLayers)) ? [] : keep.filter(isLayer) }
}
