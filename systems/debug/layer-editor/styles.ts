export const EDITOR_STYLES = `
.editor { margin-bottom: 8px; padding-bottom: 8px; border-bottom: 1px solid var(--rule) }
.chooser, .actions { display: flex; align-items: center; gap: 4px }
.chooser > :first-child { flex: none; width: 72px }
.chooser select { flex: 1; width: 0 }
.chooser .strip { order: 0; width: 64px; height: 24px }
.chooser .ring { width: 24px; border-radius: 50% }
.actions { margin: 6px 0 }
.action { height: 24px; padding: 0 8px; border-radius: 5px; background: var(--raised); white-space: nowrap }
.action:hover { background: var(--chosen) }
.actions .action { flex: auto }
.status:not(:empty) { margin-bottom: 4px; overflow-wrap: anywhere }
.editor pre { max-height: 96px; margin-bottom: 4px; overflow: auto; font: var(--mono); white-space: pre-wrap; overflow-wrap: anywhere }
.editor .error:not(:empty) { grid-column: 1 / -1; margin: 0 }
.form, .form > div { display: grid; gap: 4px }
.form > div { grid-template-columns: 1fr 1fr; column-gap: 8px }
.form > :nth-child(2) { max-height: 280px; overflow-y: auto }
.form > :empty { display: none }
.option { grid-column: 1 / -1; display: flex; gap: 4px; font-size: 11px }
.form > :last-child > .option:has(.field):not(:has(select)) { grid-column: auto }
.option > span { flex: none; width: 52px; line-height: 24px; color: var(--muted) }
.option > div { flex: 1; display: flex; flex-wrap: wrap; gap: 4px }
.form > :last-child > .option:last-of-type > span { display: none }
.option select { flex: 1; width: 0; min-width: 64px }
.option .field { min-width: 44px }
.option .field:not(.number) { flex: 3 1 80px }
.option .square:disabled { opacity: 0.4; background: none; cursor: default }
.option .swatch { width: 12px; height: 12px; margin-right: 2px; border-radius: 3px }
.check { flex: auto; display: flex; align-items: center; gap: 4px; height: 24px; cursor: pointer }
.check input { accent-color: var(--accent); outline-offset: 1px }
`
