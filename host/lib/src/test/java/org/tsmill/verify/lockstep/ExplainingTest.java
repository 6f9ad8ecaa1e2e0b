package org.tsmill.verify.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Contract.PacketizerOffset;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.ts.Pes;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.stimulus.CleanPackets;

/** A wrong bit gets the name and the values of its field. */
class ExplainingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | 0x40 | payload_unit_start_indicator: expected 1, actual 0",
        "2 | 0x01 | PID: expected 0, actual 1",
        "3 | 0x21 | adaptation_field_control: expected 3, actual 1",
        "4 | 0x01 | adaptation_field_length: expected 9, actual 8",
        "5 | 0x10 | PCR_flag: expected 1, actual 0",
        "10 | 0x80 | program_clock_reference_base: expected 5, actual 4",
        "11 | 0x01 | program_clock_reference_extension: expected 7, actual 6",
        "13 | 0x01 | stuffing_byte: expected 255 (0xFF), actual 254 (0xFE)",
        "17 | 0x01 | stream_id: expected 224 (0xE0), actual 225 (0xE1)",
        "20 | 0x04 | data_alignment_indicator: expected 0, actual 1",
        "23 | 0x10 | prefix of the PTS: expected 3, actual 2",
        "27 | 0x02 | PTS: expected 3, actual 2",
        "27 | 0x01 | marker_bit of the PTS: expected 1, actual 0",
        "28 | 0x08 | DTS: expected 2, actual 4294967298 (0x100000002)",
        "35 | 0x01 | stream_id_extension: expected 0, actual 1",
        "36 | 0x01 | payload: expected 0, actual 1"
      })
  void inAPesPacket(int at, int bits, String explanation) throws IOException {
    long pes =
        PacketizerPes.CODE
            | PacketizerPes.PCR.of(1)
            | PacketizerPes.HAS_PTS.of(1)
            | PacketizerPes.HAS_DTS.of(1)
            | PacketizerPes.HAS_EXTENSION.of(1)
            | PacketizerPes.STREAM_ID.of(0xE0)
            | PacketizerPes.LENGTH.of(152);
    CaseBuilder builder =
        new CaseBuilder(PACKETIZER)
            .command(
                PacketizerOffset.CODE
                    | PacketizerOffset.BASE.of(5)
                    | PacketizerOffset.EXTENSION.of(7))
            .command(new byte[0], pes, 3, 2);
    assertThat(
            explain(
                builder, FaultyDevice.packetizer(packet -> FaultyDevice.flip(packet, at, bits))))
        .isEqualTo("packet 0, PID 0x0000, byte " + at + ": " + explanation);
  }

  @ParameterizedTest
  @CsvSource({
    "4, pointer_field",
    "14, section data",
    "15, CRC_32",
    "18, CRC_32",
    "19, stuffing after the section"
  })
  void inASectionAfterNullPackets(int at, String field) throws IOException {
    CaseBuilder builder =
        new CaseBuilder(PACKETIZER)
            .command(
                PacketizerSection.CODE
                    | PacketizerSection.NULLS.of(2)
                    | PacketizerSection.START.of(1)
                    | PacketizerSection.LENGTH.of(10)
                    | PacketizerSection.CRC_BYTES.of(4));
    assertThat(
            explain(
                builder,
                FaultyDevice.packetizer(
                    packet -> FaultyDevice.flip(packet, at, packet[2] == 0 ? 1 : 0))))
        .startsWith("packet 2, PID 0x0000, byte " + at + ": " + field + ":");
    assertThat(
            explain(builder, FaultyDevice.packetizer(packet -> FaultyDevice.flip(packet, at, 1))))
        .startsWith("packet 0, PID 0x1FFF, byte " + at + ": payload:");
  }

  /** The stream is 3 bytes of junk, two dropped packets, and one that opens a PES packet. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | 3 | 0x01 | after 0 packets: SYNC.POSITION: expected 3, actual 2",
        "7 | 1 | 0x01 | packet 2 (input byte 379), PID 0x0044: PES.STREAM_ID: expected 224 (0xE0), actual 225 (0xE1)",
        "8 | 0 | 0x01 | packet 2 (input byte 379), PID 0x0044: kind of record: expected PTS TIME=",
        "8 | 7 | 0x80 | packet 2 (input byte 379), PID 0x0044: reserved bits of PTS: expected 0, actual 128",
        "5 | 7 | 0x04 | packet 2 (input byte 379), PID 0x0044: PACKET.COUNTER_ERROR: expected 0, actual 1",
        "5 | 15 | 0x01 | packet 2 (input byte 379), PID 0x0044, byte 187: PACKET data:",
        "4 | 3 | 0x01 | after 3 packets: END.POSITION: expected 567 (0x237), actual 566 (0x236)"
      })
  void inARecord(int kind, int at, int bits, String explanation) throws IOException {
    CleanPackets clean = new CleanPackets();
    CaseBuilder builder =
        new CaseBuilder(DEMUX)
            .command(DemuxFilter.CODE | DemuxFilter.MODE.of(Mode.DROP)).stream(new byte[3]);
    builder.stream(clean.packet(0, false, new byte[1])).stream(clean.packet(0, false, new byte[1]));
    builder.stream(clean.packet(0x44, true, clean.pes(Pes.VIDEO, Pes.HAS_PTS, 5, 8))).end();
    assertThat(
            explain(
                builder,
                FaultyDevice.demux(
                    record ->
                        (record[0] & 0xF) == kind ? FaultyDevice.flip(record, at, bits) : record)))
        .startsWith(explanation);
  }

  @Test
  void everyFieldIsInTheWordThatTheContractStates() throws IOException {
    List<String> page =
        Files.readAllLines(Path.of(System.getProperty("tsmill.home"), "docs/packetizer.md"));
    long later = 0;
    for (int code = 0; code < 16; code++) {
      for (MessageLayout.Part part : MessageLayout.ofCommand(PACKETIZER, code).parts()) {
        if (part.word() > 0) {
          later++;
          assertThat(page)
              .anyMatch(
                  row ->
                      row.matches(
                          "\\| " + part.name() + " \\| [0-9:]+ of word " + part.word() + " .*"));
        }
      }
    }
    assertThat(page.stream().filter(row -> row.contains(" of word ")).count()).isEqualTo(later);
  }

  private static String explain(CaseBuilder builder, FaultyDevice device) throws IOException {
    Case checked = builder.build();
    return checked.run(EngineUnderTest.of(device, checked.kind())).orElseThrow().line();
  }
}
