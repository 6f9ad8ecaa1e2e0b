package org.tsmill.read.pes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Media.aac;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tsmill.Demuxing;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.StreamKind;
import org.tsmill.es.frame.Frame;
import org.tsmill.testing.Media;
import org.tsmill.testing.TsBuilder;

class UnitReaderTest implements FrameListener {
  private static final int PID = 0x100;

  private final TsBuilder ts = new TsBuilder();
  private final List<String> heard = new ArrayList<>();
  private final List<Defect> defects = new ArrayList<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private UnitReader reader =
      UnitReader.of("test", this, (defect, count, packet) -> defects.add(defect));

  @Test
  void stampGoesToTheFirstFrameThatStartsInItsPesPacket() throws IOException {
    byte[] sound = frames(0, 5, Media::aac);
    send(1000, Arrays.copyOfRange(sound, 0, 203)); // The third frame's header is split.
    send(2000, Arrays.copyOfRange(sound, 203, 500));

    assertThat(read(Codec.AAC_ADTS))
        .containsExactly("AAC", "100@1000", "100", "100", "100@2000", "100");
    assertThat(data.toByteArray()).isEqualTo(sound);
  }

  @Test
  void pictureGetsTheStampOfItsOwnPesPacketWhenItsHeadersHaveOneBefore() throws IOException {
    byte[] picture = Media.intra(300);
    send(NO_STAMP, Arrays.copyOf(picture, 22));
    send(1000, Arrays.copyOfRange(picture, 22, 300));
    send(2000, Media.picture(Media.P, 1, 200));

    assertThat(read(Codec.MPEG2_VIDEO)).containsExactly("MPEG-2 video", "300@1000", "200@2000");
  }

  @Test
  void everyFrameUnderAWrongStreamTypeIsKept() throws IOException {
    IntStream.range(0, 4).forEach(i -> send(i, aac(i)));

    assertThat(read(Codec.MP2)).containsExactly("AAC", "100@0", "100@1", "100@2", "100@3");
    assertThat(reader.isMislabelled()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"AC3", "PRIVATE_DATA", "UNKNOWN"})
  void contentTellsTheCodecWherePesPacketsOpenInMidFrame(Codec listed) throws IOException {
    byte[] sound = frames(0, 40, Media::aac);
    for (int at = 50; at < sound.length; at += 200) {
      send(at, Arrays.copyOfRange(sound, at, Math.min(sound.length, at + 200)));
    }

    assertThat(read(listed)).startsWith("AAC", "junk 50", "100@50").hasSize(2 + 39);
  }

  @Test
  void changeOfCodecThatNoPmtAnnouncesLosesNoFrame() throws IOException {
    send(1, frames(0, 3, Media::mp2));
    IntStream.range(2, 5).forEach(i -> send(i, aac(i)));

    assertThat(read(Codec.MP2))
        .containsExactly("MPEG audio", "192@1", "192", "192", "AAC", "100@2", "100@3", "100@4");
  }

  @Test
  void oneChanceSyncWordChangesNothing() throws IOException {
    byte[] sound = frames(0, 6, Media::mp2);
    System.arraycopy(aac(0), 0, sound, 600, 9);
    send(1, Arrays.copyOf(sound, 600));
    send(2, Arrays.copyOfRange(sound, 600, 960));
    send(3, Arrays.copyOfRange(sound, 960, sound.length));

    assertThat(read(Codec.MP2))
        .containsExactly("MPEG audio", "192@1", "192", "192", "192", "192@2", "192@3");
  }

  @Test
  void codecWithNoFramerComesAPesPacketAtATimeWhateverItOpensLike() throws IOException {
    IntStream.range(0, 4).forEach(i -> send(i, frames(0, 2, Media::aac)));

    assertThat(read(Codec.TELETEXT))
        .containsExactly("teletext", "200@0", "200@1", "200@2", "200@3");
  }

  @Test
  void repeatedPacketAndStuffingAfterTheStatedEndAreLeftOut() throws IOException {
    byte[] stuffing = new byte[10];
    Arrays.fill(stuffing, (byte) 0xFF);
    ts.pes(PID, join(pes(0xC0, 1, frames(0, 3, Media::aac)), stuffing)).repeat(1);
    send(2, aac(3));

    assertThat(read(Codec.AAC_ADTS)).containsExactly("AAC", "100@1", "100", "100", "100@2");
    assertThat(defects).containsExactly(Defect.REPEATED_PACKET);
  }

  @Test
  void afterAPauseThePicturesBeforeTheNextSequenceHeaderAreStillFound() throws IOException {
    send(1, Media.intra(300));
    read(Codec.MPEG2_VIDEO);
    send(2, Media.picture(Media.P, 1, 200));

    assertThat(read(Codec.MPEG2_VIDEO)).containsExactly("MPEG-2 video", "300@1", "200@2");
  }

  @Test
  void readerOfSizesGivesNoFrameAStampThatJunkMayHaveOwned() throws IOException {
    reader = UnitReader.ofSizes(this);
    send(1, frames(0, 3, Media::aac));
    send(2, join(filler(1, 100), frames(3, 6, Media::aac)));

    assertThat(read(Codec.AAC_ADTS))
        .containsExactly("AAC", "100@1", "100", "100", "100", "100", "100");
    assertThat(data.size()).isZero();
  }

  private void send(long pts, byte[] bytes) {
    ts.pes(PID, pes(0xC0, pts, bytes));
  }

  private List<String> read(Codec listed) throws IOException {
    reader.declare(StreamKind.of(listed));
    for (ReceivedPacket packet : Demuxing.packetsOf(ts)) {
      reader.packet(packet, packet.hasPts() ? packet.dtsOrPts() : AccessUnit.NO_TIME);
    }
    ts.take();
    reader.flush();
    return heard;
  }

  @Override
  public void kind(StreamKind kind) {
    heard.add(kind.title());
  }

  @Override
  public void frame(Frame frame, byte[] bytes, ReceivedPes stamps) {
    heard.add(frame.length() + (stamps == null ? "" : "@" + stamps.shownAt()));
    data.writeBytes(bytes);
  }

  @Override
  public void junk(byte[] bytes) {
    heard.add("junk " + bytes.length);
  }

  @Override
  public void unframed(ReceivedPes pes, byte[] bytes) {
    heard.add(bytes.length + "@" + pes.shownAt());
  }
}
