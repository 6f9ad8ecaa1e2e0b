package org.tsmill.io.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.io.live.ScriptedSource.END;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.testing.Loopback;

@Timeout(60)
class LiveInputTest {
  private final LiveClock clock = LiveClock.system();

  @Test
  void aFileIsReadOnTheCallersThreadToItsEnd(@TempDir Path folder) throws IOException {
    ScriptedSource bytes = ScriptedSource.pipe().give("a", END);
    Source file = Source.like(Source.of(Files.createFile(folder.resolve("f"))), bytes::open);
    try (LiveInput input = LiveInput.open(file, clock)) {
      for (int expected : new int[] {'a', -1}) {
        assertThat(input.await(0)).isTrue();
        assertThat(input.read()).isEqualTo(expected);
        assertThat(bytes.lastReader).isSameAs(Thread.currentThread());
      }
    }
  }

  @Test
  void aPipeLosesNothingWhenItsFirstSilenceBringsInAThread() throws IOException {
    ScriptedSource source = ScriptedSource.pipe().give("a");
    try (LiveInput input = LiveInput.open(source, clock)) {
      assertThat(input.await(0)).isTrue();
      assertThat(input.read()).isEqualTo('a');
      assertThat(input.await(clock.now() + 1_000_000)).isFalse();

      source.give("bc", "d", END);
      assertThat(input.readAllBytes()).asString().isEqualTo("bcd");
    }
    assertThat(source.closes).hasValue(1);
  }

  @Test
  void aLossIsThrownInItsPlaceAndReadingGoesOn() throws IOException {
    ScriptedSource source =
        ScriptedSource.live().give("ab", new SocketTimeoutException("quiet"), "c", END);
    try (LiveInput input = new LiveInput(new LiveReader(source, clock).start())) {
      assertThat(input.read(new byte[9])).isEqualTo(2);
      assertThatThrownBy(input::read).hasMessage("quiet");
      assertThat(input.readAllBytes()).asString().isEqualTo("c");
    }
  }

  @Test
  void pipesSideBySideAreEmptiedWhileNobodyReads() throws Exception {
    ScriptedSource second = ScriptedSource.pipe().give("a", "b", END);
    try (Resources resources = new Resources()) {
      List<Source> sources =
          SideBySide.of(List.of(ScriptedSource.live(), second), false, resources);
      Loopback.await(second.script::isEmpty);

      assertThat(sources.get(1).open()).hasContent("ab");
    }
  }

  @Test
  void aCopiedPipeCanBeReadTwiceUnlessItBrokeOff() throws IOException {
    Source whole = ScriptedSource.pipe().give("a", "b", END);
    Source broken = ScriptedSource.pipe().give("a", new IOException("cut"));
    try (Resources resources = new Resources()) {
      List<Source> copies = SideBySide.of(List.of(whole, broken), true, resources);
      for (int pass = 0; pass < 2; pass++) {
        assertThat(copies.get(0).open()).hasContent("ab");
        assertThatThrownBy(copies.get(1)::open).hasMessage("cut");
      }
    }
  }
}
