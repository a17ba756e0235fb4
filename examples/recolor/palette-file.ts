import { type Palette, readPalette } from 'bitecs-color/palettes'

/** Reads a palette file, or the colors of a picture. */
export async function readPaletteFile(file: File): Promise<Palette> {
  if (!/^image\/(png|gif|webp|bmp|jpeg)$/.test(file.type)) return readPalette(await file.arrayBuffer())
  // Without this option, a color profile in the file changes the colors.
  const image = await createImageBitmap(file, { colorSpaceConversion: 'none' })
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
  context.drawImage(image, 0, 0)
  return readPalette(context.getImageData(0, 0, image.width, image.height))
}
