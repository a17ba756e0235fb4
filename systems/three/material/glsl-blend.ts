// What a blend asks of a shader for WebGLRenderer, which blends colors after it has encoded them.
import type { Material } from 'three'
import { afterMain, isEncoded } from '../compat/glsl-internals.ts'
import { type Blend, HIDDEN_ALPHA } from './blending.ts'

/** The linear value that is blended as about `value`. A pure power, since it must carry over to a product. */
export const linearOf = (material: Material, value: number | string): string =>
  `pow(float(${value}), ${isEncoded(material)} ? 2.2 : 1.0)`

/** The neutral gray as a linear value. */
export const neutralCode = (material: Material, { neutral }: Blend): string | undefined =>
  neutral === undefined ? neutral : neutral % 1 ? linearOf(material, neutral) : `${neutral}.0`

/** A pixel's alpha from before the fade, as a factor on its linear color. */
export const unfadedAlpha = (material: Material, pixel: string, fade: string): string =>
  linearOf(material, `${pixel}.a / max(${fade}, ${HIDDEN_ALPHA})`)

/** Declares the share of a premultiplied pixel that is there. One that adds light has more color than alpha. */
export const findWeight = ({ isPremultiplied }: Blend, rgb: string, alpha: string): string =>
  isPremultiplied
    ? `\nhighp vec3 patchTexel = max(${rgb}, ${alpha});
highp float patchWeight = clamp(max(patchTexel.r, max(patchTexel.g, patchTexel.b)), 1e-6, 1.0);`
    : ''

/** Runs `steps` on the color that a pixel would have if it were whole. `findWeight` comes first. */
export const onWhole = ({ isPremultiplied }: Blend, rgb: string, steps: (rgb: string) => string): string =>
  isPremultiplied
    ? `{\nhighp vec3 patchWhole = ${rgb} / patchWeight;\n${steps('patchWhole')}\n${rgb} = patchWhole * patchWeight;\n}`
    : steps(rgb)

/** Adds to a shader what a faded alpha leaves undone. It comes last, since tone mapping and fog would move the empty pixel. */
export function fadeToEmpty(
  source: string,
  { fadesColor, empty }: Blend,
  fade: string,
  pixel = 'gl_FragColor',
): string {
  const code =
    (fadesColor ? `${pixel}.rgb *= ${fade};` : '') +
    (empty ? `${pixel} += vec4(${empty}) * (1.0 - ${fade});` : '')
  return code ? afterMain(source, 'beforeFade', '', code) : source
}
