import type { Definition } from './storage/definition.ts'
import { NUMBER_TWEEN } from './tweens.ts'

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
  name: 'LuminanceShift',
  columns: {
    /** The steady shift; negative darkens. */
    amount: 'f32',
    /** What is added at the peak. */
    pulse: 'f32',
    /** Seconds from one low to the next; 0 holds the pulse still. */
    period: 'f32',
    /** In periods. */
    phase: 'f64',
    /** 0 sine, 1 triangle, 2 square, 3 saw. */
    wave: 'u8',
  },
  highest: { wave: WAVES.length - 1 },
  nonNegative: ['period'],
  unwatched: ['period'],
  adjustable: ['amount', 'pulse', 'phase', 'wave'],
} as const satisfies Definition

/** Moves `LuminanceShift.amount`. */
export const LuminanceTween: typeof NUMBER_TWEEN & { readonly name: 'LuminanceTween' } = {
  name: 'LuminanceTween',
  ...NUMBER_TWEEN,
}
