import type { Gradient } from 'bitecs-color'
import type { Row } from './mixes.ts'

const SAMPLES = 256

function create(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag)
  node.append(...children)
  return node
}

/** One row of pixels, which CSS stretches. */
function drawStrip(gradient: Gradient): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SAMPLES, height: 1 })
  const pixels = new Uint8ClampedArray(gradient.bakeSrgb(SAMPLES).buffer)
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, SAMPLES), 0, 0)
  return canvas
}

export function drawRow({ title, mixes }: Row): HTMLElement {
  const figures = mixes.map(({ space, gradient }) =>
    create(
      'figure',
      drawStrip(gradient),
      create('figcaption', space, create('code', gradient.at(0.5).toHex())),
    ),
  )
  return create('section', create('h2', title), ...figures)
}
