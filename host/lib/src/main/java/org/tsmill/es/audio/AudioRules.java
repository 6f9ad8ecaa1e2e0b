package org.tsmill.es.audio;

import java.util.List;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.CodecRules;
import org.tsmill.es.frame.Framer;
import org.tsmill.si.Descriptor;

/** The rules of an audio codec whose frames each start with a header that gives their length. */
interface AudioRules extends CodecRules {
  /** A new reader of its headers, for one stream. */
  AudioSyntax syntax(List<Descriptor> descriptors);

  @Override
  default Framer framer(List<Descriptor> descriptors, Framer.Listener listener) {
    return new AudioFramer(syntax(descriptors), listener);
  }

  /** Radio. */
  @Override
  default int serviceType(Format format) {
    return 0x02;
  }
}
