export { createUploader } from './uploader.ts'
export type {
  BindOptions,
  ColorTarget,
  InstanceOptions,
  ObjectOptions,
  Uploader,
  UploaderOptions,
} from './uploader-types.ts'
