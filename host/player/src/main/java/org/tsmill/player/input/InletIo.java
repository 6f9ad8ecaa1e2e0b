package org.tsmill.player.input;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FORCE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.tsmill.player.base.Scope;

/** Lets FFmpeg read from an inlet, so that it opens no file or address of its own. */
final class InletIo implements AutoCloseable {
  private static final int BUFFER_SIZE = 32 << 10;
  private static final int SEEK_SET = 0;

  private final InletStream input;
  private final byte[] bytes = new byte[BUFFER_SIZE];
  private final Reading reading = new Reading();
  private final Seeking seeking = new Seeking();
  private final AVIOContext context;

  InletIo(InletStream input) {
    this.input = input;
    BytePointer buffer = new BytePointer(av_malloc(BUFFER_SIZE));
    Seeking seek = input.medium().isSeekable() ? seeking : null;
    context = avio_alloc_context(buffer, BUFFER_SIZE, 0, null, reading, null, seek);
  }

  AVIOContext context() {
    return context;
  }

  private final class Reading extends Read_packet_Pointer_BytePointer_int {
    @Override
    public int call(Pointer opaque, BytePointer buffer, int size) {
      try {
        int count = input.read(bytes, 0, Math.min(size, bytes.length));
        buffer.put(bytes, 0, Math.max(0, count));
        return count < 0 ? AVERROR_EOF : count;
      } catch (Scope.Abandoned e) {
        return AVERROR_EXIT;
      }
    }
  }

  private final class Seeking extends Seek_Pointer_long_int {
    @Override
    public long call(Pointer opaque, long offset, int whence) {
      if ((whence & AVSEEK_SIZE) != 0) {
        return input.medium().length();
      } else if ((whence & ~AVSEEK_FORCE) != SEEK_SET || offset < 0) {
        return -1;
      }
      input.moveTo(offset);
      return offset;
    }
  }

  @Override
  public void close() {
    av_free(context.buffer());
    avio_context_free(context);
    reading.close();
    seeking.close();
  }
}
