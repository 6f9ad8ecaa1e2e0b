package org.tsmill.io.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.tsmill.io.Source;
import org.tsmill.io.support.BulkInput;

/** Each read waits for the next thing that the test gives: text, an exception or the end. */
public final class ScriptedSource extends BulkInput implements Source {
  public static final Object END = new Object();

  final AtomicInteger opens = new AtomicInteger();
  final AtomicInteger closes = new AtomicInteger();
  final BlockingQueue<Object> script = new LinkedBlockingQueue<>();
  volatile Thread lastReader;
  private final boolean live;

  private ScriptedSource(boolean live) {
    this.live = live;
  }

  public static ScriptedSource live() {
    return new ScriptedSource(true);
  }

  public static ScriptedSource pipe() {
    return new ScriptedSource(false);
  }

  public ScriptedSource give(Object... steps) {
    script.addAll(List.of(steps));
    return this;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    lastReader = Thread.currentThread();
    Object step;
    try {
      step = script.take();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    if (step instanceof IOException failure) {
      throw failure;
    } else if (step instanceof RuntimeException bug) {
      throw bug;
    } else if (step instanceof String text) {
      System.arraycopy(text.getBytes(UTF_8), 0, bytes, offset, text.length());
      return text.length();
    }
    return -1;
  }

  @Override
  public int available() {
    return script.peek() instanceof String text ? text.length() : 0;
  }

  /** As a socket's stream does, a live one ends after what it had received. */
  @Override
  public void close() {
    closes.incrementAndGet();
    if (live) {
      give(END);
    }
  }

  @Override
  public String name() {
    return "script";
  }

  @Override
  public InputStream open() {
    opens.incrementAndGet();
    return this;
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }

  @Override
  public boolean isLive() {
    return live;
  }
}
