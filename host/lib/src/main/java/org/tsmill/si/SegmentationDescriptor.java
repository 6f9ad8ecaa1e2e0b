package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.OptionalLong;

/** Says which segment starts or ends at a cue's time (SCTE 35, 10.3.3). Only a cue has these. */
public final class SegmentationDescriptor extends Descriptor {
  private static final int SPLICE_TAG = 0x02;
  private static final int COMPONENT_BITS = 48;

  private final long eventId;
  private final boolean cancels;
  private final boolean wellFormed;
  private OptionalLong duration = OptionalLong.empty();
  private int type;

  /** One for the whole program, with no restrictions and no UPID. */
  public SegmentationDescriptor(long eventId, int type, OptionalLong duration) {
    this(encode(eventId, type, duration));
  }

  private SegmentationDescriptor(byte[] data) {
    super(SPLICE_TAG, data);
    FieldReader fields = new FieldReader(data).skip(32); // "CUEI"
    eventId = fields.getLong(32);
    cancels = fields.flag();
    fields.skip(7);
    if (!cancels) {
      boolean wholeProgram = fields.flag();
      boolean hasDuration = fields.flag();
      fields.skip(6).skip(wholeProgram ? 0 : COMPONENT_BITS * fields.get(8));
      duration = hasDuration ? OptionalLong.of(fields.getLong(40)) : duration;
      fields.skip(8).skip(Byte.SIZE * fields.get(8)); // segmentation_upid
      type = fields.get(8);
    }
    wellFormed = !fields.isOverrun();
  }

  /** Any of a cue's descriptors. */
  static Descriptor typed(int tag, byte[] data) {
    SegmentationDescriptor segment = tag == SPLICE_TAG ? new SegmentationDescriptor(data) : null;
    return segment != null && segment.wellFormed ? segment : new Descriptor(tag, data);
  }

  private static byte[] encode(long eventId, int type, OptionalLong duration) {
    FieldWriter fields = new FieldWriter().put(code("CUEI", 4, "identifier"));
    fields.put(32, fitting(eventId, 32, "segmentation_event_id")).flag(false).reserved(7);
    fields.flag(true).flag(duration.isPresent()).flag(true).reserved(5);
    duration.ifPresent(ticks -> fields.put(40, fitting(ticks, 40, "segmentation_duration")));
    return fields.put(16, 0).put(8, fitting(type, 8, "segmentation_type_id")).put(16, 0).toBytes();
  }

  public long eventId() {
    return eventId;
  }

  /** Whether it calls off the event that has its id. It then has no type and no duration. */
  public boolean cancels() {
    return cancels;
  }

  /** Its segmentation_type_id, such as 0x30 for the start of an advertisement. */
  public int type() {
    return type;
  }

  /** In 90 kHz ticks, if it says. */
  public OptionalLong duration() {
    return duration;
  }
}
