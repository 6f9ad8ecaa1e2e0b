package org.tsmill.es.raw;

import static org.tsmill.io.support.Printable.counted;

import java.util.function.Consumer;

/** Words one stream's warnings: the first few in full, and then only a total. */
final class SkipWarnings {
  private static final int MAX_LINES = 5;

  private final String name;
  private final Consumer<String> sink;
  private long count;
  private long skips;
  private long skippedBytes;
  private long damagedHeaders;

  SkipWarnings(String name, Consumer<String> sink) {
    this.name = name;
    this.sink = sink;
  }

  void skipped(long offset, long length, String reason) {
    skips++;
    skippedBytes += length;
    if (admit()) {
      say("skipped " + counted(length, "byte") + " at byte " + offset + ": " + reason);
    }
  }

  void damaged(long offset) {
    damagedHeaders++;
    if (admit()) {
      say("damaged or cut data at byte " + offset);
    }
  }

  /** For what is said at most once, and so is never folded. */
  void say(String text) {
    sink.accept(name + ": " + text);
  }

  void end() {
    if (count > MAX_LINES) {
      say(
          "in all, skipped %s in %s, and found %s"
              .formatted(
                  counted(skippedBytes, "byte"),
                  counted(skips, "place"),
                  counted(damagedHeaders, "damaged header")));
    }
  }

  private boolean admit() {
    return ++count <= MAX_LINES;
  }
}
