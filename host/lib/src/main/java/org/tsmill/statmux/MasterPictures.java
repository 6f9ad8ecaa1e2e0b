package org.tsmill.statmux;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.mpeg2.SequenceHeaders;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Slice;

/** A master's pictures, which declare all that their level allows in place of what they did. */
final class MasterPictures implements UnitSource {
  private final UnitSource master;
  private @Nullable BufferLimits limits;

  MasterPictures(UnitSource master) {
    this.master = master;
  }

  @Override
  public @Nullable PesUnit next() throws IOException {
    PesUnit unit = master.next();
    if (unit == null) {
      return null;
    }
    byte[] bytes = new byte[unit.size()];
    System.arraycopy(unit.data().array(), unit.data().offset(), bytes, 0, bytes.length);
    master.recycle(unit);
    Format format = SequenceHeaders.declareLevel(bytes);
    if (format != null) {
      limits = CodecTable.limits(format, false);
    }
    return unit.with(Slice.of(bytes), limits == null ? unit.limits() : limits);
  }
}
