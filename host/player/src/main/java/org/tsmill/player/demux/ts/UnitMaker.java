package org.tsmill.player.demux.ts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.Codecs;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Coding;
import org.tsmill.player.demux.Track;
import org.tsmill.read.pes.FrameClock;
import org.tsmill.read.pes.FrameListener;
import org.tsmill.read.pes.ReceivedPes;

/** Makes a decoder's unit of each frame, or of each PES packet where tsmill has no framer. */
final class UnitMaker implements FrameListener {
  /** After a break, the pictures before an entry are left out; but no more than so many. */
  private static final int MOST_SKIPPED = 300;

  private final Consumer<CodedUnit> units;
  private Track track;
  private Codec codec = Codec.UNKNOWN;
  private FrameClock clock = new FrameClock();
  private long pesTime = Nanos.NONE;
  private int skippable;

  UnitMaker(Track track, Consumer<CodedUnit> units) {
    this.track = track;
    this.units = units;
  }

  /** The same stream has another name. */
  void rename(Track renamed) {
    track = renamed;
  }

  @Override
  public void kind(StreamKind kind) {
    boolean fits = Codecs.canDecode(kind) && kind.codec().isVideo() == track.video();
    codec = fits ? kind.codec() : Codec.UNKNOWN;
  }

  @Override
  public void frame(Frame frame, byte[] data, @Nullable ReceivedPes stamps) {
    ReceivedPes own = stamps != null && stamps.isTimed() ? stamps : null;
    long ticks = clock.timeOf(frame, own == null ? AccessUnit.NO_TIME : own.time());
    if (ticks == AccessUnit.NO_TIME || codec == Codec.UNKNOWN) {
      return;
    }
    boolean entry = frame.randomAccess() && !frame.secondField();
    skippable = entry ? 0 : Math.max(0, skippable - 1);
    if (skippable == 0) {
      byte[] whole = entry && track.video() ? frame.standalone(data) : data;
      pass(
          Coding.of(track, frame.format()),
          CodecTable.rules(codec).bare(whole),
          own,
          Nanos.ofTicks(ticks),
          entry);
    }
  }

  @Override
  public void unframed(ReceivedPes pes, byte[] data) {
    pesTime = pes.isTimed() ? Nanos.ofTicks(pes.time()) : pesTime;
    if (pesTime != Nanos.NONE && codec != Codec.UNKNOWN) {
      pass(
          Coding.unframed(track, codec),
          data,
          pes.isTimed() ? pes : null,
          pesTime,
          pes.randomAccess());
    }
  }

  @Override
  public void flush() {
    skippable = track.video() && codec != Codec.UNKNOWN ? MOST_SKIPPED : 0;
    clock = new FrameClock();
    pesTime = Nanos.NONE;
  }

  private void pass(
      Coding coding, byte[] data, @Nullable ReceivedPes stamps, long time, boolean entry) {
    long pts = stamps == null ? Nanos.NONE : Nanos.ofTicks(stamps.shownAt());
    units.accept(new CodedUnit(coding, data, pts, stamps == null ? Nanos.NONE : time, time, entry));
  }
}
