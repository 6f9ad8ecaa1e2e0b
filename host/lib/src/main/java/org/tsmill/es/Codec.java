package org.tsmill.es;

/** The elementary stream formats that have a framer. */
public enum Codec {
  MPEG1_VIDEO("MPEG-1 video", "m2v", true),
  MPEG2_VIDEO("MPEG-2 video", "m2v", true),
  H264("H.264", "h264", true),
  HEVC("HEVC", "hevc", true),
  DIRAC("Dirac", "drc", true),
  AAC_ADTS("AAC", "aac", false),
  AAC_LATM("AAC in LATM", "latm", false),
  /** MPEG audio, layers I and II. */
  MP2("MPEG audio", "mp2", false),
  MP3("MP3", "mp3", false),
  AC3("AC-3", "ac3", false),
  EAC3("E-AC-3", "eac3", false);

  private final String title;
  private final String extension;
  private final boolean video;

  Codec(String title, String extension, boolean video) {
    this.title = title;
    this.extension = extension;
    this.video = video;
  }

  public String extension() {
    return extension;
  }

  public boolean isVideo() {
    return video;
  }

  @Override
  public String toString() {
    return title;
  }
}
