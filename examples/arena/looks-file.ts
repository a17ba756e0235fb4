/// <reference types="vite/client" />
import { type ColorPlugin, defineLayers } from 'bitecs-color'
// As text, so that broken JSON is one more bad edit, and not an error of Vite's.
import saved from './looks.json?raw'

/** Throws, and changes nothing, if a look is bad or missing. Looks that are playing follow a later call. */
export function defineLooks(colors: ColorPlugin, text = saved) {
  const { hit, frost, poison, selected, spawn, hurt, dead } = JSON.parse(text)
  return defineLayers(colors, { hit, frost, poison, selected, spawn, hurt, dead })
}

/** A page that opened with a bad file has no game to keep. */
let onEdit: (text: string) => void = () => location.reload()
import.meta.hot?.accept('./looks.json?raw', (file) => file && onEdit(file.default))

/** Under `npm start`, calls `listener` whenever looks.json is saved. */
export function watchLooks(listener: typeof onEdit): void {
  onEdit = listener
}
