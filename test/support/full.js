/** `FULL=1 npm test` repeats the tests on older releases of three, and in Firefox and WebKit. */
export const IS_FULL = !['', '0', 'false'].includes(process.env.FULL ?? '')
