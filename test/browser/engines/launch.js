// Playwright cannot drive Debian's Firefox and WebKit, so they are just started on a page, which reports back.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { isExecutable } from '../../support/launch-chromium.js'

const { PATH = '' } = process.env
const onPath = (name) =>
  PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(isExecutable)

function findMiniBrowser() {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : []
  return ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0']
    .flatMap((name) => folders.map((folder) => join('/usr/lib', folder, name, 'MiniBrowser')))
    .find(isExecutable)
}

/** No traffic but the page's, no first-run tabs, and WebGL on a software driver. */
const FIREFOX_PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.auto': false,
  'app.normandy.enabled': false,
  'extensions.update.enabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'dom.ipc.processPrelaunch.enabled': false,
  'webgl.force-enabled': true,
}

const xvfb = onPath('Xvfb')

export const ENGINES = [
  {
    name: 'Firefox',
    path: onPath('firefox-esr') ?? onPath('firefox'),
    prepare(home) {
      const lines = Object.entries(FIREFOX_PREFERENCES).map(
        ([key, value]) => `user_pref("${key}", ${JSON.stringify(value)});`,
      )
      writeFileSync(join(home, 'user.js'), lines.join('\n'))
      return ['--no-remote', '--profile', home]
    },
  },
  { name: 'WebKit', path: findMiniBrowser(), prepare: () => [] },
]

/** Why the engine cannot run here, if it cannot. */
export function problemOf({ name, path }) {
  if (!path || !xvfb) return `${path ? 'Xvfb' : name} was not found: install the packages that .ci/run names`
}

function signalGroup({ pid }, signal) {
  try {
    process.kill(-pid, signal)
  } catch {
    // It has ended by itself.
  }
}

/** Ends a process that leads a group, with its helpers. It gets a moment to remove its sockets. */
async function stop(child) {
  if (child.exitCode === null && child.signalCode === null) {
    signalGroup(child, 'SIGTERM')
    await Promise.race([once(child, 'exit'), delay(2000)])
  }
  signalGroup(child, 'SIGKILL')
}

/** Opens `url` on a display and in a home folder of its own, until `result` settles or `seconds` have passed. */
export async function visit({ name, path, prepare }, url, result, seconds) {
  const home = mkdtempSync(join(tmpdir(), 'bitecs-color-'))
  const started = []
  let log = ''
  let fail
  const failure = new Promise((_, reject) => (fail = (what) => reject(new Error(`${what}\n${log}`))))
  const timer = setTimeout(() => fail(`${name} did not report within ${seconds} seconds`), seconds * 1000)

  function start(command, args, env) {
    const child = spawn(command, args, {
      env: { PATH, HOME: home, ...env },
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    child.stderr.on('data', (chunk) => (log += chunk))
    child.on('error', fail).on('exit', (code, signal) => fail(`${command} ended with ${code ?? signal}`))
    started.unshift(child)
    return child.stdout
  }

  async function run() {
    // Xvfb picks a free display, and prints its number once it is ready.
    const [display] = await once(
      start(xvfb, ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1024x768x24']),
      'data',
    )
    start(path, [...prepare(home), url], {
      DISPLAY: `:${parseInt(display)}`,
      XDG_RUNTIME_DIR: home,
      TMPDIR: home,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      NO_AT_BRIDGE: '1',
      MOZ_CRASHREPORTER_DISABLE: '1',
      WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1',
    }).resume()
    return result
  }

  try {
    return await Promise.race([run(), failure])
  } finally {
    clearTimeout(timer)
    for (const child of started) await stop(child)
    await rm(home, { recursive: true, force: true, maxRetries: 10 })
  }
}
