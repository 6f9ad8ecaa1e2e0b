package org.tsmill.statmux.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.mux.RateTooLowException;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.PidSection;
import org.tsmill.schedule.Tables;
import org.tsmill.schedule.UnitSource;
import org.tsmill.si.Section;
import org.tsmill.statmux.Allocation;
import org.tsmill.statmux.Share;
import org.tsmill.statmux.complexity.Complexity;
import org.tsmill.statmux.complexity.Complexity.Rung;
import org.tsmill.ts.Slice;

/** The controller on sizes alone, with the real scheduler as the judge of the buffers. */
class JointRateControllerTest {
  private static final int SECOND = 90_000;
  private static final BufferLimits MAIN_LEVEL =
      new BufferLimits(18_000_000, 15_000_000, 229_376, 14_700_000, false, true);
  private static final BufferLimits AUDIO = new BufferLimits(2_000_000, 0, 3584, 0, false, true);

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("tsmill.seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsHoldAndBuffersStayLegalWhateverThePicturesComeTo(long seed) throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<StreamOutline> outlines = new ArrayList<>();
    for (int count = 1 + random.nextInt(6); count > 0; count--) {
      int[] scenes = random.ints(12, 1000, 1000 << (2 + random.nextInt(6))).toArray();
      int gop = List.of(1, 6, 12, 15, 50).get(random.nextInt(5));
      long min = random.nextInt(4) == 0 ? random.nextInt(2_000_000) : 0;
      long max = random.nextInt(4) == 0 ? 6_000_000 + random.nextInt(3_000_000) : Long.MAX_VALUE;
      outlines.add(
          master(
              1 + random.nextInt(400),
              List.of(3003, 3600, 3750, 1800).get(random.nextInt(4)),
              gop,
              new Share(min, max, 0.5 + 2 * random.nextDouble()),
              i -> scenes[i / 37] * (i % gop == 0 && gop > 1 ? 3 : 1)));
      if (random.nextBoolean()) {
        outlines.add(audio(1 + random.nextInt(400)));
      }
    }
    Allocation allocation = random.nextBoolean() ? Allocation.PAPER : Allocation.QUALITY;
    long rate = 300_000L << random.nextInt(8);
    Outcome outcome;
    try {
      outcome = control(outlines, allocation, rate, random);
    } catch (RateTooLowException e) {
      assertThat(e.neededRate()).isGreaterThan(rate);
      outcome = control(outlines, allocation, e.neededRate(), random);
    }

    for (int i = 0; i < outlines.size(); i++) {
      Share share = outlines.get(i).share();
      Iterator<Integer> sizes = outcome.sizes().get(i).iterator();
      Gop.Reader reader = new Gop.Reader(outlines.get(i));
      for (Gop gop = reader.next(); gop != null; gop = reader.next()) {
        long bytes = gop.units().stream().mapToLong(unit -> sizes.next()).sum();
        assertThat(gop.rateOf(bytes))
            .isBetween(Math.min(share.minRate(), gop.rateOf(gop.bytes())), share.maxRate());
      }
    }
  }

  @Test
  void thePaperSharesByTheRootOfComplexityAndTheSharesAddUp() throws IOException {
    List<StreamOutline> outlines = List.of(steady(240, 20_000, 1), steady(240, 80_000, 1));

    Outcome outcome = control(outlines, Allocation.PAPER, 6_000_000, null);

    assertThat(outcome.rate(1, 48, 96) / outcome.rate(0, 48, 96)).isBetween(1.98, 2.02);
    for (int from = 0; from < 132; from += 12) {
      assertThat(outcome.rate(0, from, from + 12) + outcome.rate(1, from, from + 12))
          .isBetween(5_600_000.0, 6_200_000.0);
    }
    List<Integer> sizes = outcome.sizes().get(0);
    assertThat((double) sizes.get(48) / sizes.get(49)).isBetween(2.9, 3.1);
  }

  @ParameterizedTest
  @MethodSource("allocations")
  void weightRaisesAShareAndSpareBitsArePassedOn(Allocation allocation) throws IOException {
    List<StreamOutline> outlines =
        List.of(
            steady(480, 60_000, 1),
            steady(480, 60_000, 2),
            steady(120, 60_000, 1),
            steady(480, 500, 1));

    Outcome outcome = control(outlines, allocation, 8_000_000, null);

    assertThat(outcome.rate(1, 0, 96)).isGreaterThan(1.2 * outcome.rate(0, 0, 96));
    assertThat(outcome.rate(0, 240, 360) + outcome.rate(1, 240, 360) + outcome.rate(3, 240, 360))
        .isBetween(7_400_000.0, 8_000_000.0);
  }

  @Test
  void theLeadIsSavedForASceneBeyondTheHorizonThatNeedsAllOfIt() throws IOException {
    StreamOutline late = master(700, 3000, 1, Share.EQUAL, i -> i < 200 ? 38_000 : 41_000);
    List<StreamOutline> outlines = List.of(late);
    long needed = 0;
    try {
      control(outlines, Allocation.QUALITY, 200_000, null);
    } catch (RateTooLowException e) {
      needed = e.neededRate();
    }

    Outcome outcome = control(outlines, Allocation.QUALITY, needed, null);

    assertThat(outcome.sizes().get(0)).hasSize(700);
  }

