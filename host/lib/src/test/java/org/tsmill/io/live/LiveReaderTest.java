package org.tsmill.io.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.io.live.ScriptedSource.END;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tsmill.io.live.LiveEvent.Data;
import org.tsmill.io.live.LiveEvent.End;
import org.tsmill.io.live.LiveEvent.Silence;
import org.tsmill.testing.Loopback;

@Timeout(60)
class LiveReaderTest {
  private static final long HOUR = 3_600_000_000_000L;

  private final SkippingClock clock = new SkippingClock();

  @Test
  void silenceIsToldAtTheDeadlineAndDataWithItsArrival() throws IOException {
    ScriptedSource source = ScriptedSource.live();
    InstantSource calendar = InstantSource.fixed(Instant.EPOCH);
    try (LiveReader reader = new LiveReader(source, clock).calendar(calendar).start()) {
      assertThat(reader.next(HOUR)).isEqualTo(new Silence(HOUR));

      source.give("a");
      assertThat(reader.next(LiveClock.FOREVER))
          .isEqualTo(new Data(UTF_8.encode("a"), HOUR, Instant.EPOCH));
    }
  }

  @Test
  void aLiveSourceIsReadOnAfterATimeout() throws IOException {
    ScriptedSource source =
        ScriptedSource.live().give("a", new SocketTimeoutException("quiet"), "b", END);

    assertThat(story(new LiveReader(source, clock).start()))
        .containsExactly("a", "Loss: quiet", "b", "End");
    assertThat(source.opens).hasValue(1);
  }

  @Test
  void aTimeoutEndsAnyOtherSourceAndTheEndRepeats() throws IOException {
    ScriptedSource source = ScriptedSource.pipe().give("a", new SocketTimeoutException("quiet"));
    LiveReader reader = new LiveReader(source, clock).start();

    assertThat(story(reader)).containsExactly("a", "End: quiet");
    assertThat(story(reader)).containsExactly("End: quiet");
    assertThat(source.closes).hasValue(1);
  }

  @Test
  void aBugDoesNotPassForTheEnd() throws IOException {
    ScriptedSource source = ScriptedSource.pipe().give(new IllegalStateException("bug"));

    assertThat(story(new LiveReader(source, clock).start()))
        .containsExactly("End: script: cannot read: java.lang.IllegalStateException: bug");
  }

  @Test
  void aLostServerIsTriedAgainAfterASecond() throws IOException {
    ScriptedSource source =
        ScriptedSource.pipe().give("a", new IOException("reset"), "b", END, "c", END);
    LiveReader reader =
        new LiveReader(source, clock).reopenAfter(end -> source.opens.get() < 3).start();

    assertThat(story(reader))
        .containsExactly("a", "Loss: reset", "b", "Loss: script: the server hung up", "c", "End");
    assertThat(clock.now()).isEqualTo(2_000_000_000L);
  }

  @Test
  void aFailureIsHeardBeforeTheBytesAheadOfItAreTaken() throws Exception {
    CompletableFuture<IOException> heard = new CompletableFuture<>();
    ScriptedSource source = ScriptedSource.pipe().give("a", new IOException("cut"));
    LiveReader reader = new LiveReader(source, clock).onFailure(heard::complete).start();

    assertThat(heard.get()).hasMessage("cut");
    assertThat(story(reader)).containsExactly("a", "End: cut");
  }

  @Test
  void itReadsNoFurtherAheadThanItsCapacity() throws Exception {
    ScriptedSource source = ScriptedSource.pipe().give("a", "b", "c", END);
    LiveReader reader = new LiveReader(source, clock).capacity(1).start();
    Loopback.await(
        () -> reader.isReady() && source.lastReader.getState() == Thread.State.TIMED_WAITING);

    assertThat(source.script).containsExactly("b", "c", END);
    assertThat(story(reader)).containsExactly("a", "b", "c", "End");
  }

  @Test
  void aStoppedLiveSourceGivesWhatItHadReceived() throws IOException {
    ScriptedSource source = ScriptedSource.live().give("a", "b", "c");
    LiveReader reader = new LiveReader(source, clock).capacity(1).reopenAfter(end -> true).start();
    reader.stop();

    assertThat(story(reader)).containsExactly("a", "b", "c", "End");
    assertThat(source.opens).hasValue(1);
  }

  @Test
  void aStoppedPipeEndsThoughItsReadDoesNot() throws Exception {
    LiveReader reader = new LiveReader(ScriptedSource.pipe().give("a"), clock).start();
    Loopback.await(reader::isReady);
    reader.stop();

    assertThat(story(reader)).containsExactly("a", "End");
  }

  @Test
  void anInterruptEndsAWait() throws Exception {
    Thread consumer = Thread.currentThread();
    try (LiveReader reader = new LiveReader(ScriptedSource.live(), clock).start()) {
      var interrupter =
          Loopback.inBackground(
              () -> {
                Loopback.await(() -> consumer.getState() == Thread.State.TIMED_WAITING);
                consumer.interrupt();
                return true;
              });

      assertThatThrownBy(() -> reader.next(LiveClock.FOREVER))
          .isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
      interrupter.get();
    }
  }

  private static List<String> story(LiveReader reader) throws IOException {
    List<String> story = new ArrayList<>();
    LiveEvent event;
    do {
      event = reader.next(LiveClock.FOREVER);
      story.add(
          event instanceof Data data
              ? UTF_8.decode(data.bytes()).toString()
              : event.getClass().getSimpleName()
                  + (event.cause() == null ? "" : ": " + event.cause().getMessage()));
    } while (!(event instanceof End));
    return story;
  }

  /** Its time stands still, and jumps to any deadline that is waited for. */
  private static final class SkippingClock implements LiveClock {
    private final LiveClock threads = LiveClock.system();
    private final AtomicLong now = new AtomicLong();

    @Override
    public long now() {
      return now.get();
    }

    @Override
    public void start(String name, Runnable work) {
      threads.start(name, work);
    }

    @Override
    public boolean await(BooleanSupplier condition, long deadline) {
      if (deadline == FOREVER || condition.getAsBoolean()) {
        return threads.await(condition, FOREVER);
      }
      now.accumulateAndGet(deadline, Math::max);
      return false;
    }

    @Override
    public void signal() {
      threads.signal();
    }
  }
}
