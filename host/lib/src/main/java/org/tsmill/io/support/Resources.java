package org.tsmill.io.support;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Any number of things to close, last first. */
public final class Resources implements Closeable {
  private final Deque<Closeable> open = new ArrayDeque<>();

  public Resources() {}

  public <T extends Closeable> T own(T resource) {
    open.push(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
