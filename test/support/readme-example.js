import { converter } from 'culori'
import { expect } from 'vitest'
import { snippetsOf } from '../package/consumer.js'

/** The manual's page with an import map, which loads `main.js`. */
export const IMPORT_MAP_PAGE = snippetsOf('docs/no-bundler.md', 'html')[0].code

/** The README's example, which goes on to export `samples`: its first frame, and the first after a turn of 60°. */
export const README_EXAMPLE = `${snippetsOf('README.md')[0].code}
export const samples = new Promise((resolve) => {
  let first
  scene.onAfterRender = () => {
    const gl = renderer.getContext()
    const pixel = new Uint8Array(4)
    gl.readPixels(410, 210, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
    const sample = { pixel: [...pixel], shown: colors.shown(gem).toArray(), degrees: colors.components.HueShift.degrees[gem] }
    first ??= sample
    if (Math.abs(sample.degrees - first.degrees) < 60) return
    renderer.setAnimationLoop(null)
    resolve({ backend: colors.backend, frames: [first, sample] })
  }
})`

export function expectReadmeSamples({ backend, frames }) {
  expect(backend).toBe('simd')
  expect(frames[1].shown).not.toEqual(frames[0].shown)
  for (const { pixel, shown } of frames) {
    // A matcap without a texture multiplies the color by a gray of 0.2 to 0.8.
    const { r, g, b } = converter('lrgb')({
      mode: 'rgb',
      r: pixel[0] / 255,
      g: pixel[1] / 255,
      b: pixel[2] / 255,
    })
    const gray = (r + g + b) / (shown[0] + shown[1] + shown[2])
    expect(gray).toBeGreaterThan(0.19)
    expect(gray).toBeLessThan(0.81)
    for (const [i, channel] of [r, g, b].entries())
      expect(Math.abs(channel - gray * shown[i])).toBeLessThan(0.015)
  }
}
