// Runs in the page. Compiling a pipeline in software takes most of a test's time, and many tests compile the same ones.
// Chromium compiles equal pipelines once while one of them lives, so the tests share a device that keeps them all.

const pipelines = []
let device
let createAndKeep

async function openDevice() {
  // As three asks for it.
  const adapter = await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })
  device = await adapter.requestDevice({ requiredFeatures: [...adapter.features] })
  const create = device.createRenderPipeline.bind(device)
  createAndKeep = (descriptor) => {
    pipelines.push(create(descriptor))
    return pipelines.at(-1)
  }
}

export async function sharedDevice() {
  if (!device) await openDevice()
  if (!Object.hasOwn(device, 'createRenderPipeline')) device.createRenderPipeline = createAndKeep
  return device
}

/** Waits until the device has reported a test's errors, and takes the test's spies off it. */
export async function settleDevice() {
  if (!device) return
  await device.queue.onSubmittedWorkDone()
  for (const spied of [device, device.queue]) for (const name of Object.keys(spied)) delete spied[name]
}
