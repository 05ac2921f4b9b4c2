// @module @ohos.multimedia.media
// @kit MediaKit
// @syscap Multimedia.Media.Core Multimedia.Media.AVPlayer Multimedia.Media.AudioPlayer Multimedia.Media.VideoPlayer
// Multimedia.Media.SoundPool Multimedia.Media.AVMetadataExtractor
// @works `AVPlayer`, `AudioPlayer`, `VideoPlayer` and `SoundPool`, without sound or picture, and
// `AVMetadataExtractor`. Recorders are lacking. See [Media](system/media.md).

import { isObject } from '../../protocol/index.js';
import { asyncMethod } from '../../runtime/index.js';
import { AVPlayer, type AudioRendererInfo, type MediaSource } from './av-player.js';
import { INVALID, mediaError, numberIn } from './errors.js';
import { AVMetadataExtractor } from './metadata-extractor.js';
import { AudioPlayer, VideoPlayer } from './older-players.js';
import { SoundPool } from './sound-pool.js';

export {
  AVErrorCode,
  AVImageQueryOptions,
  AVMimeTypes,
  AVScreenCaptureFillMode,
  AVScreenCaptureRecordPreset,
  AVScreenCaptureStateCode,
  AudioEncoder,
  AudioOutputFormat,
  AudioSourceType,
  BufferingInfoType,
  CodecMimeType,
  ContainerFormatType,
  FileGenerationMode,
  HdrType,
  LoadingRequestError,
  MediaDescriptionKey,
  MediaErrorCode,
  MediaType,
  PlaybackInfoKey,
  PlaybackSpeed,
  SeekMode,
  StateChangeReason,
  SwitchMode,
  VideoScaleType,
  VideoSourceType,
} from './media-enums.js';
export type { AVMetadata, MediaDescription } from './descriptions.js';
export type { AudioState, VideoPlayState } from './older-players.js';
export type { AVPlayerState } from './playback.js';
export type { PlayParameters } from './sound-pool.js';
export type { AVDataSrcDescriptor, AVFileDescriptor } from './sources.js';
export type { AudioPlayer, AVMetadataExtractor, AVPlayer, MediaSource, SoundPool, VideoPlayer };

const MAX_STREAMS = 32;

export const createAVPlayer = asyncMethod(() => new AVPlayer());
export const createAudioPlayer = (): AudioPlayer => new AudioPlayer();
export const createVideoPlayer = asyncMethod(() => new VideoPlayer());
export const createAVMetadataExtractor = asyncMethod(() => new AVMetadataExtractor());

export const createSoundPool = asyncMethod((maxStreams: number, rendererInfo: AudioRendererInfo) => {
  if (!isObject(rendererInfo))
    throw mediaError(INVALID, 'createSoundPool takes a number of streams and an AudioRendererInfo.');
  return new SoundPool(Math.min(MAX_STREAMS, numberIn(maxStreams, 'maxStreams', 1)));
});

export function createMediaSourceWithUrl(url: string, _headers?: Record<string, string>): MediaSource {
  if (typeof url !== 'string') throw mediaError(INVALID, 'createMediaSourceWithUrl takes a URL.');
  return { url };
}
