package org.tsmill.player.video;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGR0;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BILINEAR;
import static org.bytedeco.ffmpeg.global.swscale.SWS_CS_ITU709;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCoefficients;
import static org.bytedeco.ffmpeg.global.swscale.sws_getContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;
import static org.bytedeco.ffmpeg.global.swscale.sws_setColorspaceDetails;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;

/** Turns pictures into images of the size that they are shown at. */
final class Scaler implements AutoCloseable {
  private static final int TALLEST_STANDARD_DEFINITION = 576;
  private static final int UNITY = 1 << 16;

  private final AVFrame field = av_frame_alloc();
  private final AVFrame scaled = av_frame_alloc();
  private @Nullable SwsContext context;

  /** What the context was made for. */
  private List<Integer> layout = List.of();

  /** The picture's size, with square pixels. */
  static Dimension shapeOf(AVFrame frame) {
    AVRational pixel = frame.sample_aspect_ratio();
    double stretch = pixel.num() > 0 && pixel.den() > 0 ? (double) pixel.num() / pixel.den() : 1;
    return new Dimension(Math.max(1, (int) Math.round(frame.width() * stretch)), frame.height());
  }

  /** Of an interlaced picture only the first field is taken, so that motion does not comb. */
  void scale(AVFrame frame, BufferedImage image) {
    av_frame_ref(field, frame);
    if ((frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0 && frame.height() >= 4) {
      field.height(frame.height() / 2);
      for (int plane = 0; plane < 3; plane++) {
        field.linesize(plane, 2 * frame.linesize(plane));
      }
    }
    if (fit(image.getWidth(), image.getHeight())) {
      sws_scale(
          context,
          field.data(),
          field.linesize(),
          0,
          field.height(),
          scaled.data(),
          scaled.linesize());
      int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
      IntBuffer rows =
          new IntPointer(scaled.data(0))
              .capacity((long) scaled.linesize(0) / 4 * scaled.height())
              .asBuffer();
      for (int y = 0; y < scaled.height(); y++) {
        rows.get(y * (scaled.linesize(0) / 4), pixels, y * scaled.width(), scaled.width());
      }
    }
    av_frame_unref(field);
  }

  private boolean fit(int width, int height) {
    List<Integer> wanted =
        List.of(
            field.width(),
            field.height(),
            field.format(),
            field.colorspace(),
            field.color_range(),
            width,
            height);
    if (!wanted.equals(layout)) {
      boolean tall = field.height() > TALLEST_STANDARD_DEFINITION || field.width() > 1024;
      layout = wanted;
      av_frame_unref(scaled);
      av_frame_get_buffer(scaled.width(width).height(height).format(AV_PIX_FMT_BGR0), 0);
      sws_freeContext(context);
      context =
          sws_getContext(
              field.width(),
              field.height(),
              field.format(),
              width,
              height,
              AV_PIX_FMT_BGR0,
              SWS_BILINEAR,
              null,
              null,
              (DoublePointer) null);
      int stated = field.colorspace();
      IntPointer matrix =
          sws_getCoefficients(stated == AVCOL_SPC_UNSPECIFIED && tall ? SWS_CS_ITU709 : stated);
      int fullRange = field.color_range() == AVCOL_RANGE_JPEG ? 1 : 0;
      if (context != null) {
        sws_setColorspaceDetails(context, matrix, fullRange, matrix, 1, 0, UNITY, UNITY);
      }
    }
    return context != null;
  }

  @Override
  public void close() {
    sws_freeContext(context);
    av_frame_free(field);
    av_frame_free(scaled);
  }
}
