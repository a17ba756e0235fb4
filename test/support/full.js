/** `FULL=1 npm test` adds the repeats that docs/architecture.md lists, such as older three, Firefox and WebKit. */
export const IS_FULL = !['', '0', 'false'].includes(process.env.FULL ?? '')
