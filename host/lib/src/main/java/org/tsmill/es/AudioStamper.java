package org.tsmill.es;

import org.jspecify.annotations.Nullable;

/** Stamps audio frames by the running count of samples. */
final class AudioStamper implements Stamper {
  private final Clock clock = new Clock();
  private @Nullable AccessUnit ready;

  @Override
  public void add(byte[] data, Traits traits) {
    boolean randomAccess = traits.access() == Traits.Access.RANDOM;
    ready = new AccessUnit(data, clock.now(), clock.now(), randomAccess, traits.format());
    clock.setRate(((Format.Audio) traits.format()).sampleRate(), 1);
    clock.advance(traits.duration());
  }

  @Override
  public @Nullable AccessUnit poll() {
    AccessUnit unit = ready;
    ready = null;
    return unit;
  }
}
