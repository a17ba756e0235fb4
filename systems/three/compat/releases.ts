import { REVISION } from 'three'

/** The first release of three in which each of these shows the right pixels. */
const FIRST_RELEASES = {
  'A BatchedMesh with colors': 166,
  'A BatchedMesh with alpha': 183,
  WebGPURenderer: 186,
  'A working color space other than linear sRGB': 187,
}

type Feature = keyof typeof FIRST_RELEASES

export const RELEASE: number = /* @__PURE__ */ parseInt(REVISION)

export const isSupported = (feature: Feature): boolean => RELEASE >= FIRST_RELEASES[feature]

export function checkSupported(feature: Feature): void {
  if (isSupported(feature)) return
  throw new Error(
    `${feature} needs three 0.${FIRST_RELEASES[feature]} or later to work with bitecs-color, but this is 0.${RELEASE}`,
  )
}
