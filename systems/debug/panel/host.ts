import { STYLES } from './styles.ts'

/** Presses on the panel are not meant for the game. Releases pass, so that no key or button of the game's sticks. */
const PRESSES = ['pointerdown', 'mousedown', 'touchstart', 'click', 'dblclick', 'contextmenu', 'wheel']

/** What buttons and the list answer to. Other keys reach the game, such as the one that closes the panel. */
const NAVIGATION_KEY = /^(Tab|Enter|Escape| |Home|End|Page.+|Arrow.+)$/

const TAKES_TEXT = 'input:not([type=range], [type=color]), select'

/** Adds `panel` to `parent`, inside a shadow root with the overlay's styles. Returns the root's host. */
export function mount(parent: Element | ShadowRoot, panel: HTMLElement): HTMLElement {
  const page = parent.ownerDocument
  const host = page.createElement('bitecs-color-overlay')
  const root = host.attachShadow({ mode: 'open' })
  // A sheet can be adopted only in the window that made it.
  const sheet = new (page.defaultView ?? window).CSSStyleSheet()
  sheet.replaceSync(STYLES)
  root.adoptedStyleSheets = [sheet]
  root.append(panel)

  for (const type of PRESSES)
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  panel.addEventListener('keydown', (event) => {
    if (NAVIGATION_KEY.test(event.key) || (event.target as Element).matches(TAKES_TEXT))
      event.stopPropagation()
  })
  parent.append(host)
  return host
}
