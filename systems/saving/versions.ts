import type { Definition } from '../../components/storage/definition.ts'
import { SAVE_VERSIONS, savedIn } from '../schema.ts'

/** Version 1 of the bytes holds the components of this `saved(n)`. Each later `n` makes the next version. */
const FIRST_SAVE_VERSION = 2

export const newestVersion = (): number => SAVE_VERSIONS.at(-1)! - FIRST_SAVE_VERSION + 1

export const componentsIn = (version: number): Definition[] => savedIn(version - 1 + FIRST_SAVE_VERSION)
