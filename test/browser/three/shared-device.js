// Runs in the page. Compiling a pipeline in software takes most of a test's time, and many tests compile the same ones.
// Chromium compiles equal pipelines once while one of them lives, so the tests share a device that keeps them all.

const pipelines = []
let device

async function openDevice() {
  // As three asks for it.
  const adapter = await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })
  const { createRenderPipeline } = GPUDevice.prototype
  GPUDevice.prototype.createRenderPipeline = function (descriptor) {
    pipelines.push(createRenderPipeline.call(this, descriptor))
    return pipelines.at(-1)
  }
  return adapter.requestDevice({ requiredFeatures: [...adapter.features] })
}

export const sharedDevice = async () => (device ??= await openDevice())

/** Waits until the device has reported a test's errors, and takes the test's spies off it. */
export async function settleDevice() {
  if (!device) return
  await device.queue.onSubmittedWorkDone()
  for (const spied of [device, device.queue]) for (const name of Object.keys(spied)) delete spied[name]
}
