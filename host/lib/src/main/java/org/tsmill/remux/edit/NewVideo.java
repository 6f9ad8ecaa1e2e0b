package org.tsmill.remux.edit;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.StreamKind;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.read.pes.PictureTimer;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.schedule.UnitSource;

/** The video that takes an old one's place: from a file, or from the encoder. */
final class NewVideo implements Replacement.Mismatch {
  private final DemuxedInput intake;
  private final @Nullable Source file;
  private final String name;
  private final Consumer<String> warnings;
  private final Replacement units;
  private final AccessUnit first;

  /** Reads up to its first picture. An encoder gets {@code room} bit/s at most. */
  NewVideo(
      Unpacker unpacker, int pid, StreamKind old, Edit edit, OptionalLong room, Resources resources)
      throws IOException {
    intake = unpacker.intake;
    warnings = unpacker.warnings;
    file = edit.video();
    name = file == null ? "the transcoded video" : file.name();
    List<String> extra = Objects.requireNonNullElse(edit.encoderOptions(), List.of());
    Encoder encoder =
        resources.own(new Encoder(intake, format -> Encoder.options(format, room, extra)));
    Originals originals =
        new Originals(
            intake, file == null ? encoder : (fields, place) -> {}, () -> unpacker.keepOnly(pid));
    unpacker.frame(pid, old, new PictureTimer(true, new PtsCheck(originals)));
    InputStream input = file == null ? encoder : resources.own(file.open());
    // The frame rate is of no account, since the times are the originals'.
    ElementaryStream stream = ElementaryStream.open(input, name, new FrameRate(25, 1), warnings);
    if (!stream.format().codec().isVideo()) {
      throw new BadInputException(name + ": is " + stream.format().codec() + ", not video");
    }
    units = new Replacement(name, stream, originals, this, warnings);
    first = units.first();
  }

  UnitSource units() {
    return units;
  }

  AccessUnit first() {
    return first;
  }

  /** The encoder makes up for pictures that it cannot decode, but for the last. */
  @Override
  public boolean isFatal() {
    return file != null;
  }

  @Override
  public void of(long originals, long replacements) throws BadInputException {
    String counts =
        "%s has %s, but the video in %s has %s"
            .formatted(name, counted(replacements, "picture"), intake.source.name(), originals);
    if (isFatal()) {
      throw new BadInputException(
          counts
              + " that can be decoded; encode each of them once (FFmpeg: -fps_mode passthrough). Decoders drop or add pictures where the input is damaged; --transcode makes up for that");
    }
    warnings.accept(counts);
  }
}
