package org.tsmill.verify;

import java.io.IOException;
import org.tsmill.device.Engine.Kind;

/**
 * One item of a regression: a case, or a file put through one engine.
 *
 * @param group the name under which its result is folded with others, unless it fails
 */
record Check(Kind kind, String name, String group, Action action) {
  /** Throws a {@link MismatchException} if the check fails. */
  interface Action {
    void run() throws IOException;
  }

  Check(Kind kind, String name, Action action) {
    this(kind, name, name, action);
  }
}
