export { createUploader } from './uploader.ts'
export type {
  BindOptions,
  ColorTarget,
  InstanceOptions,
  Uploader,
  UploaderOptions,
} from './uploader-types.ts'
