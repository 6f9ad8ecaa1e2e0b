package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.raw.ElementaryStream;

/** All that an {@link ElementaryStream} makes of some bytes, checked for the rules of time. */
record Reading(List<AccessUnit> units, List<String> warnings) {
  static Reading of(byte[] bytes) throws IOException {
    return of(new ByteArrayInputStream(bytes), null);
  }

  static Reading of(InputStream in, FrameRate forcedRate) throws IOException {
    Reading reading = new Reading(new ArrayList<>(), new ArrayList<>());
    ElementaryStream stream = ElementaryStream.open(in, "in", forcedRate, reading.warnings::add);
    long lastDts = Long.MIN_VALUE;
    for (AccessUnit unit = stream.next(); unit != null; unit = stream.next()) {
      assertThat(unit.dts()).isGreaterThan(lastDts).isLessThanOrEqualTo(unit.pts());
      lastDts = unit.dts();
      reading.units.add(unit);
    }
    assertThat(stream.next()).isNull();
    assertThat(stream.format()).isSameAs(reading.format());
    assertThat(reading.pts().stream().min(Long::compare)).contains(0L);
    return reading;
  }

  /** A pipe that gives as many bytes a read as the sizes say. */
  static InputStream trickle(byte[] bytes, IntSupplier sizes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, sizes.getAsInt()));
      }
    };
  }

  /** A pipe that gives the start once, and then the body over and over. */
  static InputStream endless(byte[] start, byte[] body) {
    return new ByteArrayInputStream(start) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        if (pos == count) {
          buf = body;
          count = body.length;
          pos = 0;
        }
        return super.read(target, offset, length);
      }
    };
  }

  Format format() {
    return units.get(0).format();
  }

  List<Long> pts() {
    return units.stream().map(AccessUnit::pts).toList();
  }

  /** Each unit's PTS, as a whole number of steps. */
  int[] ptsIn(int step) {
    return inSteps(pts(), step);
  }

  int[] dtsIn(int step) {
    return inSteps(units.stream().map(AccessUnit::dts).toList(), step);
  }

  int[] randomAccessUnits() {
    return IntStream.range(0, units.size()).filter(i -> units.get(i).randomAccess()).toArray();
  }

  byte[] bytes() {
    return join(units.stream().map(AccessUnit::data).toArray(byte[][]::new));
  }

  private static int[] inSteps(List<Long> times, int step) {
    assertThat(times).allMatch(time -> time % step == 0, "a multiple of " + step);
    return times.stream().mapToInt(time -> (int) (time / step)).toArray();
  }
}
