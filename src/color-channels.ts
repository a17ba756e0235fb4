import { SPACES } from './spaces/index.ts'
import type { ColorSpace, ColorSpaceName } from './spaces/space.ts'

/**
 * A tag and four numbers, readable by channel name. One class serves all spaces, which keeps the code that
 * handles colors monomorphic; the types show only the channels that a color's space has.
 */
export class ColorChannels {
  declare readonly tag: ColorSpace
  declare readonly c0: number
  declare readonly c1: number
  declare readonly c2: number
  declare readonly c3: number

  constructor(tag: ColorSpace, c0: number, c1: number, c2: number, alpha: number) {
    this.tag = tag
    this.c0 = c0
    this.c1 = c1
    this.c2 = c2
    this.c3 = alpha
  }

  get space(): ColorSpaceName {
    return SPACES[this.tag].name
  }

  get alpha(): number {
    return this.c3
  }

  static {
    for (const name of new Set(SPACES.flatMap((space) => space.channels))) {
      const indexByTag = SPACES.map((space) => space.channels.indexOf(name))
      Object.defineProperty(this.prototype, name, {
        get(this: ColorChannels): number | undefined {
          const index = indexByTag[this.tag]
          return index === 0 ? this.c0 : index === 1 ? this.c1 : index === 2 ? this.c2 : undefined
        },
      })
    }
  }
}
