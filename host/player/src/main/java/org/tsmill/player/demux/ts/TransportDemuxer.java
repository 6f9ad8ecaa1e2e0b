package org.tsmill.player.demux.ts;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.player.base.Scope;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Demuxer;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.SeekIndex;
import org.tsmill.player.demux.SenderClock;
import org.tsmill.player.demux.Skimmer;
import org.tsmill.player.input.Inlet;
import org.tsmill.player.input.Medium;

/** A transport stream, through the device's demux. */
public final class TransportDemuxer implements Demuxer, Tuner.Whereabouts, Skimmer.Reader {
  private final Medium medium;
  private final Tuner tuner;
  private final DemuxFeed intake;
  private final Deque<CodedUnit> units = new ArrayDeque<>();
  private final Skimmer skimmer;
  private boolean settled;

  public TransportDemuxer(
      Inlet inlet, Device device, @Nullable SenderClock sender, Consumer<String> warnings)
      throws IOException {
    medium = inlet.medium();
    skimmer = new Skimmer(medium, this);
    tuner = new Tuner(medium, device, this, units::add, skimmer::note, sender, warnings);
    intake = new DemuxFeed(inlet, device, tuner);
  }

  @Override
  public long positionOf(ReceivedPacket packet) {
    return intake.positionOf(packet);
  }

  @Override
  public long arrival() {
    return intake.arrival();
  }

  @Override
  public @Nullable CodedUnit next(Scope scope) throws IOException {
    while (units.isEmpty() && !settled) {
      if (intake.pump(scope)) {
        tuner.channel().poll();
      } else {
        settled = true;
        tuner.settle();
      }
    }
    return units.poll();
  }

  @Override
  public Menu menu() {
    return tuner.menu();
  }

  @Override
  public boolean choose(Choice choice) throws IOException {
    boolean another = tuner.isAnotherProgram(choice);
    if (another && isSeekable()) {
      moveTo(0);
      skimmer.forget();
    } else if (another) {
      units.clear();
    }
    tuner.choose(choice);
    return another;
  }

  @Override
  public boolean isSeekable() {
    return medium.isSeekable();
  }

  @Override
  public long reach(Scope scope, long time) throws IOException {
    return skimmer.reach(scope, time);
  }

  @Override
  public void moveBefore(long time) throws IOException {
    skimmer.moveBefore(time);
  }

  @Override
  public long end() {
    return skimmer.end();
  }

  @Override
  public void resume(SeekIndex.Mark mark) throws IOException {
    moveTo(mark.position());
    tuner.channel().timeline().resume(mark.time(), mark.offset());
  }

  @Override
  public boolean skip(Scope scope) throws IOException {
    units.clear();
    return intake.pump(scope);
  }

  @Override
  public long position() {
    return intake.position();
  }

  private void moveTo(long position) throws IOException {
    intake.moveTo(position);
    tuner.forgetBacklog();
    units.clear();
    settled = false;
  }

  @Override
  public Optional<Engine.Counters> counters() {
    return Optional.of(intake.counters());
  }

  @Override
  public void close() throws IOException {
    intake.close();
  }
}
