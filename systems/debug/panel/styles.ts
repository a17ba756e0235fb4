import { INSPECTOR_STYLES } from '../inspector/styles.ts'

/** In CSS pixels. */
export const ROW_HEIGHT = 24
export const VISIBLE_ROWS = 6

// An important rule for :host beats even the page's important rules, and `all` stops inheritance.
// The panel is opaque, so that its contrast does not depend on the scene behind it.
// It leaves the middle of the window free: it keeps to the right half, or on a narrow screen to the lower half.
const FRAME = `
:host {
  all: initial !important; direction: ltr !important; display: flex !important;
  position: fixed !important; top: 8px !important; right: 8px !important; z-index: 2147483647 !important;
  max-width: calc(100% - 16px) !important; max-height: calc(100% - 16px) !important;
}
:host::before, :host::after { content: none !important }
* { box-sizing: border-box; margin: 0; min-width: 0; scrollbar-width: thin }
[hidden], p:empty:not(.error), .summary:empty { display: none !important }
.panel {
  --back: #16181d; --well: #0e1013; --raised: #262a33; --rule: #2b2f39; --edge: #6b7385;
  --text: #e9ebf1; --muted: #a3abbd; --accent: #86c5ff; --chosen: #1f3550; --color: transparent;
  --mono: 11px/16px ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
  display: flex; flex-direction: column; overflow: hidden;
  font: 12px/16px Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums;
  color: var(--text); background: var(--back); color-scheme: dark; scrollbar-color: var(--edge) transparent;
  border: 1px solid var(--rule); border-radius: 10px; box-shadow: 0 8px 28px #0007;
}
.content {
  display: grid; grid-template: auto fit-content(38%) minmax(0, 1fr) / minmax(0, 1fr);
  width: clamp(300px, 50vw - 24px, 350px); max-width: 100%; min-height: 0;
}
.body { grid-row: 3; position: relative; overflow: hidden auto; overscroll-behavior: contain }
@media (max-width: 560px), (max-width: 760px) and (orientation: portrait) {
  :host { top: auto !important; bottom: 8px !important; max-height: max(45%, min(300px, 55%)) !important }
  .content { width: 100vw }
  .toggle .icon { scale: 1 -1 }
}
.toggle {
  flex: none; display: flex; align-items: center; gap: 8px; height: 34px; padding: 0 10px; border-radius: 9px;
  white-space: nowrap;
}
.toggle strong { flex: none; font-weight: 600; font-size: 13px }
.toggle[aria-expanded=true] .icon { rotate: 180deg }
.toggle[aria-expanded=true] .summary { width: 0 }
.toggle[aria-expanded=false] .summary { color: #ffd98a }
.logo {
  flex: none; width: 14px; height: 14px; border-radius: 50%;
  background: conic-gradient(#ff7a7a, #ffd166, #6fdc8c, #5cc8ff, #b794ff, #ff7a7a);
}
.summary { flex: 1; text-align: right; color: var(--muted); overflow: hidden; text-overflow: ellipsis }
`

const CONTROLS = `
button, input, select { font: inherit; color: inherit; background: none; border: 0; padding: 0 }
button, select, summary, .row, [type=range], [type=color] { cursor: pointer }
code { font: var(--mono) }
::placeholder { color: var(--muted); opacity: 1 }
:focus-visible, .field:focus-within { outline: 2px solid var(--accent); outline-offset: -2px }
select, [type=search], .field {
  height: 24px; padding: 0 6px; border: 1px solid var(--edge); border-radius: 5px; background: var(--well);
}
select { padding: 0 2px }
.icon { flex: none; width: 12px; height: 12px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round }
.square { flex: none; display: grid; place-items: center; width: 24px; height: 24px; border-radius: 5px }
.controls .square, .square:hover, .row:hover, .value:hover { background: var(--raised) }
.controls .square[aria-pressed=true] { color: var(--well); background: var(--accent) }
.controls { display: flex; align-items: center; gap: 6px; padding: 0 10px 8px }
.controls input { flex: 1; height: 24px; accent-color: var(--accent) }
.controls select { max-width: 45%; text-overflow: ellipsis }
.speed { flex: none; width: 36px }
.plot { display: grid; grid-template-columns: 1fr 64px; gap: 4px 8px; padding: 0 10px 8px; color: var(--muted); font-size: 11px }
.chart { width: 100%; height: 32px; border-radius: 5px; background: var(--well); fill: #4f8fc9 }
.figures { display: grid; text-align: right; white-space: nowrap }
.figures strong { color: var(--text); font-size: 12px; font-weight: 600 }
.counts { grid-column: 1 / -1 }
.counts, .name, .effects, .link, .value code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.swatch {
  flex: none; forced-color-adjust: none;
  background: linear-gradient(var(--color), var(--color)), repeating-conic-gradient(#fff 0 25%, #b4b4b4 0 50%) 0 0 / 8px 8px;
}
.swatch.void { background: repeating-linear-gradient(135deg, #ff8f8f 0 2px, var(--well) 2px 6px) }
.id { flex: none; color: var(--muted); font-size: 11px }
`

const LEGEND = `
.legend {
  display: grid; grid-auto-rows: max-content; gap: 4px; margin-bottom: 6px; padding: 2px 10px; font-size: 11px;
  overflow: hidden auto; overscroll-behavior: contain;
}
.legend ul { display: flex; flex-wrap: wrap; gap: 2px 12px; padding: 0 }
.legend ul:empty { display: none }
.legend li { display: flex; align-items: center; gap: 4px }
.legend .name { white-space: normal; overflow-wrap: anywhere }
.legend .swatch, .bar { height: 12px; border-radius: 3px; box-shadow: inset 0 0 0 1px #fff3 }
.legend .swatch { width: 12px }
.ramp { display: flex; align-items: center; gap: 6px }
.bar { flex: 1; background: linear-gradient(90deg, var(--stops)); forced-color-adjust: none }
.failure { max-height: 32px; overflow: hidden; overflow-wrap: anywhere; color: #ffb8b8 }
`

const LIST = `
.entities, .inspector { padding: 8px 10px; border-top: 1px solid var(--rule) }
.entities { position: relative; padding-bottom: 4px }
.nothing { position: absolute; inset: 50% 10px auto; text-align: center; color: var(--muted); pointer-events: none }
.filters { display: grid; grid-template-columns: 1fr 94px 94px; gap: 6px; margin-bottom: 6px }
.list, .window { height: ${ROW_HEIGHT * VISIBLE_ROWS}px }
.list { overflow: hidden auto; overflow-anchor: none; border-radius: 5px; background: var(--well) }
.list:focus-visible { outline-offset: 0 }
.window { position: sticky; top: 0; overflow: hidden; contain: strict }
.row { display: flex; align-items: center; gap: 6px; height: ${ROW_HEIGHT}px; padding: 0 6px }
.row[aria-selected=true] { background: var(--chosen); box-shadow: inset 2px 0 var(--accent) }
.row .swatch { width: 16px; height: 16px; border-radius: 4px; box-shadow: inset 0 0 0 1px #fff2 }
.row .name { flex: none; max-width: 50% }
.effects { flex: 1; text-align: right; color: var(--accent); font-size: 11px }
.tally { margin-top: 4px; text-align: right; color: var(--muted); font-size: 11px }
@media (forced-colors: active) { .row[aria-selected=true], [aria-pressed=true] { outline: 1px solid } }
`

export const STYLES = /* @__PURE__ */ [FRAME, CONTROLS, LEGEND, LIST, INSPECTOR_STYLES].join('')
