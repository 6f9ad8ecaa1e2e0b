package org.tsmill.player;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.Reframer;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Codec;
import org.tsmill.es.Frame;
import org.tsmill.ts.Pid;

/** Gives a unit for each frame that tsmill's own framer finds. */
final class FrameUnpacker implements Unpacker {
  /** After a break, the pictures before an entry are left out; but no more than so many. */
  private static final int MOST_SKIPPED = 300;

  private final Track track;
  private final Reframer reframer;
  private final Consumer<Unit> units;
  private long nextTime = Time.NONE;
  private int skippable;

  FrameUnpacker(String input, Track track, Codec codec, Consumer<Unit> units) {
    this.track = track;
    this.units = units;
    reframer = new Reframer(input + ", PID " + Pid.text(track.id()), codec, new Listener());
  }

  @Override
  public void add(ReceivedPacket packet, long dts) throws IOException {
    reframer.add(packet, dts);
  }

  @Override
  public void poll() throws IOException {
    reframer.findFrames();
  }

  @Override
  public void flush() throws IOException {
    reframer.flush();
    nextTime = Time.NONE;
    skippable = track.video() ? MOST_SKIPPED : 0;
  }

  private final class Listener implements Reframer.Listener {
    @Override
    public void frame(Frame frame, byte[] data, Reframer.@Nullable Stamps stamps) {
      long dts = stamps == null ? Time.NONE : Time.ofTicks(stamps.dts());
      long pts = stamps == null ? Time.NONE : Time.ofTicks(stamps.pts());
      long time = stamps == null ? nextTime : dts;
      if (time == Time.NONE) {
        return;
      }
      nextTime = time + frame.durationAt(10_000_000) * 100;
      boolean entry = frame.randomAccess() && !frame.secondField();
      skippable = entry ? 0 : Math.max(0, skippable - 1);
      if (skippable == 0) {
        byte[] whole = entry && track.video() ? frame.standalone(data) : data;
        units.accept(new Unit(Coding.of(track, frame.format()), whole, pts, dts, time, entry));
      }
    }

    @Override
    public void flush() {}
  }
}
