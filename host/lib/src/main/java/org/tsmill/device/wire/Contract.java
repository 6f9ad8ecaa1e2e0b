// Generated from hdl/contract.txt by scripts/contract. Do not edit.
package org.tsmill.device.wire;

/** The core's opcodes, record kinds, fields and registers. */
public final class Contract {
  private Contract() {}

  /** The opcode or kind, in the first word of every message. */
  public static final Field CODE = new Field(0, 4);

  public static final class Identity {
    private Identity() {}

    public static final int MAGIC = 0x4C4D5354;
    public static final int VERSION = 1;
  }

  public static final class PacketizerNop {
    private PacketizerNop() {}

    public static final int CODE = 0;
    public static final Field PARITY = new Field(4, 1);
  }

  public static final class PacketizerClock {
    private PacketizerClock() {}

    public static final int CODE = 1;
    public static final Field EXTENSION = new Field(4, 9);
    public static final Field BASE = new Field(16, 16);
    public static final Field NUMERATOR = new Field(32, 32);
    public static final Field DENOMINATOR = new Field(0, 32);
  }

  public static final class PacketizerStream {
    private PacketizerStream() {}

    public static final int CODE = 2;
    public static final Field STREAM = new Field(4, 13);
    public static final Field PID = new Field(32, 13);
    public static final Field COUNTER = new Field(48, 4);
  }

  public static final class PacketizerOffset {
    private PacketizerOffset() {}

    public static final int CODE = 3;
    public static final Field STREAM = new Field(4, 13);
    public static final Field EXTENSION = new Field(20, 9);
    public static final Field BASE = new Field(31, 33);
  }

  public static final class PacketizerNulls {
    private PacketizerNulls() {}

    public static final int CODE = 4;
    public static final Field NULLS = new Field(20, 10);
  }

  public static final class PacketizerRun {
    private PacketizerRun() {}

    public static final int CODE = 5;
    public static final Field STREAM = new Field(4, 13);
    public static final Field NULLS = new Field(20, 10);
    public static final Field LENGTH = new Field(32, 16);
  }

  public static final class PacketizerPacket {
    private PacketizerPacket() {}

    public static final int CODE = 6;
    public static final Field STREAM = new Field(4, 13);
    public static final Field NULLS = new Field(20, 10);
    public static final Field LENGTH = new Field(32, 8);
    public static final Field PCR = new Field(40, 1);
    public static final Field RANDOM_ACCESS = new Field(41, 1);
    public static final Field DISCONTINUITY = new Field(42, 1);
  }

  public static final class PacketizerPes {
    private PacketizerPes() {}

    public static final int CODE = 7;
    public static final Field STREAM = new Field(4, 13);
    public static final Field NULLS = new Field(20, 10);
    public static final Field LENGTH = new Field(32, 8);
    public static final Field PCR = new Field(40, 1);
    public static final Field RANDOM_ACCESS = new Field(41, 1);
    public static final Field DISCONTINUITY = new Field(42, 1);
    public static final Field HAS_PTS = new Field(43, 1);
    public static final Field HAS_DTS = new Field(44, 1);
    public static final Field HAS_EXTENSION = new Field(45, 1);
    public static final Field ALIGNED = new Field(46, 1);
    public static final Field STREAM_ID = new Field(48, 8);
    public static final Field EXTENSION = new Field(56, 7);
    public static final Field PTS = new Field(0, 33);
    public static final Field SIZE = new Field(48, 16);
    public static final Field DTS = new Field(0, 33);
  }

  public static final class PacketizerSection {
    private PacketizerSection() {}

    public static final int CODE = 8;
    public static final Field STREAM = new Field(4, 13);
    public static final Field NULLS = new Field(20, 10);
    public static final Field LENGTH = new Field(32, 8);
    public static final Field START = new Field(40, 1);
    public static final Field CRC_BYTES = new Field(41, 3);
  }

  public static final class PacketizerForward {
    private PacketizerForward() {}

    public static final int CODE = 9;
    public static final Field STREAM = new Field(4, 13);
    public static final Field NULLS = new Field(20, 10);
    public static final Field ERROR = new Field(32, 1);
    public static final Field UNIT_START = new Field(33, 1);
    public static final Field PRIORITY = new Field(34, 1);
    public static final Field SCRAMBLING = new Field(35, 2);
    public static final Field CONTROL = new Field(37, 2);
    public static final Field COUNTER = new Field(39, 4);
    public static final Field KEEP_COUNTER = new Field(43, 1);
    public static final Field RESTAMP = new Field(44, 1);
  }

  public static final class DemuxNop {
    private DemuxNop() {}

    public static final int CODE = 0;
  }

  public static final class DemuxData {
    private DemuxData() {}

