package org.tsmill.es.frame;

import org.jspecify.annotations.Nullable;

/** A header is cut short or holds a value out of range. Common in dirty input, so it is cheap. */
public final class MalformedException extends Exception {
  private static final long serialVersionUID = 1;

  public MalformedException() {
    super(null, null, false, false);
  }

  public static void require(boolean condition) throws MalformedException {
    if (!condition) {
      throw new MalformedException();
    }
  }

  /** Requires that a parameter set which a header refers to has been seen. */
  public static <T> T known(@Nullable T parameterSet) throws MalformedException {
    if (parameterSet == null) {
      throw new MalformedException();
    }
    return parameterSet;
  }
}
