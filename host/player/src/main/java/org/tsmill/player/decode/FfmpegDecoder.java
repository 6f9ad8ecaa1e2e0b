package org.tsmill.player.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Coding;

/** One of FFmpeg's decoders. Its stamps are nanoseconds. */
final class FfmpegDecoder implements AutoCloseable {
  /**
   * Each thread that decodes a picture of its own delays all by one, so small ones share theirs.
   */
  private static final int TALLEST_WITHOUT_FRAME_THREADS = 576;

  private static final int MOST_THREADS = 6;

  /** Takes a frame, which is reused afterwards. */
  interface Sink {
    void accept(AVFrame frame, AVCodecContext codec);
  }

  private final Coding coding;
  private final AVCodecContext context;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame frame = av_frame_alloc();
  private @Nullable AVCodecParserContext parser;
  private boolean open;

  FfmpegDecoder(Coding coding) {
    this.coding = coding;
    AVCodec codec = avcodec_find_decoder(coding.codec());
    context = avcodec_alloc_context3(codec);
    if (coding.parameters() != null) {
      avcodec_parameters_to_context(context, coding.parameters());
    }
    if (coding.config().hasRemaining()) {
      byte[] config = coding.config().array();
      BytePointer extradata =
          new BytePointer(avutil.av_mallocz((long) config.length + AV_INPUT_BUFFER_PADDING_SIZE));
      context
          .extradata(extradata.put(config))
          .extradata_size(config.length); // The context frees it.
    }
    context.pkt_timebase().num(1).den((int) Nanos.SECOND);
    if (coding.track().video()) {
      boolean small = coding.height() > 0 && coding.height() <= TALLEST_WITHOUT_FRAME_THREADS;
      context.thread_type(
          AVCodecContext.FF_THREAD_SLICE | (small ? 0 : AVCodecContext.FF_THREAD_FRAME));
      context.thread_count(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() + 1));
    }
    open = codec != null && avcodec_open2(context, codec, (AVDictionary) null) >= 0;
    parser = coding.framed() ? null : av_parser_init(coding.codec());
  }

  Coding coding() {
    return coding;
  }

  boolean isOpen() {
    return open;
  }

  /** Returns false if the unit was refused. */
  boolean decode(CodedUnit unit, Sink sink) {
    if (!open) {
      return false;
    } else if (parser != null) {
      return parse(unit.data(), unit.pts(), unit.dts(), sink);
    }
    av_new_packet(packet, unit.data().length);
    packet.data().put(unit.data());
    return send(unit.pts(), unit.dts(), sink);
  }

  /** Gives the frames that it has held back. */
  void drain(Sink sink) {
    if (open && parser != null) {
      parse(new byte[0], Nanos.NONE, Nanos.NONE, sink);
    }
    if (open) {
      avcodec_send_packet(context, null);
      receive(sink);
    }
  }

  /** Forgets all frames, but not the parameter sets. */
  void flush() {
    av_packet_unref(packet);
    if (open) {
      avcodec_flush_buffers(context);
    }
    if (parser != null) {
      av_parser_close(parser);
      parser = av_parser_init(coding.codec());
    }
  }

  private boolean parse(byte[] data, long pts, long dts, Sink sink) {
    AVCodecParserContext framer = Objects.requireNonNull(parser);
    boolean accepted = true;
    try (BytePointer input =
            new BytePointer(Arrays.copyOf(data, data.length + AV_INPUT_BUFFER_PADDING_SIZE));
        IntPointer size = new IntPointer(1)) {
      BytePointer output = new BytePointer();
      int at = 0;
      do {
        long ownPts = at == 0 ? pts : Nanos.NONE;
        long ownDts = at == 0 ? dts : Nanos.NONE;
        int used =
            av_parser_parse2(
                framer,
                context,
                output,
                size,
                input.position(at),
                data.length - at,
                ownPts,
                ownDts,
                -1);
        at = used <= 0 && size.get() == 0 ? data.length : at + used;
        if (size.get() > 0) {
          av_new_packet(packet, size.get());
          BytePointer.memcpy(packet.data(), output, size.get());
          accepted &= send(framer.pts(), framer.dts(), sink);
        }
      } while (at < data.length);
    }
    return accepted;
  }

  private boolean send(long pts, long dts, Sink sink) {
    int error = avcodec_send_packet(context, packet.pts(pts).dts(dts));
    av_packet_unref(packet);
    return receive(sink) && error >= 0;
  }

  private boolean receive(Sink sink) {
    for (int errors = 0; errors <= MOST_THREADS; ) {
      int error = avcodec_receive_frame(context, frame);
      if (error == AVERROR_EAGAIN() || error == AVERROR_EOF) {
        return errors == 0;
      } else if (error < 0) {
        errors++;
      } else {
        sink.accept(frame, context);
      }
    }
    return false;
  }

  @Override
  public void close() {
    if (parser != null) {
      av_parser_close(parser);
    }
    avcodec_free_context(context);
    av_packet_free(packet);
    av_frame_free(frame);
  }
}
