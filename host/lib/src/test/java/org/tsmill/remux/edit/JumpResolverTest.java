package org.tsmill.remux.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.VIDEO;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.Demuxing;
import org.tsmill.codec.AccessUnit;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;
import org.tsmill.ts.Clock;

/** Stamps are given in milliseconds. The time line starts a second before the first. */
class JumpResolverTest {
  private static final long WRONG = -1;

  private final TsBuilder ts = new TsBuilder();
  private final Map<Integer, List<Long>> times = new HashMap<>();
  private final JumpResolver jumps =
      new JumpResolver(
          (packet, dts) ->
              times
                  .computeIfAbsent(packet.pid(), pid -> new ArrayList<>())
                  .add(dts == AccessUnit.NO_TIME ? WRONG : dts / 90));

  @Test
  void stampsRunOnThroughTheWrap() throws IOException {
    for (long ticks = (1L << 33) - 3600; ticks < (1L << 33) + 7200; ticks += 3600) {
      ts.pes(VIDEO, Payloads.pes(0xE0, ticks, new byte[1]));
    }

    assertThat(run().get(VIDEO)).containsExactly(1000L, 1040L, 1080L);
    assertThat(jumps.splices()).isZero();
  }

  @Test
  void singleWrongStampIsLeftOut() throws IOException {
    send(VIDEO, 0, 40, 70_000, 120, 160);

    assertThat(run().get(VIDEO)).containsExactly(1000L, 1040L, WRONG, 1120L, 1160L);
    assertThat(jumps.splices()).isZero();
  }

  @Test
  void gapOfUpToTenSecondsStays() throws IOException {
    send(VIDEO, 0, 40, 10_040, 10_080);

    assertThat(run().get(VIDEO)).containsExactly(1000L, 1040L, 11_040L, 11_080L);
  }

  @ParameterizedTest
  @ValueSource(longs = {-5000, 10_200, 3_600_000})
  void jumpMovesAllStreamsAlikeAndNoneOverlapsItself(long to) throws IOException {
    send(VIDEO, 0, 40);
    send(AUDIO, 0, 40, 80, 120); // The audio ends later, so it decides.
    send(VIDEO, to, to + 40);
    send(AUDIO, to + 10, to + 50);

    assertThat(run().get(AUDIO)).containsExactly(1000L, 1040L, 1080L, 1120L, 1160L, 1200L);
    assertThat(times.get(VIDEO)).containsExactly(1000L, 1040L, 1150L, 1190L);
    assertThat(jumps.splices()).isOne();
    assertThat(Clock.STAMP.wrap((to + 10) * 90 + jumps.correction())).isEqualTo(160 * 90);
  }

  @Test
  void streamInWhoseOwnStepsAShortJumpHidesMovesAllTheSame() throws IOException {
    send(VIDEO, 0, 400, 800);
    send(AUDIO, 0, 400);
    send(VIDEO, 200, 600);
    send(AUDIO, 200, 600);

    assertThat(run().get(VIDEO)).containsExactly(1000L, 1400L, 1800L, 2200L, 2600L);
    assertThat(times.get(AUDIO)).endsWith(2600L);
  }

  private void send(int pid, long... millis) {
    LongStream.of(millis).forEach(time -> ts.pes(pid, Payloads.pes(0xE0, time * 90, new byte[1])));
  }

  private Map<Integer, List<Long>> run() throws IOException {
    jumps.follow(VIDEO);
    jumps.follow(AUDIO);
    for (ReceivedPacket packet : Demuxing.packetsOf(ts)) {
      jumps.add(packet);
    }
    jumps.end();
    return times;
  }
}
