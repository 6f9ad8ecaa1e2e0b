package org.tsmill.es;

import org.jspecify.annotations.Nullable;
import org.tsmill.ts.Slice;

/** Stamps audio frames by the running count of samples. */
final class AudioStamper implements Stamper {
  private final Clock clock = new Clock();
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
  public void add(Slice data, Traits traits) {
    boolean randomAccess = traits.access() == Traits.Access.RANDOM;
    ready =
        new AccessUnit(data, clock.now(), clock.now(), randomAccess, false, traits.format(), lost);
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
