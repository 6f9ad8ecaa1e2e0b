package org.tsmill.cli;

import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;

/** {@code --fps}. */
final class FrameRateFlag {
  static final Option OPTION =
      describedAs("stamp all video at this frame rate, such as 25, 29.97 or 30000/1001");

  /** A job's setting. */
  interface Setter {
    void set(FrameRate rate) throws BadInputException;
  }

  private FrameRateFlag() {}

  /** The same flag, for a command whose help says something else of it. */
  static Option describedAs(String description) {
    return Flags.valued("fps", "F", description);
  }

  /** Passes the rate on, if one is given. */
  static void apply(CommandLine line, Setter job) throws BadInputException {
    if (line.hasOption(OPTION)) {
      job.set(Values.frameRate("--fps", Flags.required(line, OPTION)));
    }
  }
}
