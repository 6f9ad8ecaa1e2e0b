package org.tsmill.remux.edit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;
import org.tsmill.es.raw.RateChoice;
import org.tsmill.io.support.BulkInput;
import org.tsmill.io.support.Ffmpeg;
import org.tsmill.remux.input.DemuxedInput;

/**
 * The ffmpeg executable as a codec: coded frames in, H.264 out. The frames go in IVF, the simplest
 * wrapping that numbers them, so one that cannot be decoded is made up for and the count holds.
 */
final class Encoder extends BulkInput implements Originals.Reader {
  /** The input is read on only while fewer frames than this wait for the encoder. */
  private static final int BACKLOG = 4;

  private static final int FILE_HEADER_SIZE = 32;
  private static final int FRAME_HEADER_SIZE = 12;

  private final DemuxedInput intake;
  private final Function<Format.Video, List<String>> options;
  private @Nullable Ffmpeg ffmpeg;

  /** {@code options} gives those of the output, for the format of the input. */
  Encoder(DemuxedInput intake, Function<Format.Video, List<String>> options) {
    this.intake = intake;
    this.options = options;
  }

  /** x264 at a constant quality, within a rate. From that it also picks a level that holds. */
  static List<String> options(Format.Video format, OptionalLong room, List<String> extra) {
    FrameRate rate = RateChoice.of(format, null);
    long generous =
        (long) format.width() * format.height() * rate.numerator() / rate.denominator() / 2;
    long most = Math.min(Math.max(generous, 500_000), room.orElse(Long.MAX_VALUE));
    long group = Math.max(1, 2 * rate.numerator() / rate.denominator());
    List<String> options =
        new ArrayList<>(List.of("-c:v", "libx264", "-preset", "faster", "-crf", "21"));
    options.addAll(List.of("-maxrate", "" + most, "-bufsize", "" + most * 3 / 4, "-g", "" + group));
    options.addAll(format.interlaced() ? List.of("-flags", "+ildct+ilme") : List.of());
    options.addAll(extra);
    return options;
  }

  @Override
  public void frame(List<AccessUnit> fields, long place) throws IOException {
    if (ffmpeg == null) {
      ffmpeg = start((Format.Video) fields.get(0).format());
    }
    int size = fields.stream().mapToInt(field -> field.size()).sum();
    ByteBuffer frame = ByteBuffer.allocate(FRAME_HEADER_SIZE + size).order(ByteOrder.LITTLE_ENDIAN);
    frame.putInt(size).putLong(place);
    fields.forEach(field -> frame.put(field.data()));
    ffmpeg.send(frame.array());
  }

  private Ffmpeg start(Format.Video format) throws IOException {
    FrameRate rate = RateChoice.of(format, null);
    String frameRate = rate.numerator() + "/" + rate.denominator();
    String decoder = CodecTable.decoder(format.codec()).orElseThrow();
    List<String> arguments =
        new ArrayList<>(List.of("-probesize", "32", "-c:v", decoder, "-f", "ivf", "-i", "pipe:0"));
    // The output's own rate fills gaps, but would let a frame be late by one. The filter does not.
    arguments.addAll(List.of("-vf", "fps=" + frameRate + ":eof_action=pass", "-r", frameRate));
    arguments.addAll(options.apply(format));
    arguments.addAll(List.of("-max_error_rate", "1", "-f", "h264", "pipe:1"));
    Ffmpeg started = Ffmpeg.startAsFilter(arguments);
    ByteBuffer header = ByteBuffer.allocate(FILE_HEADER_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    header.put("DKIF".getBytes(US_ASCII)).putShort((short) 0).putShort((short) FILE_HEADER_SIZE);
    header
        .putInt(0) // The codec is named by a flag, since IVF has no code for some.
        .putShort((short) format.width())
        .putShort((short) format.height());
    started.send(header.putInt((int) rate.numerator()).putInt((int) rate.denominator()).array());
    return started;
  }

  /** Reads the input on for as long as the encoder has nothing to give. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (!intake.hasEnded() && (ffmpeg == null || !ffmpeg.hasOutput())) {
      if (ffmpeg == null || ffmpeg.hasRoom(BACKLOG)) {
        intake.advance();
      }
    }
    if (ffmpeg == null) {
      throw new BadInputException(
          intake.source.name() + ": its video has no picture that can be decoded");
    }
    if (intake.hasEnded()) {
      ffmpeg.endInput();
    }
    return ffmpeg.read(bytes, offset, length);
  }

  @Override
  public void close() {
    if (ffmpeg != null) {
      ffmpeg.close();
    }
  }
}
