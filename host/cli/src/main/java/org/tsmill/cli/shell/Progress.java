package org.tsmill.cli.shell;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;

/**
 * A bar for the bytes read or the cases run, shown on a terminal once a job has run for a while.
 */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 700_000_000;

  private final Terminal terminal;
  private final String task;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private long total;
  private long done;
  private boolean endless;

  public Progress(Terminal terminal, String task) {
    this.terminal = terminal;
    this.task = task;
  }

  /** {@code source}, with what is read from it counted here. */
  public Source watch(Source source) {
    return !terminal.interactive()
        ? source
        : Source.like(
            source,
            () -> {
              expect(source.file());
              return counted(source.open());
            });
  }

  private InputStream counted(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        advance(Math.max(count, 0));
        return count;
      }
    };
  }

  private synchronized void expect(Optional<Path> file) {
    endless |= file.isEmpty();
    total += file.map(path -> path.toFile().length()).orElse(0L);
  }

  private synchronized void advance(int count) {
    done += count;
    show(" MB", 1_000_000);
  }

  public synchronized void countCases(long finished, long all) {
    done = finished;
    total = all;
    if (terminal.interactive()) {
      show(" cases", 1);
    }
  }

  private void show(String unit, long unitSize) {
    if (bar == null && System.nanoTime() - start > QUIET_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setUnit(unit, unitSize)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), 79))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.maxHint(endless ? -1 : total).stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
