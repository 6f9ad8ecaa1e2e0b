package org.tsmill.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;
import static org.tsmill.verify.lockstep.FaultyDevice.flip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.verify.RegressionReport.Coverage;
import org.tsmill.verify.RegressionReport.Failure;
import org.tsmill.verify.lockstep.FaultyDevice;
import org.tsmill.verify.stimulus.CleanPackets;
import org.tsmill.verify.stimulus.DirectedDemux;
import org.w3c.dom.Element;

class RegressionTest {
  private static final Device SMALL = new ReferenceDevice(new Capabilities(16, 8));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"8192, 8192", "256, 256", "2, 2"})
  void theDirectedCasesAloneReachEveryBin(int streams, int slots) throws IOException {
    RegressionReport report =
        new Regression().cases(0).run(new ReferenceDevice(new Capabilities(streams, slots)));
    assertThat(report.failures()).isEmpty();
    assertThat(report.coverage())
        .hasSize(21)
        .allSatisfy(row -> assertThat(row.missed()).as(row.name()).isEmpty());
  }

  @Test
  void coverageCountsOnlyWhatRan() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("one.case"),
            "tsmill-case 1\nengine packetizer\nsend 0600000000000000\nend");
    List<Coverage> rows = new Regression().files(List.of(file)).run(SMALL).coverage();
    assertThat(rows)
        .filteredOn(row -> row.missed().size() < row.bins())
        .extracting(row -> row.name() + " " + (row.bins() - row.missed().size()))
        .containsExactly("commands 1", "PACKET: payload 1", "adaptation flags, PACKET and PES 1");
  }

  @Test
  void aFaultIsShrunkSavedAndReplayed() throws IOException {
    Device device =
        FaultyDevice.demux(
            record ->
                (record[0] & 0xF) == RecordPacket.CODE
                        && RecordPacket.DUPLICATE.isSet(Words.get(record, 0))
                    ? flip(record, 7, 0x08)
                    : record);
    RegressionReport report = new Regression().engine(DEMUX).saveIn(folder).run(device);

    assertThat(report.notRun()).isGreaterThan(1000);
    assertThat(report.failures())
        .singleElement()
        .extracting(Failure::report)
        .asString()
        .contains(
            "Shrunk to 2 packets", "field      PACKET.DUPLICATE", "expected   1", "actual     0");
    Regression replay = new Regression().files(List.of(folder));
    assertThat(replay.run(device).failures())
        .singleElement()
        .extracting(Failure::report)
        .asString()
        .contains("packet 1 (input byte 188)");
    assertThat(replay.run(SMALL).passed()).isEqualTo(1);
  }

  @Test
  void aHangIsShrunkLikeAMismatch() throws IOException {
    Device device =
        FaultyDevice.packetizer(
            packet -> {
              if (packet[1] < 0) {
                throw new DeviceException("it hangs");
              }
              return packet;
            });
    assertThat(new Regression().saveIn(folder).run(device).failures().get(0).report())
        .contains("Shrunk to 1 packet:\n    FORWARD ERROR=1\n", "failure    it hangs");
  }

  @Test
  void goingOnSavesOneCaseForEachSymptom() throws IOException {
    Device device = FaultyDevice.packetizer(packet -> flip(packet, 0, 1));
    RegressionReport report = new Regression().cases(6).keepGoing(true).saveIn(folder).run(device);
    assertThat(report.notRun()).isZero();
    assertThat(report.passed()).isEqualTo(DirectedDemux.cases(8).size() + 3);
    assertThat(report.failures())
        .extracting(Failure::name)
        .contains("sections", "random case 4 of seed 1");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void shardsShareEveryCaseOutOnce() throws IOException {
    Device device = FaultyDevice.packetizer(packet -> flip(packet, 187, 1));
    Regression regression = new Regression().engine(PACKETIZER).cases(9).seed(5).keepGoing(true);
    List<Failure> all = regression.run(device).failures();
    List<Failure> shared = new ArrayList<>();
    for (int shard = 1; shard <= 3; shard++) {
      shared.addAll(regression.shard(shard, 3).run(device).failures());
    }
    assertThat(shared).hasSize(20).containsExactlyInAnyOrderElementsOf(all);
    assertThat(regression.shard(1, 1).seed(6).run(device).failures()).isNotEqualTo(all);
    assertThat(regression.shard(99, 99).run(device).failures()).isEmpty();
  }

  @Test
  void streamsGoThroughTheirEnginesAndOtherFilesAreNoted() throws IOException {
    Files.write(
        Files.createDirectory(folder.resolve("deep")).resolve("capture"), transportStream());
    Files.write(folder.resolve("sound"), mpegAudio());
    Files.writeString(folder.resolve("notes.txt"), "no stream");
    Files.writeString(folder.resolve(".hidden"), "no stream");
    List<String> notes = new ArrayList<>();
    Regression regression =
        new Regression().files(List.of(folder)).keepGoing(true).notes(notes::add);

    assertThat(regression.run(SMALL).passed()).isEqualTo(3);
    assertThat(notes).singleElement().asString().contains("skipped", "notes.txt");
    assertThat(regression.run(FaultyDevice.packetizer(packet -> flip(packet, 0, 1))).failures())
        .extracting(Failure::name)
        .containsExactly(folder + "/deep/capture", folder + "/sound");
    assertThat(regression.run(FaultyDevice.demux(record -> flip(record, 3, 1))).failures())
        .hasSize(1);
  }

  @Test
  void forwardingKeepsEachPacketsPidAndPayload() throws IOException {
    byte[] stream = transportStream();
    ByteArrayOutputStream forwarded = new ByteArrayOutputStream();
    Device tap =
        FaultyDevice.packetizer(
            packet -> {
              forwarded.writeBytes(packet);
              return packet;
            });
    new Regression().files(List.of(Files.write(folder.resolve("a.ts"), stream))).run(tap);
    byte[] sent = forwarded.toByteArray();
    for (int at = 3; at < stream.length; at += 188) {
      sent[at] = (byte) ((sent[at] & 0xF0) | (stream[at] & 0xF));
    }
    assertThat(sent).isEqualTo(stream);
  }

  @Test
  void aRunOfNothingOrOfAnUnusableNamedFileIsRefused() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "no stream");
    for (Path path : List.of(folder, text, folder.resolve("absent"))) {
      assertThatThrownBy(() -> new Regression().files(List.of(path)).run(SMALL))
          .isInstanceOf(BadInputException.class);
    }
    Files.writeString(folder.resolve("damaged.case"), "smill-case 1");
    assertThatThrownBy(() -> new Regression().files(List.of(folder)).run(SMALL))
        .hasMessageContaining("damaged.case: line 1");
  }

  @Test
  void onlyTheEnginesThatACoreHasAreTested() throws IOException {
    Device demuxOnly = new ReferenceDevice(new Capabilities(0, 2));
    assertThat(new Regression().cases(2).run(demuxOnly).coverage())
        .extracting(Coverage::engine)
        .containsOnly("demux");
    assertThatThrownBy(() -> new Regression().engine(PACKETIZER).run(demuxOnly))
        .hasMessage("ref has no packetizer");
  }

  @Test
  void junitXmlIsWellFormedWhateverTheNamesAndReplacesNoInput() throws Exception {
    Path stream = Files.write(folder.resolve("<a> & \"b\"\u0007\n.ts"), transportStream());
    Path xml = folder.resolve("reports/regress.xml");
    Regression regression = new Regression().files(List.of(stream, stream));
    regression.junit(xml).run(FaultyDevice.packetizer(packet -> flip(packet, 0, 1)));

    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getDocumentElement();
    assertThat(List.of("tests", "failures", "skipped"))
        .map(suite::getAttribute)
        .containsExactly("4", "1", "2");
    Element failure = (Element) suite.getElementsByTagName("failure").item(0);
    assertThat(failure.getAttribute("message")).contains("sync_byte");
    assertThat(((Element) failure.getParentNode()).getAttribute("name"))
        .endsWith("<a> & \"b\"\\x07\\x0A.ts");
    assertThatThrownBy(() -> regression.junit(stream).run(SMALL))
        .hasMessageContaining("is also an input");
  }

  /** More PIDs than the core has streams or slots. */
  private static byte[] transportStream() {
    CleanPackets clean = new CleanPackets();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int i = 0; i < 100; i++) {
      stream.writeBytes(clean.packet(0x100 + i % 20, i % 3 == 0, clean.data(i)));
    }
    return stream.toByteArray();
  }

  /** Silent frames of MPEG-1 Layer II at 48 kHz and 128 kbit/s. */
  private static byte[] mpegAudio() {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int i = 0; i < 50; i++) {
      stream.writeBytes(Arrays.copyOf(new byte[] {-1, (byte) 0xFD, (byte) 0x84, 0}, 384));
    }
    return stream.toByteArray();
  }
}
