import { Flash } from '../../../components/flash.ts'
import { placesOf } from '../../../components/storage/definition.ts'
import type { Draft } from '../../../components/storage/draft.ts'
import { checkSeconds } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { linearRgb } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import { hasKey } from '../../ecs/check-columns.ts'
import { checkTimedOptions, type FlashOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'
import { readColor } from '../../base/read-color.ts'

export interface FlashCalls {
  /** Lays a color over everything else, and fades it out. A second flash restarts it. */
  flash(eid: number, color: ColorInput, options: FlashOptions): void
}

type Payload = FlashOptions & { color: ColorInput }

const OPTIONS = ['duration']
const KEYS = ['color', ...OPTIONS]
const AT = /* @__PURE__ */ placesOf(Flash.columns)
const channels = /* @__PURE__ */ createChannels()

function draftFlash({ color, duration }: Payload, draft: Draft): true {
  readColor(color, channels, linearRgb)
  draft.setFrom(AT.r, channels, ALPHA)
  draft.set(AT.strength, 1)
  draft.set(AT.duration, checkSeconds('duration', duration))
  return true
}

/** @internal */
export function createFlashCalls({ ecs }: Parts): FlashCalls {
  const component = ecs.componentOf(Flash)
  component.behavior = {
    read: (data, _, draft) =>
      hasKey(data, 'color') &&
      draftFlash(checkTimedOptions('the flash options', data as Payload, KEYS), draft),
  }

  return {
    flash(eid, color, options) {
      const payload = { color, duration: checkTimedOptions('the flash options', options, OPTIONS).duration }
      ecs.check(eid)
      draftFlash(payload, component.draft())
      component.commit(eid, payload)
    },
  }
}
