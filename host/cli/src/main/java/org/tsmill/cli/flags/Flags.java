package org.tsmill.cli.flags;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.tsmill.BadInputException;
import org.tsmill.cli.shell.Wording;

/** Declares flags, and reads what commons-cli leaves unchecked. */
public final class Flags {
  private Flags() {}

  public static Option flag(String name, String description) {
    return Option.builder().longOpt(name).desc(description).get();
  }

  public static Option valued(String name, String value, String description) {
    return Option.builder().longOpt(name).hasArg().argName(value).desc(description).get();
  }

  public static Option output(String value, String description) {
    return Option.builder("o").longOpt("output").hasArg().argName(value).desc(description).get();
  }

  /** Every value of a flag that may be repeated. */
  public static List<String> all(CommandLine line, Option option) {
    String[] values = line.getOptionValues(option);
    return values == null ? List.of() : List.of(values);
  }

  /** The value of a flag that must be there, once. */
  public static String required(CommandLine line, Option option) throws BadInputException {
    List<String> values = all(line, option);
    String name = option.getOpt() == null ? "--" + option.getLongOpt() : "-" + option.getOpt();
    if (values.size() != 1) {
      throw new BadInputException(
          values.isEmpty()
              ? name + " " + option.getArgName() + " is missing: " + option.getDescription()
              : name + " is given more than once");
    }
    return values.get(0);
  }

  /** The value of a flag that may be there once. */
  public static String or(CommandLine line, Option option, String otherwise)
      throws BadInputException {
    return line.hasOption(option) ? required(line, option) : otherwise;
  }

  /** The time that a flag gives, if it is there. */
  public static Optional<Duration> time(CommandLine line, Option option) throws BadInputException {
    return line.hasOption(option)
        ? Optional.of(Values.time("--" + option.getLongOpt(), required(line, option)))
        : Optional.empty();
  }

  /** The one argument that belongs to no flag. */
  public static String input(CommandLine line) throws BadInputException {
    List<String> inputs = line.getArgList();
    if (inputs.size() != 1) {
      throw new BadInputException(
          inputs.isEmpty()
              ? "name the input: a file, a URL, or - for standard input"
              : "expected one input, but got "
                  + String.join(", ", inputs.stream().map(Wording::withoutSecrets).toList()));
    }
    return inputs.get(0);
  }
}