    public static final int CODE = 1;
    public static final Field WORDS = new Field(16, 16);
  }

  public static final class DemuxEnd {
    private DemuxEnd() {}

    public static final int CODE = 2;
    public static final Field COUNT = new Field(4, 3);
    public static final Field BYTES = new Field(8, 56);
  }

  public static final class DemuxFilter {
    private DemuxFilter() {}

    public static final int CODE = 3;
    public static final Field PID = new Field(4, 13);
    public static final Field MODE = new Field(17, 2);
  }

  public static final class DemuxDefault {
    private DemuxDefault() {}

    public static final int CODE = 4;
    public static final Field MODE = new Field(17, 2);
  }

  public static final class Mode {
    private Mode() {}

    public static final int PAYLOAD = 0;
    public static final int WHOLE = 1;
    public static final int HEADERS = 2;
    public static final int DROP = 3;
  }

  public static final class RecordSync {
    private RecordSync() {}

    public static final int CODE = 1;
    public static final Field SIZE = new Field(8, 8);
    public static final Field POSITION = new Field(24, 40);
  }

  public static final class RecordLoss {
    private RecordLoss() {}

    public static final int CODE = 2;
    public static final Field POSITION = new Field(24, 40);
  }

  public static final class RecordJump {
    private RecordJump() {}

    public static final int CODE = 3;
    public static final Field POSITION = new Field(24, 40);
  }

  public static final class RecordEnd {
    private RecordEnd() {}

    public static final int CODE = 4;
    public static final Field POSITION = new Field(24, 40);
  }

  public static final class RecordPacket {
    private RecordPacket() {}

    public static final int CODE = 5;
    public static final Field PID = new Field(4, 13);
    public static final Field ERROR = new Field(17, 1);
    public static final Field UNIT_START = new Field(18, 1);
    public static final Field PRIORITY = new Field(19, 1);
    public static final Field SCRAMBLING = new Field(20, 2);
    public static final Field CONTROL = new Field(22, 2);
    public static final Field COUNTER = new Field(24, 4);
    public static final Field DISCONTINUITY = new Field(28, 1);
    public static final Field RANDOM_ACCESS = new Field(29, 1);
    public static final Field CONTENT = new Field(30, 2);
    public static final Field LENGTH = new Field(32, 8);
    public static final Field HEADER = new Field(40, 8);
    public static final Field WORDS = new Field(48, 5);
    public static final Field BAD_SYNC = new Field(56, 1);
    public static final Field BAD_ADAPTATION = new Field(57, 1);
    public static final Field COUNTER_ERROR = new Field(58, 1);
    public static final Field DUPLICATE = new Field(59, 1);
    public static final Field BROKEN = new Field(60, 1);
    public static final Field UNTRACKED = new Field(61, 1);
  }

  public static final class RecordPcr {
    private RecordPcr() {}

    public static final int CODE = 6;
    public static final Field BASE = new Field(8, 33);
    public static final Field EXTENSION = new Field(48, 9);
  }

  public static final class RecordPes {
    private RecordPes() {}

    public static final int CODE = 7;
    public static final Field STREAM_ID = new Field(8, 8);
    public static final Field LENGTH = new Field(16, 16);
    public static final Field FLAGS = new Field(32, 16);
    public static final Field HEADER_LENGTH = new Field(48, 8);
  }

  public static final class RecordPts {
    private RecordPts() {}

    public static final int CODE = 8;
    public static final Field TIME = new Field(8, 33);
  }

  public static final class RecordDts {
    private RecordDts() {}

    public static final int CODE = 9;
    public static final Field TIME = new Field(8, 33);
  }

  public static final class RecordSection {
    private RecordSection() {}

    public static final int CODE = 10;
    public static final Field END = new Field(8, 8);
    public static final Field SIZE = new Field(16, 13);
    public static final Field CRC_OK = new Field(32, 1);
  }

  public static final class Content {
    private Content() {}

    public static final int NONE = 0;
    public static final int PES = 1;
    public static final int SECTIONS = 2;
  }

  public static final class Register {
    private Register() {}

    public static final int ID = 0x00;
    public static final int VERSION = 0x04;
    public static final int WIDTH = 0x08;
    public static final int PACKETIZER_STREAMS = 0x0C;
    public static final int DEMUX_SLOTS = 0x10;
    public static final int RESET = 0x14;
    public static final int IDLE = 0x18;
    public static final int PARITY_ENCODER = 0x1C;
    public static final int PACKETIZER_PACKETS = 0x20;
    public static final int PACKETIZER_REJECTS = 0x24;
    public static final int DEMUX_PACKETS = 0x28;
    public static final int DEMUX_REJECTS = 0x2C;
  }
}
