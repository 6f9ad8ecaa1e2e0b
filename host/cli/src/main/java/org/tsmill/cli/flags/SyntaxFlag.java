package org.tsmill.cli.flags;

import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.tsmill.BadInputException;

/** {@code --syntax}, which mux and demux take. */
public final class SyntaxFlag {
  public static final Option OPTION =
      Flags.valued("syntax", "NAME", "standard (the default), or the non-standard frame-numbered");

  private SyntaxFlag() {}

  /** If it is that syntax, any flag but {@code allowed} is refused. */
  public static boolean isFrameNumbered(CommandLine line, Option... allowed)
      throws BadInputException {
    String syntax = line.hasOption(OPTION) ? Flags.required(line, OPTION) : "standard";
    if (syntax.equals("standard")) {
      return false;
    }
    if (!syntax.equals("frame-numbered")) {
      throw new BadInputException("--syntax '" + syntax + "': expected standard or frame-numbered");
    }
    for (Option option : line.getOptions()) {
      boolean inJava = option.getLongOpt().equals("device") && option.getValue().equals("ref");
      if (!inJava && !option.equals(OPTION) && !List.of(allowed).contains(option)) {
        throw new BadInputException(
            "--"
                + option.getLongOpt()
                + " does not go with --syntax frame-numbered, which runs in Java only and has no tables or clock");
      }
    }
    return true;
  }
}
