import fc from 'fast-check'

// A fixed seed makes a failure repeatable; SEED=7 npm test explores other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2026) })
