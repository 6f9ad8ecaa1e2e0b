package org.tsmill.cli.flags;

import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;

/** {@code --fps}. */
public final class FrameRateFlag {
  public static final Option OPTION =
      describedAs("stamp all video at this frame rate, such as 25, 29.97 or 30000/1001");

  /** A job's setting. */
  public interface Setter {
    void set(FrameRate rate) throws BadInputException;
  }

  private FrameRateFlag() {}

  /** The same flag, for a command whose help says something else of it. */
  public static Option describedAs(String description) {
    return Flags.valued("fps", "F", description);
  }

  /** Passes the rate on, if one is given. */
  public static void apply(CommandLine line, Setter job) throws BadInputException {
    if (line.hasOption(OPTION)) {
      job.set(Values.frameRate("--fps", Flags.required(line, OPTION)));
    }
  }
}
