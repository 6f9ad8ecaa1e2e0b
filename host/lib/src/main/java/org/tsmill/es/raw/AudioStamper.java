package org.tsmill.es.raw;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Traits;

/** Stamps audio frames by the running count of samples. */
final class AudioStamper implements Stamper {
  private final SampleClock clock = new SampleClock();
  private @Nullable AccessUnit ready;
  private int duration;
  private int lost;

  @Override
  public void lose(int frames) {
    lost = frames;
    for (int i = 0; i < frames; i++) {
      clock.advance(duration);
    }
  }

  @Override
  public void add(ByteBuffer data, Traits traits) {
    boolean randomAccess = traits.access() == Traits.Access.RANDOM;
    ready = new AccessUnit(traits.format(), data, clock.now(), clock.now(), randomAccess);
    ready = lost == 0 ? ready : ready.afterLossOf(lost);
    lost = 0;
    duration = traits.duration();
    clock.setRate(((Format.Audio) traits.format()).sampleRate(), 1);
    clock.advance(duration);
  }

  @Override
  public @Nullable AccessUnit poll() {
    AccessUnit unit = ready;
    ready = null;
    return unit;
  }
}
