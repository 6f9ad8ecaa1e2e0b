package org.tsmill.io.net.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.io.net.rtp.Link.joined;
import static org.tsmill.io.net.rtp.Link.payloads;

import java.io.IOException;
import java.net.DatagramSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.net.rtp.Link.Datagram;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.Tool;

class FecTest {
  private static final FecMatrix FIVE_BY_FOUR = new FecMatrix(5, 4, true);

  private final List<byte[]> payloads = payloads(400, 1);

  @Property(tries = 150, seed = "1")
  void exactlyWhatTheMatrixCanRepairIsRepaired(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int columns,
      @ForAll @IntRange(min = 1, max = 25) int percentLost)
      throws IOException {
    Random random = new Random(seed);
    int rows = 4 + random.nextInt(Math.min(20, 100 / columns) - 3);
    FecMatrix matrix = new FecMatrix(columns, rows, columns >= 4 && random.nextInt(4) > 0);
    int size = columns * rows;
    List<byte[]> sent = payloads(6 * size, seed);
    int first = 65_536 - random.nextInt(6 * size);
    List<Datagram> datagrams = Link.protect(sent, first, matrix);
    Set<Integer> missing = new HashSet<>();
    List<Datagram> arriving = new ArrayList<>();
    for (Datagram datagram : datagrams) {
      boolean atAnEnd = datagram.index() == 0 || datagram.index() == sent.size() - 1;
      if (atAnEnd || random.nextInt(100) >= percentLost) {
        arriving.add(datagram);
      } else if (datagram.portOffset() == 0) {
        missing.add(datagram.index());
      }
    }
    for (int i = 0; i + 8 <= arriving.size(); i += 8) {
      Collections.shuffle(arriving.subList(i, i + 8), random);
    }
    int dropped = missing.size();
    peel(missing, arriving, first, matrix);
    Link link = new Link(true, true).send(arriving).end();

    List<byte[]> expected =
        IntStream.range(0, sent.size())
            .filter(i -> !missing.contains(i))
            .mapToObj(sent::get)
            .toList();
    assertThat(link.received()).isEqualTo(joined(expected));
    assertThat(link.counts().lost()).isEqualTo(missing.size());
    assertThat(link.counts().repaired()).isEqualTo(dropped - missing.size());
  }

