package org.tsmill.player.input;

import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.support.Printable;
import org.tsmill.io.support.Resources;
import org.tsmill.player.base.Av;
import org.tsmill.player.base.Scope;

/** An input that is no transport stream, opened by FFmpeg. */
public final class Container implements AutoCloseable {
  private final String name;
  private final Resources resources = new Resources();
  private final AVFormatContext context = avformat_alloc_context();
  private @Nullable Medium medium;

  private Container(String name, Scope scope) {
    this.name = name;
    AVIOInterruptCB.Callback_Pointer interrupt =
        new AVIOInterruptCB.Callback_Pointer() {
          @Override
          public int call(Pointer opaque) {
            return scope.isAbandoned() ? 1 : 0;
          }
        };
    resources.own(interrupt::close);
    context.interrupt_callback().callback(interrupt);
  }

  /** Opens an inlet that holds this format. */
  public static Container in(Inlet inlet, AVInputFormat format, Scope scope) throws IOException {
    Container container = new Container(inlet.medium().name(), scope);
    InletIo io = new InletIo(new InletStream(inlet, scope));
    container.resources.own(io::close);
    container.context.pb(io.context());
    container.medium = inlet.medium();
    int error = container.open("", format, Map.of("protocol_whitelist", "none"));
    if (error < 0) {
      throw new BadInputException(
          container.failure("cannot be read as " + format.name().getString(), error));
    }
    return container;
  }

  /** Opens {@code rtsp://} or one of the MMS schemes. */
  public static Container at(String url, Duration timeout, Scope scope) throws IOException {
    String micros = String.valueOf(timeout.toNanos() / 1000);
    Map<String, String> options = Map.of("timeout", micros, "rw_timeout", micros);
    String place = url.substring(url.indexOf(':'));
    String failure = "";
    for (String protocol : RemoteScheme.of(url).orElseThrow().protocols) {
      Container container = new Container(Printable.withoutSecrets(url), scope);
      int error = container.open(protocol + place, null, options);
      if (error >= 0) {
        return container;
      }
      failure = failure.isEmpty() ? container.failure("cannot be opened", error) : failure;
    }
    throw new IOException(failure);
  }

  public AVFormatContext context() {
    return context;
  }

  public boolean isSeekable() {
    return medium != null && medium.isSeekable();
  }

  /** Null if FFmpeg reads the input itself. */
  public @Nullable Medium medium() {
    return medium;
  }

  /** FFmpeg's name for its format. */
  public String kind() {
    return context.iformat().name().getString();
  }

  public String name() {
    return name;
  }

  public String failure(String what, int error) {
    return name + ": " + what + ": " + Av.describe(error);
  }

  /** On an error, which is returned, all is freed. */
  private int open(String url, @Nullable AVInputFormat format, Map<String, String> settings)
      throws IOException {
    AVDictionary options = new AVDictionary(null);
    settings.forEach((key, value) -> av_dict_set(options, key, value, 0));
    int error = avformat_open_input(context, url, format, options);
    av_dict_free(options);
    if (error < 0) {
      resources.close();
    }
    return error;
  }

  @Override
  public void close() throws IOException {
    avformat_close_input(context);
    resources.close();
  }
}
