// Puts a screen into a pipeline's shader. glsl-screen.ts has the same for WebGLRenderer, with the reasons.
import { colorSpaceToWorking, float, Fn, If, texture, uniform, vec4, workingToColorSpace } from 'three/tsl'
import { FLAT_RIM, Group, MatchGroup } from '../../../components/surface-groups.ts'
import { outputSpaceOf } from '../compat/passes.ts'
import { matchTexel } from '../surface/tsl-match.ts'
import { greatest, type Vec3, type Vec4 } from '../surface/tsl-oklab.ts'
import { createPixelNodes } from '../surface/tsl.ts'
import type { Screen } from '../surface/surface.ts'

export function showScreenNodes(screen: Screen, drawn: Vec4): Vec4 {
  const { values, pairs, shading } = screen.surface
  const space = outputSpaceOf(screen.pass)
  const groups: Vec4[] = values.map((value) => uniform(value))
  const table = pairs && texture(pairs.texture)
  const isActive = uniform(0).onObjectUpdate(() => {
    if (table) table.value = pairs.texture
    return +screen.isActive
  })

  function based(texel: Vec3): Vec3 {
    const base = groups[Group.Base].rgb.toVar()
    if (!table) return texel.mul(base)
    return matchTexel(texel, {
      lists: groups.slice(MatchGroup.Lists).map((list) => list.toVar()),
      readPair: (at) => table.load(at),
      paint: undefined,
      painted: float(0),
      base,
      mask: undefined,
      output: shading.output,
    }).mul(base)
  }

  const steps = createPixelNodes({
    values: groups,
    based,
    edge: float(FLAT_RIM),
    view: undefined,
    shading,
    neutral: undefined,
  })
  return Fn(() => {
    const pixel = vec4(drawn).toVar()
    If(isActive.greaterThan(0), () => {
      const weight = pixel.a.max(greatest(pixel.rgb)).clamp(1e-6, 1).toVar()
      const texel = vec4(colorSpaceToWorking(vec4(pixel.rgb.div(weight), 1), space) as never).rgb.toVar()
      const shown = workingToColorSpace(vec4(steps.cover(steps.color(texel)), 1), space)
      pixel.rgb.assign(vec4(shown as never).rgb.mul(weight))
    })
    return pixel
  })()
}
