import { InstancedMesh2 } from '@three.ez/instanced-mesh'
import type { Uploader } from 'bitecs-color/three'
import { BoxGeometry, Mesh, MeshStandardMaterial } from 'three'

declare const uploader: Uploader
declare const withData: InstancedMesh2<{ health: number }>

const mesh = new InstancedMesh2(new BoxGeometry(), new MeshStandardMaterial())
mesh.addInstances(1, (instance, id) => uploader.bindInstance(1, instance.owner, id, { alpha: true }))
uploader.bindInstance(1, mesh, 0, { paint: 'orange' })
uploader.bindInstance(1, withData, 0)

// @ts-expect-error The package's types have not decayed to `any`.
uploader.bindInstance(1, mesh.instances[0], 0)
// @ts-expect-error
uploader.bindInstance(1, new Mesh(), 0)
