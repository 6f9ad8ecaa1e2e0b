package org.tsmill.es.raw;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.frame.Traits;

/** Gives access units their time stamps. They go in and come out in decode order. */
interface Stamper {
  /** Call it only when {@link #poll} has nothing. */
  void add(ByteBuffer data, Traits traits);

  /** So many audio frames like the last were damaged. Their time passes all the same. */
  default void lose(int frames) {}

  /** The next unit, if its times are known yet. */
  @Nullable AccessUnit poll();

  /** No more units come, so all that are held can be polled. */
  default void end() {}
}
