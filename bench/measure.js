export const DT = 1 / 60

/** `--quick` trades steadiness for time. */
export const settings = { rounds: 9, roundMs: 40, warmUpMs: 250 }

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Runs `frame` for about `ms`, and returns the median milliseconds of one call. */
function timeRound(frame, ms, callsPerSample) {
  const samples = []
  for (const end = performance.now() + ms; samples.length < 3 || performance.now() < end;) {
    const start = performance.now()
    for (let call = 0; call < callsPerSample; call++) frame()
    samples.push((performance.now() - start) / callsPerSample)
  }
  return median(samples)
}

/**
 * The median nanoseconds a call of each function. They take turns, so that a slow spell of the machine hits all
 * alike, and a sample lasts some milliseconds, so that a browser's coarse clock does not matter.
 */
export async function timeSideBySide(frames) {
  const callsPerSample = []
  for (const frame of frames) {
    timeRound(frame, settings.warmUpMs, 1)
    // Lets the engine install the code that it compiled in the background.
    await new Promise((resolve) => setTimeout(resolve, 10))
    let calls = 0
    for (const end = performance.now() + 20; performance.now() < end; calls++) frame()
    callsPerSample.push(Math.ceil(calls / 5))
  }
  globalThis.gc?.()
  const rounds = frames.map(() => [])
  for (let round = 0; round < settings.rounds; round++) {
    frames.forEach((frame, i) => rounds[i].push(timeRound(frame, settings.roundMs, callsPerSample[i])))
  }
  return rounds.map((times) => median(times) * 1e6)
}

/**
 * Throws unless each contender changes its colors and, where the math is the same, they all show the same ones.
 * A contender is `{ frame, read }`; `read()` gives its linear colors as the GPU would get them, `width` floats each.
 */
export function verify(name, contenders, { agree, changing = 0.9, tolerance, width = 3 }) {
  const shown = contenders.map(({ frame, read }) => {
    frame()
    const before = read().slice()
    for (let i = 0; i < 5; i++) frame()
    const after = read()
    let changed = 0
    for (let i = 0; i < after.length; i += width)
      changed += [0, 1, 2].some((k) => after[i + k] !== before[i + k])
    const share = changed / (after.length / width)
    if (changing === 0 ? share > 0 : !(share >= changing))
      throw new Error(`${name}: ${share * 100}% of the colors changed`)
    return after
  })
  if (agree) expectAgreement(name, shown, tolerance)
}

/** Throws unless the other lists of floats match the first, which is ours. */
export function expectAgreement(name, shown, tolerance = 5e-4) {
  for (const other of shown.slice(1)) {
    const at = shown[0].findIndex(
      (value, i) => !(Math.abs(value - other[i]) <= tolerance * Math.max(1, value)),
    )
    if (at >= 0) throw new Error(`${name}: float ${at} is ${shown[0][at]} here and ${other[at]} in the peer`)
  }
}
