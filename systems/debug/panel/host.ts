import { STYLES } from './styles.ts'

/** Presses on the panel are not meant for the game. Releases pass, so that no key or button of the game's sticks. */
const PRESSES = ['pointerdown', 'mousedown', 'touchstart', 'click', 'dblclick', 'contextmenu', 'wheel']

/** What buttons and the list answer to. Other keys reach the game, such as the one that closes the panel. */
const NAVIGATION_KEY = /^(Tab|Enter|Escape| |Home|End|Page.+|Arrow.+)$/

/** Closing the panel leaves the focus on its title, where the arrows must still steer the game. */
const TOGGLE_KEY = /^(Tab|Enter|Escape| )$/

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
    const target = event.target as Element
    const keys = target.matches('.toggle') ? TOGGLE_KEY : NAVIGATION_KEY
    if (keys.test(event.key) || target.matches(TAKES_TEXT)) event.stopPropagation()
  })
  parent.append(host)
  return host
}
