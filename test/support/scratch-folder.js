import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** What a worker keeps for all its files has no hook to clean up in. So a run has its own temporary folder. */
export default function setUpScratchFolder() {
  // The name is short, since Chromium makes a socket in it, whose path may have only about 100 characters.
  const folder = mkdtempSync(join(tmpdir(), 'color-'))
  process.env.TMPDIR = process.env.TEMP = folder
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
}
