package org.tsmill.player;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import org.bytedeco.ffmpeg.avutil.AVFrame;

/** A decoded picture, which whoever takes it from a buffer must release. */
record Picture(AVFrame frame, long pts, long duration) implements Decoded {
  @Override
  public void release() {
    av_frame_free(frame);
  }
}
