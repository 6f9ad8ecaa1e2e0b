package org.tsmill.codec;

/**
 * What a stream holds. Later releases will add codecs, so a switch outside tsmill needs a default.
 */
public enum Codec {
  MPEG1_VIDEO("MPEG-1 video", Medium.VIDEO),
  MPEG2_VIDEO("MPEG-2 video", Medium.VIDEO),
  H264("H.264", Medium.VIDEO),
  HEVC("HEVC", Medium.VIDEO),
  /** Dirac and VC-2. */
  DIRAC("Dirac", Medium.VIDEO),
  MPEG4_VIDEO("MPEG-4 video", Medium.VIDEO),
  VC1("VC-1", Medium.VIDEO),
  VVC("VVC", Medium.VIDEO),
  AV1("AV1", Medium.VIDEO),

  AAC_ADTS("AAC", Medium.AUDIO),
  AC3("AC-3", Medium.AUDIO),
  EAC3("E-AC-3", Medium.AUDIO),
  /** MPEG audio, layers I and II. */
  MP2("MPEG audio", Medium.AUDIO),
  MP3("MP3", Medium.AUDIO),
  AAC_LATM("AAC in LATM", Medium.AUDIO),
  OPUS("Opus", Medium.AUDIO),
  DTS("DTS", Medium.AUDIO),
  /** DTS with an extension substream, and with or without a core. */
  DTS_HD("DTS-HD", Medium.AUDIO),
  TRUEHD("TrueHD", Medium.AUDIO),
  /** Blu-ray's. */
  LPCM("LPCM", Medium.AUDIO),
  SMPTE_302M("SMPTE 302M audio", Medium.AUDIO),
  MPEG_H("MPEG-H audio", Medium.AUDIO),
  AC4("AC-4", Medium.AUDIO),

  DVB_SUBTITLES("DVB subtitles", Medium.OTHER),
  PGS_SUBTITLES("PGS subtitles", Medium.OTHER),
  TELETEXT("teletext", Medium.OTHER),
  SCTE_35("SCTE-35", Medium.OTHER),
  DSM_CC("DSM-CC", Medium.OTHER),
  KLV("KLV", Medium.OTHER),
  ID3("ID3", Medium.OTHER),
  /** Metadata in PES packets, of a format that is not known. */
  METADATA("ID3 or other metadata", Medium.OTHER),
  PRIVATE_SECTIONS("private sections", Medium.OTHER),
  /** PES packets of stream_type 6, of which neither a descriptor nor the content tells more. */
  PRIVATE_DATA("private data", Medium.OTHER),
  UNKNOWN("unknown", Medium.OTHER);

  private enum Medium {
    VIDEO,
    AUDIO,
    OTHER
  }

  private final String title;
  private final Medium medium;

  Codec(String title, Medium medium) {
    this.title = title;
    this.medium = medium;
  }

  public boolean isVideo() {
    return medium == Medium.VIDEO;
  }

  public boolean isAudio() {
    return medium == Medium.AUDIO;
  }

  /** Its name for people, such as "H.264". */
  @Override
  public String toString() {
    return title;
  }
}
