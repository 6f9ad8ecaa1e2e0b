package org.tsmill.io.net.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.io.net.rtp.Link.joined;
import static org.tsmill.io.net.rtp.Link.payloads;
import static org.tsmill.io.net.rtp.Link.rtp;
import static org.tsmill.testing.Payloads.hex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.io.Reception;

class ReorderingTest {
  private final Link link = new Link(true, false);
  private final List<byte[]> payloads = payloads(400, 1);

  private record Arrival(int index, int time) {}

  @Property(tries = 100, seed = "1")
  void whatArrivesIsPutInOrderOnceAndTheRestIsCounted(
      @ForAll long seed,
      @ForAll @IntRange(min = 65_000, max = 65_535) int first,
      @ForAll @IntRange(min = 1, max = 60) int spread) {
    Random random = new Random(seed);
    List<byte[]> sent = payloads(600, seed);
    List<byte[]> kept = new ArrayList<>();
    List<Arrival> arrivals = new ArrayList<>();
    for (int i = 0; i < sent.size(); i++) {
      if (i == 0 || i == sent.size() - 1 || random.nextInt(20) > 0) {
        kept.add(sent.get(i));
        do {
          arrivals.add(new Arrival(i, i + random.nextInt(spread)));
        } while (random.nextInt(20) == 0);
      }
    }
    arrivals.sort(Comparator.comparingInt(Arrival::time));
    Link shuffled = new Link(true, random.nextBoolean());
    arrivals.forEach(each -> shuffled.send(rtp(first + each.index, 7, sent.get(each.index))));
    Reception counts = shuffled.end().counts();

    assertThat(shuffled.received()).isEqualTo(joined(kept));
    assertThat(counts.received()).isEqualTo(arrivals.size());
    assertThat(counts.lost()).isEqualTo(sent.size() - kept.size());
    assertThat(counts.duplicates()).isEqualTo(arrivals.size() - kept.size());
    assertThat(counts.late() + counts.restarts() + counts.ignored()).isZero();
  }

  @Property(tries = 100, seed = "2")
  void anyDatagramIsCountedAndNoneBreaksTheReceiver(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Link noisy = new Link(true, true);
    List<Link.Datagram> sent = Link.protect(payloads(200, seed), 0, new FecMatrix(5, 4, true));
    for (Link.Datagram datagram : sent) {
      if (random.nextInt(3) == 0) {
        datagram.bytes().put(random.nextInt(28), (byte) random.nextInt());
      }
    }
    Reception counts = noisy.send(sent).end().counts();

    assertThat(counts.received() + counts.fecReceived() + counts.ignored())
        .isGreaterThanOrEqualTo(sent.size());
  }

  @Test
  void packetsInOrderPassAtOnceAndAGapIsWaitedForOnlyBriefly() {
    send(0, 200, 0, 7);
    assertThat(link.received()).isEqualTo(joined(payloads.subList(0, 200)));

    send(201, 250, 0, 7);
    assertThat(link.received()).isEqualTo(joined(payloads.subList(0, 200)));

    link.pause(60).send(rtp(200, 7, payloads.remove(200)));
    assertThat(link.received()).isEqualTo(joined(payloads.subList(0, 249)));
    assertThat(link.counts().summary())
        .isEqualTo("250 datagrams received, 0 reordered, 0 repaired, 1 lost, 1 too late");
  }

  @Test
  void aGapHoldsBackOnlySoMuchHoweverFastTheRestComes() {
    ReceptionCounts counts = new ReceptionCounts();
    List<Integer> passed = new ArrayList<>();
    Depacketizer receiver =
        new Depacketizer(true, true, 1, counts, payload -> passed.add(payload.remaining()));
    for (int i = 0; i < 5000; i++) {
      if (i != 2000) {
        receiver.media(rtp(i, 7, payloads.get(0)), 0);
      }
    }

    assertThat(passed).hasSize(4999);
    assertThat(counts.lost).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8, 1, 0",
    "20000, 7, 1, 0",
    "-20000, 7, 1, 0",
    "-150, 7, 1, 0",
    "2500, 7, 0, 2500"
  })
  void aSenderIsFollowedThroughARestartOrALongLoss(int jump, int ssrc, int restarts, int lost) {
    send(0, 200, 0, 7);
    send(200, 400, jump, ssrc);

    assertThat(link.end().received()).isEqualTo(joined(payloads));
    assertThat(link.counts().restarts()).isEqualTo(restarts);
    assertThat(link.counts().lost()).isEqualTo(lost);
    assertThat(link.counts().ignored()).isZero();
  }

  @Test
  void oneStrayPacketIsNoRestart() {
    send(0, 200, 0, 7);
    link.send(rtp(1000, 7, payloads.get(0)));
    send(200, 300, 0, 7);
    link.send(rtp(300, 9, payloads.get(0)));
    send(300, 400, 0, 7);

    assertThat(link.end().received()).isEqualTo(joined(payloads));
    assertThat(link.counts().summary()).endsWith("0 lost, 2 ignored");
  }

  @Test
  void csrcsExtensionAndPaddingAreTakenOff() {
    link.send(Link.adorned(rtp(0, 7, payloads.get(0))));

    assertThat(link.end().received()).isEqualTo(payloads.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "8021", // Cut short.
    "8F210000 00000000 00000007", // CSRCs that are not there.
    "90210000 00000000 00000007 0000", // Half an extension.
    "A0210000 00000000 00000007 FF", // More padding than payload.
    "80C80006 00000007 00000000 00000000", // RTCP.
    "80600000 00000000 00000007 6588" // H.264.
  })
  void whatIsNoTransportStreamInRtpIsIgnored(String datagram) {
    assertThat(link.send(hex(datagram)).end().received()).isEmpty();
    assertThat(link.counts().ignored()).isEqualTo(1);
  }

  @Test
  void eitherSchemeTakesTheOthersDatagrams() {
    Link udp = new Link(false, false);
    udp.send(rtp(1, 7, payloads.get(1))).send(rtp(0, 7, payloads.get(0)));
    link.send(payloads.get(0)).send(payloads.get(1));

    assertThat(udp.end().received()).isEqualTo(joined(payloads.subList(0, 2)));
    assertThat(link.end().received()).isEqualTo(joined(payloads.subList(0, 2)));
    assertThat(udp.counts().reordered()).isEqualTo(1);
  }

  @Test
  void aBareDatagramThatLooksLikeRtpByChanceStaysWhole() {
    List<byte[]> bare = List.of(payloads.get(0), rtp(0, 7, payloads.get(1)));
    Link udp = new Link(false, false);
    bare.forEach(udp::send);

    assertThat(udp.received()).isEqualTo(joined(bare));
  }

  private void send(int from, int to, int sequenceOffset, int ssrc) {
    for (int i = from; i < to; i++) {
      link.send(rtp(i + sequenceOffset, ssrc, payloads.get(i)));
    }
  }
}
