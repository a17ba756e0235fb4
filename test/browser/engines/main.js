// Runs the checks in turn, and posts their results and whatever went wrong.
const results = { problems: [] }
const note = (problem) => results.problems.push(String(problem))
console.error = (...parts) => note(parts.join(' '))

/** An error in an animation frame would leave its check waiting. */
const uncaught = new Promise((_, reject) => addEventListener('error', ({ message }) => reject(message)))

try {
  for (const [name, check] of Object.entries(await import('./checks.js')))
    results[name] = await Promise.race([check(), uncaught])
} catch (error) {
  note(`${String(error)}\n${error.stack}`)
}
await fetch('/', { method: 'POST', body: JSON.stringify(results) })
