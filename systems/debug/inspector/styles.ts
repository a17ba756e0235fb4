import { EDITOR_STYLES } from '../layer-editor/styles.ts'

const LINES = `
.hint, .note { color: var(--muted) }
.heading { display: flex; align-items: baseline; gap: 6px; margin-bottom: 6px }
h2 { font-size: 13px; font-weight: 600 }
.badge { flex: none; margin-left: auto; padding: 1px 7px; border-radius: 9px; background: var(--raised); font-size: 11px }
.step, .stack { position: relative; padding-left: 36px }
.step { display: flex; flex-wrap: wrap; align-items: center; gap: 0 4px }
.step .swatch { position: absolute; top: 0; left: 0; width: 28px; height: 100% }
.steps > .step:first-child .swatch { border-radius: 6px 6px 0 0 }
.steps > .step:last-of-type .swatch { border-radius: 0 0 6px 6px }
.title { flex: none; width: 64px; line-height: 28px }
@media (max-height: 600px) { .title { line-height: 25px } }
.driver { width: 100%; padding-bottom: 2px; color: #ffd98a; font-size: 11px }
.driver.past, .advice { color: var(--muted); font-size: 11px }
.idle .title { color: var(--muted) }
.field { flex: 2; display: flex; align-items: center; gap: 2px; padding: 0 5px; font-size: 11px }
.field.number { flex: 1 }
.field input { flex: 1; width: 0; height: 100%; outline: 0; appearance: textfield; text-overflow: ellipsis }
.field span { flex: none; color: var(--muted) }
.idle .field { background: none }
.idle .field span { display: none }
.field:has([aria-invalid]) { border-color: #ff8f8f; outline-color: #ff8f8f }
::-webkit-inner-spin-button { display: none }
.stack .step { position: static; padding-left: 0 }
.items { padding-left: 8px; border-left: 1px solid var(--edge); font-size: 11px }
.item { display: grid; grid-template-columns: 24px 1fr 32px minmax(84px, max-content) 24px; gap: 0 4px; align-items: center }
.item .name { height: 24px; text-align: left; cursor: default }
.item .name:enabled { color: var(--accent); text-decoration: underline; cursor: pointer }
.strip {
  --colors: none; --before: none;
  flex: none; order: -1; width: 24px; height: 18px; border-radius: 3px; forced-color-adjust: none;
  background: var(--before) 0 0 / 100% 40% no-repeat, var(--colors), repeating-conic-gradient(#fff 0 25%, #b4b4b4 0 50%) 0 0 / 8px 8px;
  box-shadow: inset 0 0 0 1px #fff3;
}
.strip.ring { border-radius: 9px; mask: radial-gradient(closest-side, #0000 45%, #000 85%) }
.item .square { color: var(--muted) }
.pairs { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: 2px; max-height: 64px; margin-bottom: 4px; overflow-y: auto }
.pair {
  width: 14px; height: 20px; border-radius: 3px; forced-color-adjust: none; box-shadow: inset 0 0 0 1px #fff3;
  background: linear-gradient(var(--from) 50%, var(--to) 0);
}
.end { flex: none; margin-left: auto; width: 24px; height: 24px; color: var(--muted) }
[type=color] { width: 24px; height: 24px; padding: 4px; border-radius: 5px }
::-webkit-color-swatch-wrapper { padding: 0 }
::-webkit-color-swatch { border: 1px solid var(--edge); border-radius: 50% }
::-moz-color-swatch { border: 1px solid var(--edge); border-radius: 50% }
.result { padding-left: 6px; font: inherit }
.error:not(:empty), .warning { margin-top: 6px; padding: 5px 8px; border-radius: 5px; white-space: pre-line; overflow-wrap: anywhere }
.error { color: #ffb8b8; background: #3a1a1e }
.warning { color: #ffd98a; background: #33290f }
.tween { display: grid; grid-template-columns: 100px 1fr auto; gap: 4px; align-items: center; margin-top: 6px }
.detail { min-width: 76px; text-align: right; color: var(--muted); font-size: 11px; white-space: nowrap }
progress { appearance: none; width: 100%; height: 4px; border: 0; border-radius: 2px; overflow: hidden; background: var(--raised) }
::-webkit-progress-bar { background: none }
::-webkit-progress-value { background: var(--accent) }
::-moz-progress-bar { background: var(--accent) }
.note { margin-top: 6px }
.link { display: block; max-width: 100%; height: 24px; color: var(--accent); text-decoration: underline }
.values { margin-top: 4px }
summary { display: flex; align-items: center; gap: 6px; height: 24px; border-radius: 5px; color: var(--muted) }
.values:not([open]) summary .icon { rotate: -90deg }
.source { display: flex; align-items: center; justify-content: space-between; margin: 2px 0 4px; color: var(--text) }
.value { display: flex; align-items: center; justify-content: space-between; width: 100%; height: 24px; padding: 0 6px; border-radius: 5px }
.value code { user-select: text }
.value .icon { color: var(--muted); stroke-width: 1 }
`

export const INSPECTOR_STYLES = /* @__PURE__ */ [LINES, EDITOR_STYLES].join('')
