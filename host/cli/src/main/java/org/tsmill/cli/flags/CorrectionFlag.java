package org.tsmill.cli.flags;

import static org.tsmill.cli.shell.Wording.counted;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.io.CorrectedSource;
import org.tsmill.io.Source;

/** {@code --rs-decode}, for the jobs that read transport streams. */
public final class CorrectionFlag {
  public static final Option OPTION =
      Flags.flag("rs-decode", "correct 204-byte packets by their RS(204,188) parity");

  private final boolean asked;
  private final List<CorrectedSource> sources = new ArrayList<>();

  CorrectionFlag(CommandLine line) {
    asked = line.hasOption(OPTION);
  }

  /** {@code source}, corrected if the flag asks for that. */
  Source apply(Source source) {
    if (!asked) {
      return source;
    }
    CorrectedSource corrected = new CorrectedSource(source);
    sources.add(corrected);
    return corrected;
  }

  /** Says what was corrected in each source. */
  void summarise(Terminal terminal) {
    for (CorrectedSource source : sources) {
      CorrectedSource.Counts counts = source.counts();
      if (counts.packets() > 0) {
        terminal.say(source.name() + ": " + describe(counts));
      } else if (counts.uncheckedBytes() > 0) {
        terminal.warn(
            source.name()
                + ": --rs-decode changed nothing, since no packet has RS(204,188) parity that"
                + " fits: the packets are not of 204 bytes, or their last 16 hold something else");
      }
    }
  }

  private static String describe(CorrectedSource.Counts counts) {
    return "RS(204,188): corrected "
        + counted(counts.correctedBytes(), "byte")
        + " in "
        + counts.correctedPackets()
        + " of "
        + counted(counts.packets(), "packet")
        + ", "
        + counts.beyondRepair()
        + " beyond repair"
        + (counts.uncheckedBytes() == 0
            ? ""
            : ", " + counted(counts.uncheckedBytes(), "byte") + " in no packet with parity");
  }
}
