package org.tsmill.cli;

import java.util.List;
import org.apache.commons.cli.Option;
import org.tsmill.cli.shell.Command;

/** The text of {@code --help}. */
final class Help {
  private static final int COLUMN = 26;

  private Help() {}

  static String of(List<Command> commands) {
    StringBuilder text = new StringBuilder("usage: tsmill COMMAND [FLAG]...\n\n");
    for (Command command : commands) {
      text.append(row(command.name(), command.summary(), 12));
    }
    return text.append("\n'tsmill COMMAND --help' lists a command's flags.\n").toString();
  }

  static String of(Command command) {
    StringBuilder text = new StringBuilder("tsmill " + command.name() + ": " + command.summary());
    text.append("\n\nusage: tsmill " + command.name() + " " + command.usage() + "\n\n");
    for (Option option : command.options().getOptions()) {
      String letter = option.getOpt() == null ? "" : "-" + option.getOpt() + ", ";
      String value = option.hasArg() ? " " + option.getArgName() : "";
      text.append(
          row(letter + "--" + option.getLongOpt() + value, option.getDescription(), COLUMN));
    }
    if (!command.verbs().isEmpty()) {
      text.append(
          "\nor: tsmill " + command.name() + " VERB [FLAG]..., each with its own --help\n\n");
      command.verbs().forEach(verb -> text.append(row(verb.word(), verb.summary(), 12)));
    }
    return text.toString();
  }

  private static String row(String name, String description, int column) {
    return "  " + name + " ".repeat(Math.max(2, column - name.length())) + description + "\n";
  }
}
