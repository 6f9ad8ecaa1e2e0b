package org.tsmill.es;

import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.util.Arrays;
import java.util.List;
import org.tsmill.codec.Codec;

/** A small stream of each kind, for the properties and as fuzzing seeds. */
final class Samples {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sample(Codec codec, byte[] bytes) {}

  static final List<Sample> ALL =
      List.of(
          new Sample(Codec.H264, h264(0).picStruct(5).pictures("P12 b10").bytes()),
          new Sample(Codec.H264, h264(1).recoveryPoint().pictures("I0^ P1_").bytes()),
          new Sample(Codec.H264, h264(2).with(b -> b.resets = true).pictures("P0 P0").bytes()),
          new Sample(Codec.HEVC, hevc(true)),
          new Sample(Codec.HEVC, hevc(false)),
          new Sample(
              Codec.MPEG2_VIDEO,
              new MpegVideoBuilder()
                  .sequence()
                  .group(false)
                  .pictures("I B Btr P^ P_ B")
                  .group(true)
                  .pictures("I P")
                  .unit(0xB7, new BitWriter())
                  .bytes()),
          new Sample(Codec.DIRAC, dirac(false)),
          new Sample(Codec.DIRAC, dirac(true)),
          new Sample(Codec.AAC_ADTS, dirty(AudioFrames.adts())),
          new Sample(
              Codec.AAC_ADTS,
              dirty(
                  AudioFrames.adts(
                      4, 0, 2, AudioFrames.program(new BitWriter().put(3, 5)).bytes()))),
          new Sample(
              Codec.AAC_LATM,
              dirty(AudioFrames.loas(AudioFrames.muxConfig(1).put(5, 2).put(4, 3).put(4, 2)))),
          new Sample(Codec.MP2, dirty(AudioFrames.mpeg("FFFD1400", 96))),
          new Sample(Codec.MP3, dirty(AudioFrames.mpeg("FFF31400", 24))),
          new Sample(Codec.AC3, dirty(AudioFrames.ac3())),
          new Sample(
              Codec.EAC3,
              dirty(join(AudioFrames.eac3(false, 0, 3), AudioFrames.eac3(true, 0, 3)))));

  private Samples() {}

  private static H264Builder h264(int orderType) {
    H264Builder builder = new H264Builder();
    builder.orderType = orderType;
    builder.interlaced = true;
    builder.weighted = true;
    builder.hrd = true;
    builder.slices = 2;
    return builder.parameterSets().pictures("D0 P8 B4 b2").raw(hex("00000001 09F0"));
  }

  private static byte[] hevc(boolean vui) {
    return new HevcBuilder(vui, false)
        .pictures(HevcBuilder.IDR, 0)
        .pictures(HevcBuilder.TRAIL_R, 4)
        .pictures(HevcBuilder.TRAIL_N, 2)
        .pictures(HevcBuilder.CRA, 8)
        .pictures(HevcBuilder.RASL_N, 6)
        .bytes();
  }

  private static byte[] dirac(boolean openEnded) {
    DiracBuilder builder = new DiracBuilder();
    builder.openEnded = openEnded;
    builder.sequence(2, false).pictures(DiracBuilder.INTRA, 0).pictures(DiracBuilder.INTER, 2, 1);
    return builder.unit(0x10, new byte[0]).sequence(3, true).fragments(0).fragments(1).bytes();
  }

  private static byte[] dirty(byte[] frame) {
    byte[] tag = AudioFrames.id3v2(new byte[9]);
    byte[] run = AudioFrames.times(5, frame);
    return join(tag, run, hex("FFFF00"), run, tag, frame, Arrays.copyOf(frame, 9));
  }
}