  /** The oracle works on numbers alone: a row or column with one gap has none. */
  private static void peel(Set<Integer> missing, List<Datagram> all, int first, FecMatrix matrix) {
    for (int before = -1; before != missing.size(); ) {
      before = missing.size();
      for (Datagram fec : all.stream().filter(each -> each.portOffset() > 0).toList()) {
        int base = (fec.bytes().getShort(12) - first) & 0xFFFF;
        boolean row = fec.portOffset() == 4;
        List<Integer> gaps =
            IntStream.range(0, row ? matrix.columns() : matrix.rows())
                .mapToObj(i -> base + i * (row ? 1 : matrix.columns()))
                .filter(missing::contains)
                .toList();
        if (gaps.size() == 1) {
          missing.removeAll(gaps);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0", // The very first.
    "395 396 397 398 399, 5, 0", // The very last.
    "43 44 45 46 47, 5, 0", // A burst as long as a row.
    "40 41 46 47 52 53 58, 7, 0", // A staircase, which needs rows and columns in turn.
    "40 41 45 46 59, 1, 4", // A square, which nothing repairs.
    "393 394 398 399, 0, 4"
  })
  void patternsOfLoss(String dropped, int repaired, int lost) throws IOException {
    List<String> indexes = List.of(dropped.split(" ", -1));
    List<Datagram> datagrams = Link.protect(payloads, 9, FIVE_BY_FOUR);
    datagrams.removeIf(each -> indexes.contains(Integer.toString(each.index())));
    Link link = new Link(true, true).send(datagrams).end();

    assertThat(link.counts().repaired()).isEqualTo(repaired);
    assertThat(link.counts().lost()).isEqualTo(lost);
    assertThat(Arrays.equals(link.received(), joined(payloads))).isEqualTo(lost == 0);
  }

  @Test
  void aSlowStreamWaitsForItsColumns() throws IOException {
    Link link = new Link(true, true);
    for (Datagram datagram : Link.protect(payloads, 0, new FecMatrix(20, 5, false))) {
      if (datagram.index() != 219) {
        link.send(List.of(datagram)).pause(10);
      }
    }

    assertThat(link.received()).isEqualTo(joined(payloads));
  }

  @Test
  void fecThatComesAfterItsGapWasPassedChangesNothing() throws IOException {
    List<Datagram> datagrams = Link.protect(payloads, 0, FIVE_BY_FOUR);
    datagrams.removeIf(each -> each.index() == 50);
    datagrams.sort((one, other) -> one.portOffset() - other.portOffset());
    Link link = new Link(true, true).send(datagrams).end();
    payloads.remove(50);

    assertThat(link.received()).isEqualTo(joined(payloads));
    assertThat(link.counts().summary()).endsWith("0 repaired, 1 lost, 180 of FEC");
  }

  @Test
  void joiningInTheMiddleOfAMatrixLosesNothing() throws IOException {
    List<Datagram> datagrams = Link.protect(payloads, 0, FIVE_BY_FOUR);
    Link link = new Link(true, true).send(datagrams.subList(14, datagrams.size())).end();

    assertThat(link.received()).isEqualTo(joined(payloads.subList(12, 400)));
    assertThat(link.counts().lost()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"25, 21", "25, 0", "26, 0", "26, 21", "24, 8", "17, 1", "16, 0", "0, 0"})
  void fecOutsideTheLimitsIsRefused(int offset, int value) throws IOException {
    byte[] column =
        Link.copyOf(Link.protect(payloads, 0, new FecMatrix(5, 4, false)).get(21).bytes());
    assertThat(FecPacket.parse(column)).isNotNull();
    column[offset] = (byte) value;

    assertThat(FecPacket.parse(column)).isNull();
  }

  @ParameterizedTest
  @CsvSource({"5, 4", "4, 7"})
  void ourFecIsFfmpegsForTheSameMedia(int columns, int rows) throws IOException {
    int port = Loopback.freePort();
    try (DatagramSocket media = Loopback.socket(port);
        DatagramSocket columnPort = Loopback.socket(port + 2);
        DatagramSocket rowPort = Loopback.socket(port + 4)) {
      Tool.ffmpeg(
          "-f lavfi -i anoisesrc=d=2:seed=1 -b:a 384k -c:a mp2 -f rtp_mpegts -fec {} {}",
          "prompeg=l=" + columns + ":d=" + rows,
          "rtp://127.0.0.1:" + port);
      Map<Integer, List<byte[]>> ours = Map.of(2, new ArrayList<>(), 4, new ArrayList<>());
      FecEncoder encoder =
          new FecEncoder(
              new FecMatrix(columns, rows, true), (to, fec) -> ours.get(to).add(Link.copyOf(fec)));
      for (byte[] datagram : Loopback.drain(media)) {
        encoder.protect(RtpPacket.parse(datagram));
      }
      encoder.finish();

      assertSameButForTheirNumbers(ours.get(2), Loopback.drain(columnPort));
      assertSameButForTheirNumbers(ours.get(4), Loopback.drain(rowPort));
    }
  }

  /** FFmpeg numbers them from a random start, and does not send the last. */
  private static void assertSameButForTheirNumbers(List<byte[]> ours, List<byte[]> theirs) {
    assertThat(theirs).hasSizeBetween(5, ours.size());
    for (int i = 0; i < theirs.size(); i++) {
      theirs.get(i)[2] = 0;
      theirs.get(i)[3] = (byte) i;
      assertThat(ours.get(i)).isEqualTo(theirs.get(i));
    }
  }

  @Test
  void aMatrixIsSpelledAsFfmpegSpellsIt() throws BadInputException {
    assertThat(FecMatrix.parse("prompeg=d=4:l=20")).isEqualTo(new FecMatrix(20, 4, true));
    assertThat(FecMatrix.parse("prompeg")).isEqualTo(new FecMatrix(5, 5, true));
    assertThat(FecMatrix.parse("prompeg=l=1:row=0")).isEqualTo(new FecMatrix(1, 5, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5x4",
        "prompeg=",
        "prompeg=l=3",
        "prompeg=d=3",
        "prompeg=l=11:d=10",
        "prompeg=l=21:d=4"
      })
  void aBadMatrixIsRefused(String text) {
    assertThatThrownBy(() -> FecMatrix.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(text);
  }
}
