package org.tsmill.player.video;

import org.tsmill.player.base.Picture;

/** Where pictures go. */
public interface Screen extends AutoCloseable {
  /** For a headless run. */
  Screen NONE = new Screen() {};

  /** Does all the work for a picture but showing it. */
  default void prepare(Picture picture) {}

  /** Shows the picture that was prepared last. */
  default void show() {}

  /** Takes the picture away. */
  default void blank() {}

  /**
   * Tells the user how playback stands.
   *
   * @param progress from 0 to 1; 0 if the input has no known end
   */
  default void describe(String status, double progress) {}

  @Override
  default void close() {}
}
