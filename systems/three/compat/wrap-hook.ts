import type { BufferGeometry, Camera, GeometryGroup, Material, Object3D, Scene } from 'three'
import { obtain } from '../obtain.ts'

/** A batch calls its own hook without a scene. */
type Draw = [renderer: object, scene: Scene | null, camera: Camera, BufferGeometry, worn: Material]
type Shadow = [unknown, unknown, unknown, unknown, unknown, shadow: Material, group: GeometryGroup | null]

interface Calls {
  onBeforeRender: Draw
  onAfterRender: Draw
  onBeforeShadow: Shadow
  onAfterShadow: Shadow
}

type Hook = (this: unknown, ...call: unknown[]) => void

/** Runs in place of a hook. `inner` passes the call on. */
type Around<Call extends unknown[] = unknown[]> = (inner: () => void, ...call: Call) => void

const aroundsByObject = /* @__PURE__ */ new WeakMap<Object3D, Record<string, Around[]>>()

function takeOver(object: Object3D, name: keyof Calls): Around[] {
  const arounds: Around[] = []
  const wrappers = new WeakSet<Hook>()
  let current: Hook

  function set(own: Hook): void {
    function wrapper(this: unknown, ...call: unknown[]): void {
      // A wrapper that the game calls from its own hook, or gives to another object, only passes the call on.
      const run = (i: number): void =>
        wrapper === current && this === object && i < arounds.length
          ? arounds[i](() => run(i + 1), ...call)
          : own.apply(this, call)
      run(0)
    }
    // A game may swap a hook and put it back in every frame.
    wrappers.add((current = wrappers.has(own) ? own : wrapper))
  }

  set(Reflect.get(object, name) as Hook)
  Object.defineProperty(object, name, { get: () => current, set, configurable: true })
  return arounds
}

/** Puts `around` in front of one of an object's draw hooks for good, whatever the game assigns to that later. */
export function wrapHook<Name extends keyof Calls>(
  object: Object3D,
  name: Name,
  around: Around<Calls[Name]>,
): void {
  const arounds = obtain(aroundsByObject, object, (): Record<string, Around[]> => ({}))
  ;(arounds[name] ??= takeOver(object, name)).push(around as Around)
}
