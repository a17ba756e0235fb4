import type { ColorLayerOptions } from '../../../src/layer/layer-types.ts'
import { type Settings, settingsToJson } from '../../../src/layer/read-layer.ts'
import type { BakedLayer } from '../../../src/layer/record.ts'
import type { Entities } from '../facts/entities.ts'
import type { Editor } from '../facts/fields.ts'
import { messageOf } from '../facts/format.ts'
import { copyText } from '../inspector/clipboard.ts'
import { createStripView } from '../inspector/strip.ts'
import { dropdown, html, iconButton, setShown, setText } from '../panel/dom.ts'
import { createForm } from './form.ts'
import { formatEntry, formatFile } from './json.ts'
import { stripOf } from './layer-strip.ts'
import { listOptionRows, type Memory, optionsOf } from './option-rows.ts'

interface Definition {
  readonly key: string
  settings(): Settings
  baked(): BakedLayer
}

/** The layers that one world has defined. A call throws, and changes nothing, if it is refused. */
export interface Definitions {
  /** The list only ever grows, and a key keeps its place. */
  list(): Definition[]
  define(key: string, options: ColorLayerOptions): void
  replay(eid: number, key: string): void
  stop(eid: number, key: string): void
}

/** In CSS pixels. */
const SCROLL_MARGIN = 8

/** Why the layer cannot be copied; empty if it can. */
function findCode(settings: Settings): string {
  try {
    settingsToJson(settings)
    return ''
  } catch (error) {
    return messageOf(error)
  }
}

/** A menu of the defined layers, and the options of the chosen one. It shows once the world has any. */
export function createLayerEditor(entities: Entities, definitions: Definitions, redraw: () => void): Editor {
  let layer: Definition | undefined
  let memory: Memory = { inputs: new Map(), eases: new Map() }
  const chosen = (): Definition | undefined => definitions.list()[menu.selectedIndex - 1]

  const form = createForm((changes) => {
    // The game may have defined it again since the last draw.
    const current = definitions.list().find(({ key }) => key === layer?.key)!
    definitions.define(current.key, { ...optionsOf(current.settings()), ...changes })
    tell('')
  }, redraw)
  const menu = dropdown('Layer to edit', ['none'], redraw)
  const close = iconButton('remove', 'Close the layer', () => choose(0))
  const strip = createStripView()
  const status = html('div', { class: 'status', role: 'status' })
  const code = html('p', { class: 'driver' })
  const json = html('pre', { hidden: '' })

  function tell(text: string): void {
    setText(status, text)
    setShown(json, false)
  }

  function choose(index: number): void {
    menu.selectedIndex = index
    redraw()
    menu.focus()
  }

  function action(label: string, title: string, run: (layer: Definition) => void): HTMLElement {
    const button = html('button', { class: 'action', title }, label)
    button.addEventListener('click', () => {
      tell('')
      try {
        run(chosen()!)
      } catch (error) {
        tell(messageOf(error))
      }
      redraw()
    })
    return button
  }

  function selected(): number {
    if (entities.selected === undefined) throw new Error('Select an entity first')
    return entities.selected
  }

  function copy(layers: Definition[], success: string): void {
    setText(json, formatFile(layers.map((each) => formatEntry(each.settings()))))
    void copyText(json, status, success)
  }

  function copyAll(): void {
    const all = definitions.list()
    const coded = all.filter((each) => findCode(each.settings()))
    const lack =
      coded.length > 0
        ? `. Left out, as JSON cannot hold code: ${coded.map(({ key }) => key).join(', ')}`
        : ''
    copy(
      all.filter((each) => !coded.includes(each)),
      `Copied ${all.length - coded.length} of ${all.length}${lack}`,
    )
  }

  const actions = html(
    'div',
    { class: 'actions' },
    action('Replay', 'Play it from its start on the selected entity', ({ key }) =>
      definitions.replay(selected(), key),
    ),
    action('Stop', 'Stop it on the selected entity', ({ key }) => definitions.stop(selected(), key)),
    action('Copy JSON', 'Copy this layer', (own) => copy([own], `Copied ${own.key}`)),
    action('Copy all', 'Copy every defined layer, as one file', copyAll),
  )
  const body = html('div', {}, actions, status, json, code, form.element)
  const head = html('div', { class: 'chooser' }, html('span', {}, 'Edit a layer'), menu, strip.element, close)
  const element = html('div', { class: 'editor', role: 'group', 'aria-label': 'Layer editor', hidden: '' })
  // An overlay that ends must not apply what was half typed.
  entities.selectionListeners.add(() => form.reset())

  function show(next: Definition | undefined): void {
    if (next?.key !== layer?.key) {
      form.reset()
      tell('')
      memory = { inputs: new Map(), eases: new Map() }
    }
    layer = next
    if (!next) return
    const settings = next.settings()
    const reason = findCode(settings)
    setText(code, reason && `${reason}. Edits of the other options keep it.`)
    strip.draw(stripOf(next.baked(), settings))
    form.setRows(listOptionRows(settings, memory))
  }

  return {
    element,
    open(key) {
      choose(definitions.list().findIndex((each) => each.key === key) + 1)
      // The focus alone would show little more than the menu in a short panel.
      element.offsetParent?.scrollTo({ top: element.offsetTop - SCROLL_MARGIN })
    },
    draw() {
      const all = definitions.list()
      if (all.length === 0) return
      if (!element.firstChild) element.append(head, body)
      for (const { key } of all.slice(menu.length - 1)) menu.append(html('option', {}, key))
      const next = chosen()
      if (next !== layer) show(next)
      setShown(element, true)
      for (const part of [body, strip.element, close]) setShown(part, next !== undefined)
      form.draw()
    },
  }
}
