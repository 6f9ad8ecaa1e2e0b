package org.tsmill.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Words;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class DemuxTest {
  /** Small commands are copied, and large ones are read where they lie. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void recordsDoNotDependOnHowTheStreamIsCutIntoCommands(int seed) throws IOException {
    Random random = new Random(seed);
    TsBuilder builder = new TsBuilder();
    for (int i = 0; i < 300; i++) {
      byte[] data = Payloads.filler(i, random.nextInt(3000));
      builder.pes(0x100 + random.nextInt(3), Payloads.pes(0xE0, i, data)).nulls(random.nextInt(3));
    }
    for (int i = 0; i < 200; i++) {
      builder.repeat(random.nextInt(builder.count())).lose(random.nextInt(builder.count()));
    }
    for (int i = 0; i < 20; i++) {
      builder.junkAfter(random.nextInt(builder.count()), 1 + random.nextInt(3000));
    }
    byte[] stream = builder.bytes();

    assertThat(records(stream, () -> 1 + random.nextInt(1500)))
        .isEqualTo(records(stream, () -> 1))
        .hasSizeGreaterThan(400_000);
  }

  /** Each command is wiped once it is written, as a caller may. */
  private static byte[] records(byte[] stream, IntSupplier sizes) throws IOException {
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    Demux demux = new Demux(8192, records);
    byte[] command = new byte[Words.BYTES * 1501];
    for (int done = 0, words; done < stream.length / Words.BYTES; done += words) {
      words = Math.min(sizes.getAsInt(), stream.length / Words.BYTES - done);
      Words.put(command, 0, DemuxData.CODE | DemuxData.WORDS.of(words));
      System.arraycopy(stream, Words.BYTES * done, command, Words.BYTES, Words.BYTES * words);
      demux.write(command, 0, Words.BYTES * (1 + words));
      Arrays.fill(command, 0, Words.BYTES * (1 + words), (byte) 0);
    }
    Words.put(command, 0, DemuxEnd.CODE);
    demux.write(command, 0, Words.BYTES);
    demux.drain();
    return records.toByteArray();
  }
}
