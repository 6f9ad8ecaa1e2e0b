package org.tsmill.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.CommandWriter.PesStart;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.si.Section;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Slice;

/** Holds the reference to bytes that are laid out from the standard. */
class PacketizerTest {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final Engine engine = new Packetizer(4, true, output);
  private final CommandWriter commands = new CommandWriter(engine);

  @Test
  void pesStartHasItsStampsExtensionAndPcr() throws IOException {
    byte[] data = filler(1, 200);
    commands.bind(1, 0x123, 300 * 0x1FFFFFFFFL + 299);
    commands.pes(1, true, new PesStart(0xFD, 0x60, 0x123456789L, -1, true), Slice.of(data), 154);
    commands.packet(1, false, data, 154, 46);

    byte[] first = hex("47412330" + "0750FFFFFFFFFF2B" + "000001FD00D884C10D");
    byte[] stamps = hex("398D15CF13" + "1FFFFFFFFF" + "0F8160");
    byte[] second = hex("47012331" + "8900" + "FF".repeat(136));
    assertThat(packets())
        .isEqualTo(
            join(
                first,
                stamps,
                Arrays.copyOf(data, 154),
                second,
                Arrays.copyOfRange(data, 154, 200)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 170, 171, 172, 173, 174, 175, 176, 1000})
  void sectionGetsItsCrcWhereverThePacketEnds(int bodySize) throws IOException {
    byte[] whole = Payloads.section(0x42, 1, 0, filler(2, bodySize));
    byte[] wrongCrc = whole.clone();
    wrongCrc[whole.length - 1]++;

    assertThat(packetsOf(wrongCrc)).isEqualTo(new TsBuilder().sections(0x11, whole).bytes());
  }

  @Test
  void sectionWithNoCrcGetsNone() throws IOException {
    byte[] tdt = Payloads.shortSection(0x70, filler(3, 5), false);

    assertThat(packetsOf(tdt)).isEqualTo(new TsBuilder().sections(0x11, tdt).bytes());
  }

  private byte[] packetsOf(byte[] bytes) throws IOException {
    Section section = Section.parse(bytes).orElseThrow();
    commands.bind(0, 0x11, 0);
    for (int i = 0; i < Packet.countFor(1 + section.size()); i++) {
      commands.section(0, section, i);
    }
    return packets();
  }

  @Test
  void slotClockKeepsAnExactRatio() throws IOException {
    commands.slotLength(1504L * 27_000_000, 38_014_706);
    commands.nulls(100_003);
    commands.empty(0, true);

    long pcr = 100_003L * 1504 * 27_000_000 / 38_014_706;
    assertThat(Arrays.copyOfRange(packets(), 100_003 * 188, 100_003 * 188 + 12))
        .isEqualTo(hex("4700002FB710%012X".formatted(((pcr / 300) << 15) | 0x7E00 | (pcr % 300))));
  }

  @Test
  void forwardedPacketGetsANewPidCounterAndPcr() throws IOException {
    byte[] rest = filler(3, 176);
    commands.bind(2, 0x456, 301);
    commands.flush();
    long word =
        PacketizerForward.CODE
            | PacketizerForward.STREAM.of(2)
            | PacketizerForward.SCRAMBLING.of(2)
            | PacketizerForward.CONTROL.of(3)
            | PacketizerForward.COUNTER.of(9);
    send(word | PacketizerForward.RESTAMP.of(1), join(hex("0710111111111111"), rest));
    send(word | PacketizerForward.KEEP_COUNTER.of(1), join(hex("0710111111111111"), rest));

    assertThat(packets())
        .isEqualTo(
            join(hex("470456B0071000000000FE01"), rest, hex("470456B90710111111111111"), rest));
  }

  @Test
  void commandThatDoesNotFitIsCountedAndSendsNothing() throws IOException {
    long word = PacketizerPacket.CODE | PacketizerPacket.PCR.of(1) | PacketizerPacket.NULLS.of(5);
    send(word | PacketizerPacket.LENGTH.of(177), new byte[184]);
    send(word | PacketizerPacket.STREAM.of(4), new byte[0]);
    send(15, new byte[0]);

    assertThat(engine.drain()).isEqualTo(new Engine.Counters(0, 3, 0));
    assertThat(packets()).isEmpty();
  }

  private void send(long word, byte[] data) throws IOException {
    byte[] command = join(new byte[Words.BYTES], data);
    Words.put(command, 0, word);
    engine.write(command, 0, command.length);
  }

  private byte[] packets() throws IOException {
    commands.flush();
    engine.drain();
    return output.toByteArray();
  }
}