  @Test
  void aMasterWhoseSampledErrorIsNilIsNotStarved() throws IOException {
    StreamOutline sound = steady(240, 40_000, 1);
    StreamOutline.Rereadable<StreamOutline.Lookup> blind =
        () -> {
          StreamOutline.Lookup lookup = Objects.requireNonNull(sound.complexities()).start();
          return () -> {
            List<Rung> rungs = Objects.requireNonNull(lookup.next()).rungs();
            return new Complexity(
                "P", 500_000, rungs.stream().map(r -> new Rung(r.level(), r.bytes(), 0)).toList());
          };
        };
    StreamOutline misjudged =
        new StreamOutline("video", sound.units(), blind, Share.EQUAL, 0, sound.end(), 0);

    Outcome outcome = control(List.of(sound, misjudged), Allocation.QUALITY, 8_000_000, null);

    assertThat(outcome.rate(1, 0, 240)).isGreaterThan(outcome.rate(0, 0, 240) / 2);
  }

  static Allocation[] allocations() {
    return Allocation.values();
  }

  private record Outcome(List<List<Integer>> sizes) {
    /** Of some pictures, at 30 a second. */
    double rate(int stream, int from, int to) {
      return 240
          * sizes.get(stream).subList(from, to).stream().mapToInt(i -> i).average().orElse(0);
    }
  }

  /** With {@code random}, each picture comes to either end of its order; else as planned. */
  private static Outcome control(
      List<StreamOutline> given, Allocation allocation, long rate, @Nullable Random random)
      throws IOException {
    Multiplex multiplex = multiplex(given.size());
    AdmissionControl admission = new AdmissionControl(multiplex, given, allocation);
    ChannelCapacity capacity = admission.admit(rate);
    JointRateController controller =
        new JointRateController(admission.outlines(), allocation, capacity);
    List<List<Integer>> sizes = new ArrayList<>();
    given.forEach(outline -> sizes.add(new ArrayList<>()));
    while (!controller.hasEnded()) {
      IdentityHashMap<PendingUnit, Integer> made = new IdentityHashMap<>();
      for (PictureTarget target : controller.plan()) {
        int size =
            random == null
                ? (target.least() + target.most()) / 2
                : random.nextInt(3) == 0 ? target.least() : target.most();
        made.put(target.picture(), size);
        sizes.get(target.picture().stream()).add(size);
      }
      controller.settle(pending -> made.getOrDefault(pending, 0));
    }
    List<UnitSource> sources = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      List<PesUnit> units = new ArrayList<>();
      UnitSource whole = given.get(i).units().start();
      for (PesUnit unit = whole.next(); unit != null; unit = whole.next()) {
        if (!given.get(i).isMaster()) {
          sizes.get(i).add(unit.size());
        }
        units.add(unit.with(Slice.withoutData(sizes.get(i).get(units.size())), unit.limits()));
      }
      sources.add(strict(units));
    }
    assertThat(
            ConstantRate.run(
                multiplex.with(sources).withHeadStart(capacity.headStart()), rate, null))
        .as("every unit is on time at %s bit/s", rate)
        .isTrue();
    return new Outcome(sizes);
  }

  private static Multiplex multiplex(int streams) {
    List<Multiplex.Program> programs = new ArrayList<>();
    List<PidSection> tables =
        new ArrayList<>(List.of(new PidSection(0, Section.longForm(0, 1, 0, 0, 0, new byte[32]))));
    for (int pid = 0x100; pid < 0x100 + streams; pid++) {
      programs.add(
          new Multiplex.Program(
              pid, List.of(Multiplex.Stream.of(pid, Codec.MPEG2_VIDEO, () -> null))));
      tables.add(new PidSection(0x1000 + pid, Section.longForm(2, pid, 0, 0, 0, new byte[12])));
    }
    Tables edition = new Tables(tables, List.of());
    return new Multiplex(programs, time -> edition, OptionalLong.empty());
  }

  private static StreamOutline steady(int pictures, int bytes, double weight) {
    Share share = new Share(0, Long.MAX_VALUE, weight);
    return master(pictures, SECOND / 30, 12, share, i -> i % 12 == 0 ? 3 * bytes : bytes);
  }

  /** Each halving of a picture costs four times the error, down to a sixteenth of its size. */
  private static StreamOutline master(
      int count, int ticks, int gop, Share share, IntUnaryOperator size) {
    List<PesUnit> units = new ArrayList<>();
    List<Complexity> complexities = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int bytes = size.applyAsInt(i);
      long dts = (long) i * ticks;
      units.add(PesUnit.withoutData(bytes, dts, dts + ticks, dts, i % gop == 0, MAIN_LEVEL));
      List<Rung> rungs =
          IntStream.range(0, 5)
              .mapToObj(n -> new Rung(60 * n, bytes >> n, n == 0 ? 0 : (long) bytes << (2 * n + 3)))
              .toList();
      complexities.add(new Complexity("P", 500_000, rungs));
    }
    StreamOutline.Rereadable<StreamOutline.Lookup> lookups = () -> complexities.iterator()::next;
    return new StreamOutline(
        "video", () -> strict(units), lookups, share, 0, (long) count * ticks, 0);
  }

  private static StreamOutline audio(int count) {
    List<PesUnit> units =
        LongStream.range(0, count)
            .mapToObj(i -> PesUnit.withoutData(1152, i * 2160, i * 2160, i * 2160, true, AUDIO))
            .toList();
    return new StreamOutline("audio", () -> strict(units), null, Share.EQUAL, 0, count * 2160L, 0);
  }

  private static UnitSource strict(List<PesUnit> units) {
    Iterator<PesUnit> rest = units.iterator();
    return new UnitSource() {
      @Override
      public @Nullable PesUnit next() {
        return rest.hasNext() ? rest.next() : null;
      }

      @Override
      public void exceedsLimits(PesUnit unit) {
        throw new AssertionError("the unit at " + unit.dts() + " does not fit its decoder");
      }
    };
  }
}
