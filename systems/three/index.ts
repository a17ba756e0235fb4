export { createUploader } from './uploader.ts'
export type {
  BindOptions,
  ColorTarget,
  InstanceOptions,
  ObjectOptions,
  ScreenPass,
  Uploader,
  UploaderOptions,
} from './uploader-types.ts'
