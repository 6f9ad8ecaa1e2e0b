package org.tsmill.es.raw;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.StreamKind;
import org.tsmill.es.audio.MpegAudioSyntax;
import org.tsmill.es.file.OggOpusReader;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.Skip;
import org.tsmill.es.frame.Traits;
import org.tsmill.ts.Slice;

/** Reads a raw video or audio stream as access units with time stamps. */
public final class ElementaryStream {
  /** A longer access unit is refused. */
  public static final int MAX_UNIT_BYTES = 32 << 20;

  /** How much of the next unit a framer may need to see, to tell that one has ended. */
  private static final int LOOK_AHEAD_BYTES = 1 << 20;

  /** Longer junk could match a number of frames by chance. */
  private static final int MAX_LOST_FRAMES = 8;

  private final String name;
  private final StreamKind kind;
  private final InputBuffer input;
  private final SkipWarnings warnings;
  private final Framer framer;
  private final Stamper stamper;

  /** Where in the input the framer's first byte lies. */
  private final long origin;

  private final ArrayDeque<Frame> frames = new ArrayDeque<>();

  /** The length of each stretch of junk among those frames, by its end. */
  private final NavigableMap<Long, Long> junkLengths = new TreeMap<>();

  private @Nullable Frame previous;
  private byte @Nullable [] lastRecycled;
  private boolean inputEnded;
  private boolean drained;
  private final Format format;
  private @Nullable AccessUnit first;

  /**
   * Reads just enough to find the format and the first access unit. Does not close {@code in};
   * never seeks, so pipes work.
   *
   * @param name for messages
   * @param forcedRate overrides the frame rate of a video stream
   * @param warnings takes lines that start with the name; a total comes at the end of the input
   * @throws BadInputException if the input is empty, or no stream that has a framer
   */
  public static ElementaryStream open(
      InputStream in, String name, @Nullable FrameRate forcedRate, Consumer<String> warnings)
      throws IOException {
    return new ElementaryStream(in, name, forcedRate, new SkipWarnings(name, warnings));
  }

  private ElementaryStream(
      InputStream in, String name, @Nullable FrameRate forcedRate, SkipWarnings warnings)
      throws IOException {
    this.name = name;
    this.warnings = warnings;
    InputBuffer file = new InputBuffer(in);
    file.fill(OggOpusReader.OPENING_SIZE);
    if (OggOpusReader.opens(file.data(), file.from(), file.to())) {
      OggOpusReader ogg = new OggOpusReader(name, warnings::skipped);
      input = new InputBuffer(ogg.reading(file.rest()));
      input.fill(1);
      kind = StreamKind.of(Codec.OPUS, ogg.descriptors());
    } else {
      input = file;
      kind = StreamKind.of(StreamStart.find(input, name, warnings));
    }
    Codec codec = kind.codec();
    origin = input.offset();
    stamper =
        codec.isVideo()
            ? new VideoStamper(new RateChoice(name, forcedRate, warnings))
            : new AudioStamper();
    framer = kind.framer(new Collector());
    framer.push(input.data(), input.from(), input.size());
    first = read();
    if (first == null) {
      throw new BadInputException(name + ": this " + codec + " stream has no whole frame");
    }
    format = first.format();
  }

  /** What a PMT would say of it. */
  public StreamKind kind() {
    return kind;
  }

  /** The format of the first unit. Its frame rate is the stream's own, even if that is not used. */
  public Format format() {
    return format;
  }

  /**
   * The next unit in decode order, or null at the end.
   *
   * @throws BadInputException if the unit is longer than {@link #MAX_UNIT_BYTES}
   */
  public @Nullable AccessUnit next() throws IOException {
    AccessUnit unit = first != null ? first : read();
    first = null;
    return unit;
  }

  /** A unit's data, left where it was read. */
  public static Slice dataOf(AccessUnit unit) {
    return Slice.of(unit.delimiter(), unit.bytes());
  }

  /** Hears that a unit and all before it are done with, so that their memory can be reused. */
  @SuppressWarnings("ReferenceEquality")
  public void recycle(Slice unit) {
    if (lastRecycled != null && lastRecycled != unit.array() && format.codec().isVideo()) {
      input.reuse(lastRecycled);
    }
    lastRecycled = unit.array();
  }

  private @Nullable AccessUnit read() throws IOException {
    AccessUnit unit;
    while ((unit = stamper.poll()) == null && !drained) {
      if (!frames.isEmpty()) {
        take(frames.remove());
      } else if (!inputEnded) {
        junkLengths.headMap(framer.settled()).clear();
        readMore();
      } else {
        stamper.end();
        warnings.end();
        drained = true;
      }
    }
    return unit;
  }

  private void readMore() throws IOException {
    input.dropTo(origin + framer.settled());
    if (input.size() > MAX_UNIT_BYTES + LOOK_AHEAD_BYTES) {
      throw tooLong(input.offset());
    }
    int count = input.read();
    if (count >= 0) {
      framer.push(input.data(), input.to() - count, count);
    } else {
      framer.end();
      inputEnded = true;
    }
  }

  private void take(Frame frame) throws BadInputException {
    long offset = origin + frame.offset();
    if (frame.length() > MAX_UNIT_BYTES) {
      throw tooLong(offset);
    }
    Traits traits = frame.traits();
    if (previous != null) {
      stamper.lose(framesLostBetween(previous, frame));
    }
    previous = frame;
    Codec codec = traits.format().codec();
    int length = (int) frame.length();
    ByteBuffer bytes =
        codec.isVideo() ? input.lend(offset, length) : ByteBuffer.wrap(input.copy(offset, length));
    if (codec == Codec.MP3 && MpegAudioSyntax.isIndexFrame(bytes.array())) {
      warnings.skipped(offset, length, "the encoder's index frame, which holds no sound");
    } else {
      stamper.add(bytes, traits);
    }
  }

  /** Junk that is as long as whole frames, give or take a padding byte each, was those frames. */
  private int framesLostBetween(Frame before, Frame after) {
    long gap = after.offset() - before.offset() - before.length();
    long count = (gap + before.length() / 2) / before.length();
    boolean wholeFrames =
        count <= MAX_LOST_FRAMES && Math.abs(gap - count * before.length()) <= count;
    return junkLengths.remove(after.offset(), gap) && wholeFrames ? (int) count : 0;
  }

  private BadInputException tooLong(long offset) {
    return new BadInputException(
        "%s: the access unit at byte %s is longer than the limit of %s MiB; the stream is damaged there, or needs a lower bit rate"
            .formatted(name, offset, MAX_UNIT_BYTES >> 20));
  }

  private final class Collector implements Framer.Listener {
    @Override
    public void frame(Frame frame) {
      frames.add(frame);
    }

    @Override
    public void skipped(long offset, long length, Skip reason) {
      warnings.skipped(origin + offset, length, reason.toString());
      if (reason == Skip.JUNK) {
        junkLengths.put(offset + length, length);
      }
    }

    @Override
    public void damaged(long offset) {
      warnings.damaged(origin + offset);
    }
  }
}
