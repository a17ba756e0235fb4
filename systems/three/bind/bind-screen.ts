import type { Vector4 } from 'three'
import { Group, GROUP_COUNT, MatchGroup, NEUTRAL } from '../../../components/surface-groups.ts'
import { refuse } from '../../../src/checks.ts'
import { warn } from '../../plugin/warnings.ts'
import { isSkipped, materialOfPass, type Pass } from '../compat/passes.ts'
import { screenOf, showScreen } from '../screen/show-screen.ts'
import { viewOwnColors } from '../screen/view-colors.ts'
import { ModelSurface, type ModelSurfaces } from '../surface/model-surfaces.ts'
import type { Screen } from '../surface/surface.ts'
import type { Surfaces } from '../surface/surfaces.ts'
import type { Uploader } from '../uploader-types.ts'
import type { Links } from '../write/links.ts'
import { createTarget } from '../write/target.ts'

const ACCEPTED =
  "three's OutputPass or ShaderPass, an EffectPass of the postprocessing package, or a RenderPipeline that is not a direct one"

function changesPixels({ x, y, z, w }: Vector4, group: number): boolean {
  if (group >= GROUP_COUNT) return group >= MatchGroup.Lists && w > 0
  const neutral = NEUTRAL[group]
  return (
    x !== neutral[0] || y !== neutral[1] || z !== neutral[2] || (group !== Group.Base && w !== neutral[3])
  )
}

/** `bindScreen`: all that a post-processing pass draws. */
export function createScreenBinder(
  links: Links,
  surfaces: Surfaces,
  models: ModelSurfaces,
): Uploader['bindScreen'] {
  const { parts } = surfaces

  return (eid, given) => {
    const pass = given as Pass
    let material = materialOfPass(pass) ?? refuse('pass', ACCEPTED, pass)
    if (pass.isRenderPipeline && !surfaces.nodes)
      throw new Error(
        "A RenderPipeline needs the createUploader of 'bitecs-color/webgpu', but this one is from 'bitecs-color/three'",
      )
    const earlier = screenOf(material)
    if (earlier?.eid === eid && earlier.pass === pass && earlier.surface.shading === surfaces) return

    const model = new ModelSurface()
    const describe = (): Screen['surface'] => models.describe(model, undefined, undefined)
    const screen: Screen = {
      eid,
      pass,
      surface: describe(),
      isActive: false,
      unbind: () => links.remove(eid, target),
    }
    let hasWarned = false

    function attach(): void {
      screenOf(material)?.unbind()
      showScreen(material, screen)
    }

    const target = createTarget({
      prepare(isUpload) {
        const current = materialOfPass(pass)
        if (isUpload && current && current !== material) {
          showScreen(material)
          material = current
          attach()
        }
        if (hasWarned || !isSkipped(pass)) return
        hasWarned = true
        warn(
          'bindScreen shows nothing on an EffectPass that has no effects, unless it is the last pass: bind another',
        )
      },
      write() {
        const { view } = parts
        if (view?.replace) parts.view = undefined
        models.write(model, eid)
        parts.view = view
        if (view?.matrix) viewOwnColors(model.values, view.matrix)
      },
      finish() {
        screen.isActive = model.values.some(changesPixels)
        if (models.pairsOf(model) === screen.surface.pairs) return
        screen.surface = describe()
        showScreen(material, screen)
      },
      release() {
        showScreen(material)
        models.release(model)
      },
    })
    attach()
    links.add(eid, target)
    surfaces.changes.watch(eid)
  }
}
