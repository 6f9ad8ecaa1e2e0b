package org.tsmill.remux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.testing.Broadcast.VIDEO_LEAD;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tsmill.analyze.Analyzer;
import org.tsmill.analyze.Indicator;
import org.tsmill.analyze.Report;
import org.tsmill.device.Capabilities;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.remux.forward.Steering;
import org.tsmill.schedule.Time;
import org.tsmill.testing.Tool;

/** Inputs with clocks of their own. */
class ClocksTest {
  /**
   * A picture can wait for three tables, two PCRs and the other packets of a tick, in 90 kHz ticks.
   */
  private static final long WAIT = 10 * 1504 * 90_000 / Simulation.RATE;

  private static Report analysis(ByteArrayOutputStream output) throws IOException {
    return new Analyzer(new ReferenceDevice(Capabilities.FULL))
        .analyze(Remuxed.source("out", output.toByteArray()));
  }

  @Test
  void pcrsStayAccurateWhileLiveClocksAreSteered() throws IOException {
    Simulation simulation = new Simulation();
    simulation.new Sender(1, 100, 900);
    simulation.new Sender(2, -100, 900);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    simulation.copy = output;

    assertThat(simulation.run().clockJumps()).isZero();

    assertThat(analysis(output).faults()).isEmpty();
    assertThat(analysis(output).verdict(Indicator.PCR_ACCURACY_ERROR).count()).hasValue(0);
    assertThat(simulation.leads.values())
        .hasSize(2)
        .allSatisfy(
            lead -> {
              assertThat(lead.getCount()).isEqualTo(900 * 25);
              assertThat(List.of(lead.getMin(), lead.getMax()))
                  .allMatch(each -> Math.abs(each - VIDEO_LEAD) < WAIT);
            });
  }

  @Test
  void anInputThatFallsSilentHoldsUpNoOther() throws IOException {
    Simulation simulation = new Simulation();
    simulation.new Sender(1, 0, 60);
    simulation.new Sender(2, 0, 60).isLost = tick -> tick >= 250 && tick < 750;
    List<Long> writtenAt = new ArrayList<>();
    simulation.copy =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            writtenAt.add(simulation.now() / Time.MILLISECOND);
          }
        };

    assertThat(simulation.run().clockJumps()).isBetween(1L, 2L);

    assertThat(
            IntStream.range(1, writtenAt.size())
                .mapToLong(i -> writtenAt.get(i) - writtenAt.get(i - 1)))
        .hasSizeGreaterThan(500)
        .allMatch(gap -> gap <= 200);
    assertThat(simulation.leads.values())
        .extracting(LongSummaryStatistics::getCount)
        .containsExactly(1500L, 1000L);
    assertThat(simulation.leads.values().iterator().next().getMin())
        .isGreaterThan(VIDEO_LEAD - WAIT);
  }

  @Test
  void steeringTakesUpADriftWithinAQuarterOfASecond() {
    for (long ppm : List.of(100, -100, 30)) {
      Steering steering = new Steering();
      long time = 0;
      long worst = 0;
      long error = 0;
      for (long second = 1; second <= 86_400; second++) {
        time += steering.advance(Time.SECOND);
        error = second * (Time.SECOND + Time.SECOND * ppm / 1_000_000) - time;
        steering.observe(error);
        worst = Math.max(worst, Math.abs(error));
      }
      assertThat(worst / Time.MILLISECOND).isLessThan(280);
      assertThat(error / Time.MILLISECOND).isBetween(-2L, 2L);
      assertThat(steering.slope() / 1e6).isCloseTo((double) ppm, within(0.1));
    }
  }

  @Tag("slow")
  @Test
  void clocksSixtyPpmApartKeepTheirLeadsForADayIn32MegabytesOfHeap() throws IOException {
    List<String> lines =
        Tool.output(
                "{} -Xmx32m -XX:+UseSerialGC -cp {} {} 24 30 -30",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                System.getProperty("java.class.path"),
                Simulation.class.getName())
            .lines()
            .toList();

    assertThat(lines.get(0)).as("jumps").isEqualTo("0");
    for (String line : lines.subList(1, 3)) {
      long[] lead = Arrays.stream(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
      assertThat(lead[0]).isEqualTo(24 * 3600 * 25);
      assertThat(List.of(lead[1], lead[2])).allMatch(each -> Math.abs(each - VIDEO_LEAD) < WAIT);
    }
    // With no steering, the two would move 5 s apart.
    assertThat(Long.parseLong(lines.get(3))).as("ms of drift against arrival").isLessThan(350);
  }
}
