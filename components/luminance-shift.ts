import type { Definition } from './definition.ts'

/** The `wave` column stores a place in this list, so the order never changes. */
export const WAVES = ['sine', 'triangle', 'square', 'saw'] as const

export const enum Wave {
  Sine = 0,
  Triangle = 1,
  Square = 2,
  Saw = 3,
}

/** A steady `amount`, plus a pulse from 0 to `pulse`. `phase` counts periods; a `period` of 0 holds it still. */
export const LuminanceShift = {
  columns: { amount: 'f32', pulse: 'f32', period: 'f32', phase: 'f64', wave: 'u8' },
  watched: ['amount', 'pulse', 'phase', 'wave'],
  moving: ['amount', 'pulse', 'phase', 'wave'],
} as const satisfies Definition
