import type { Parts } from '../../parts.ts'
import type { Clock } from '../clock.ts'
import { dropdown, html, iconButton, type Section, setAttribute, setText } from './dom.ts'
import { NORMAL_VIEW, type SceneView, showView } from '../views.ts'

const SPEEDS = [0.05, 0.1, 0.25, 0.5, 1, 2, 4]

export interface Controls extends Section {
  /** What is not as the game would have it, in a few words. */
  summarize(): string
}

/** Pause, step, time scale and the view of the scene. */
export function createControls(parts: Parts, clock: Clock, views: readonly SceneView[]): Controls {
  let view = NORMAL_VIEW
  const pause = iconButton('pause', 'Pause', () => clock.setPaused(!clock.isPaused))
  const step = iconButton('step', 'Step one frame', () => clock.step())
  const slider = html('input', {
    type: 'range',
    max: String(SPEEDS.length - 1),
    value: String(SPEEDS.indexOf(1)),
    'aria-label': 'Time scale',
    title: 'Time scale',
  })
  slider.addEventListener('input', () => clock.setSpeed(SPEEDS[slider.valueAsNumber]))
  const speed = html('span', { class: 'speed' })
  const menu = dropdown(
    'View of the scene',
    views.map(({ name }) => name),
    (index) => showView(parts, (view = views[index])),
  )
  const element = html('div', { class: 'controls' }, pause, step, slider, speed, menu)

  function draw(): void {
    setAttribute(pause, 'aria-pressed', clock.isPaused)
    setAttribute(slider, 'aria-valuetext', `${clock.speed} times`)
    setText(speed, `${clock.speed}×`)
  }

  element.addEventListener('click', draw)
  element.addEventListener('input', draw)
  return {
    element,
    draw,
    summarize: () =>
      [clock.isPaused && 'Paused', clock.speed !== 1 && `${clock.speed}×`, view !== NORMAL_VIEW && view.name]
        .filter(Boolean)
        .join(' · '),
  }
}
