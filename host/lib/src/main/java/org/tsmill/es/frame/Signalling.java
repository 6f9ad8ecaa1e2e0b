package org.tsmill.es.frame;

import java.util.List;
import org.tsmill.si.Descriptor;

/** A stream's entry in a PMT, but for its PID. */
public record Signalling(int streamType, List<Descriptor> descriptors) {
  /** The stream_type of PES packets that only their descriptors tell of. */
  public static final int PRIVATE_PES = 0x06;

  public static Signalling of(int streamType, Descriptor... descriptors) {
    return new Signalling(streamType, List.of(descriptors));
  }
}
