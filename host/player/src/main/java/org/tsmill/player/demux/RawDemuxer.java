package org.tsmill.player.demux;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.player.input.InletStream;

/** An elementary stream, stamped as mux would stamp it. To go back, it reads from the start. */
public final class RawDemuxer implements Demuxer {
  private final InletStream input;
  private final Track track;
  private ElementaryStream stream;
  private long bytesRead;
  private long reached = Nanos.NONE;

  public RawDemuxer(InletStream input, Consumer<String> warnings) throws IOException {
    this.input = input;
    stream = ElementaryStream.open(input, input.medium().name(), null, warnings);
    Codec codec = stream.format().codec();
    track = new Track(0, codec.isVideo(), codec.toString(), "");
  }

  @Override
  public @Nullable CodedUnit next(Scope scope) throws IOException {
    scope.check();
    AccessUnit unit = stream.next();
    if (unit == null) {
      return null;
    }
    bytesRead += unit.size();
    reached = Nanos.ofTicks(unit.dts());
    boolean entry = unit.randomAccess() && !unit.secondField();
    return new CodedUnit(
        Coding.of(track, unit.format()),
        unit.data(),
        Nanos.ofTicks(unit.pts()),
        reached,
        reached,
        entry);
  }

  @Override
  public Menu menu() {
    return Menu.of(List.of(), Choice.ANY, List.of(track), Choice.DEFAULT, any -> true);
  }

  @Override
  public boolean choose(Choice choice) {
    return false;
  }

  @Override
  public boolean isSeekable() {
    return input.medium().isSeekable();
  }

  @Override
  public long reach(Scope scope, long time) {
    return time;
  }

  @Override
  public void moveBefore(long time) throws IOException {
    if (time <= reached) {
      input.moveTo(0);
      stream = ElementaryStream.open(input, input.medium().name(), null, repeated -> {});
      bytesRead = 0;
      reached = Nanos.NONE;
    }
  }

  @Override
  public long end() {
    return isSeekable() && reached > 0
        ? Math.round((double) reached * input.medium().length() / bytesRead)
        : Nanos.NONE;
  }

  @Override
  public void close() {}
}
