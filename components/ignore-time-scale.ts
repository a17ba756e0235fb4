import type { Definition } from './storage/definition.ts'

/** A tag: all of the entity's animation runs on while `timeScale` slows the world. */
export const IgnoreTimeScale = {
  name: 'IgnoreTimeScale',
  columns: {} as Record<string, never>,
} as const satisfies Definition
