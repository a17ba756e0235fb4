export const PAGES = [
  { path: '/', title: 'Instances' },
  { path: '/arena/', title: 'Arena' },
  { path: '/army/', title: 'Army' },
  { path: '/recolor/', title: 'Recolor' },
  { path: '/particles/', title: 'Particles' },
  { path: '/mixing/', title: 'Mixing' },
  { path: '/worker/', title: 'Worker' },
  { path: '/webgpu/', title: 'WebGPU' },
]
