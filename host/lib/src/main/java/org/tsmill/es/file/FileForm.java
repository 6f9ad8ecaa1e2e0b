package org.tsmill.es.file;

/** Turns the data of one stream's PES packets into one file. */
public interface FileForm {
  /** The file's bytes for the next PES packet's data. */
  byte[] convert(byte[] data, boolean last);

  /** What goes before them all, once they are known to have this size. */
  default byte[] head(long size) {
    return new byte[0];
  }

  /** How many bytes of the data were in no frame that the file can hold. */
  default long leftOut() {
    return 0;
  }
}
