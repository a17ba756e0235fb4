// Puts a screen into a pipeline's shader. glsl-screen.ts has the same for WebGLRenderer, with the reasons.
import {
  colorSpaceToWorking,
  float,
  Fn,
  If,
  mix,
  texture,
  uniform,
  vec4,
  workingToColorSpace,
} from 'three/tsl'
import { FLAT_RIM, Group, MatchGroup } from '../../../components/surface-groups.ts'
import { isOpaque, outputSpaceOf } from '../compat/passes.ts'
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
      const share = groups[Group.Cover].w.toVar()
      pixel.assign(share.lessThan(1).select(pixel, vec4(0)))
      const alpha = isOpaque(screen.pass) ? float(1) : pixel.a
      const weight = alpha.max(greatest(pixel.rgb)).clamp(1e-6, 1).toVar()
      const texel = vec4(colorSpaceToWorking(vec4(pixel.rgb.div(weight), 1), space) as never).rgb.toVar()
      const rgb = steps.cover(steps.color(texel).mul(weight)).toVar()
      const covered = mix(weight, 1, share).toVar()
      const lit = greatest(rgb).clamp(covered, 1).toVar()
      const shown = vec4(workingToColorSpace(vec4(rgb.div(lit), 1), space) as never)
      pixel.assign(vec4(shown.rgb.mul(lit), mix(pixel.a, 1, share).add(lit).sub(covered)))
    })
    return pixel
  })()
}
