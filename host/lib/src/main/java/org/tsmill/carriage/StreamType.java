package org.tsmill.carriage;

/** The stream_type values and descriptor tags that tsmill both writes and reads. */
public final class StreamType {
  public static final int MPEG1_VIDEO = 0x01;
  public static final int MPEG2_VIDEO = 0x02;
  public static final int MPEG1_AUDIO = 0x03;
  public static final int MPEG2_AUDIO = 0x04;
  public static final int PRIVATE_PES = 0x06;
  public static final int AAC_ADTS = 0x0F;
  public static final int AAC_LATM = 0x11;
  public static final int H264 = 0x1B;
  public static final int HEVC = 0x24;
  public static final int ATSC_AC3 = 0x81;
  public static final int ATSC_EAC3 = 0x87;
  public static final int DIRAC = 0xD1;

  public static final int DVB_AC3_DESCRIPTOR = 0x6A;
  public static final int DVB_EAC3_DESCRIPTOR = 0x7A;

  private StreamType() {}
}
