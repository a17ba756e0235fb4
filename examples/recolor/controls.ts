import { element, show } from '../common/page.ts'
import { createFit } from './fit-palette.ts'
import { readPaletteFile } from './palette-file.ts'
import type { Simulation } from './simulation.ts'

const HINT = 'Or drop a .gpl, .hex, .pal, .ase or .png file'

function report(message: string, isError = false): void {
  show('status', message)
  element('status').classList.toggle('error', isError)
}

function onDrop(take: (file?: File) => void): void {
  const highlight = (isOn: boolean) => document.body.classList.toggle('dropping', isOn)
  addEventListener('dragover', (event) => {
    event.preventDefault()
    highlight(true)
  })
  addEventListener('dragleave', () => highlight(false))
  addEventListener('drop', (event) => {
    event.preventDefault()
    highlight(false)
    take(event.dataTransfer?.files[0])
  })
}

export function addControls({ setTeam, setPalette, reset }: Simulation): void {
  const picker = element<HTMLInputElement>('team')
  const chooser = element<HTMLInputElement>('file')
  /** A file that is slow to read must not undo a later choice. */
  let latest: File | undefined

  async function load(file?: File): Promise<void> {
    if (!file) return
    latest = file
    try {
      const palette = await readPaletteFile(file)
      if (file !== latest) return
      setPalette(createFit(palette))
      const { length } = palette.colors
      report(`${file.name}: ${length.toLocaleString('en-US')} ${length === 1 ? 'color' : 'colors'}`)
    } catch (error) {
      if (file === latest) report(`${file.name}: ${(error as Error).message}`, true)
    }
  }

  report(HINT)
  onDrop((file) => void load(file))
  picker.addEventListener('input', () => setTeam(picker.value))
  element('open').addEventListener('click', () => chooser.click())
  chooser.addEventListener('change', () => {
    void load(chooser.files?.[0])
    // Otherwise the same file could not be chosen twice in a row.
    chooser.value = ''
  })
  element('reset').addEventListener('click', () => {
    latest = undefined
    picker.value = picker.defaultValue
    reset()
    report(HINT)
  })
}
