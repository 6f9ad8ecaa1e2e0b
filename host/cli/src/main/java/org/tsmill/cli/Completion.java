package org.tsmill.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.tsmill.cli.flags.DeviceFlags;
import org.tsmill.cli.shell.Command;
import org.tsmill.device.Driver;

/** Writes the shells' completion scripts from the commands' own options, for the archive. */
final class Completion {
  private static final String BASH =
      """
      # Completion of tsmill for bash. Where it offers nothing, bash offers files.
      _tsmill() {
        local word=$2 previous=$3 choices=
        if ((COMP_CWORD == 1)); then
          choices='%s --help --version'
        elif [[ $previous == --device ]]; then
          choices='%s'
        elif [[ $word == -* ]]; then
          case "${COMP_WORDS[1]} ${COMP_WORDS[2]}" in
      %s
          esac
        elif ((COMP_CWORD == 2)); then
          case $previous in
      %s
          esac
        fi
        mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
      }
      complete -o default -F _tsmill tsmill
      """;
  private static final String ZSH =
      """
      #compdef tsmill
      if ((CURRENT == 2)); then
        local -a choices=(
      %s
        )
        _describe command choices
        return
      fi
      shift words
      ((CURRENT--))
      case "$words[1] $words[2]" in
      %s
      esac
      """;

  private Completion() {}

  /** Takes the folder to write in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Files.writeString(folder.resolve("tsmill.bash"), bash());
    Files.writeString(folder.resolve("_tsmill"), zsh());
  }

  private static String bash() {
    return BASH.formatted(
        Main.COMMANDS.stream().map(Command::name).collect(joining(" ")),
        devices(),
        linePerCase(Completion::bashCase),
        Main.COMMANDS.stream()
            .filter(command -> !command.verbs().isEmpty())
            .map(command -> "      " + command.name() + ") choices='" + verbsOf(command) + "' ;;")
            .collect(joining("\n")));
  }

  private static String bashCase(Command command) {
    String flags =
        command.options().getOptions().stream()
            .flatMap(option -> spellings(option).stream())
            .collect(joining(" "));
    return "      " + pattern(command) + ") choices='" + flags + " --help' ;;";
  }

  private static String zsh() {
    return ZSH.formatted(
        linePerCommand(command -> "    " + quoted(command.name() + ":" + command.summary())),
        linePerCase(Completion::zshCase));
  }

  /** The star lets a flag be offered again, as those of a second program must be. */
  private static String zshCase(Command command) {
    StringBuilder text = new StringBuilder("  " + pattern(command) + ") _arguments");
    for (Option option : command.options().getOptions()) {
      String help = option.getDescription().replaceAll("[\\[\\]:\\\\]", "\\\\$0");
      String values = option.getLongOpt().equals("device") ? "(" + devices() + ")" : "_files";
      String value = option.hasArg() ? ":" + option.getArgName() + ":" + values : "";
      for (String flag : spellings(option)) {
        text.append(" \\\n    ").append(quoted("*" + flag + "[" + help + "]" + value));
      }
    }
    String first =
        command.verbs().isEmpty() ? "" : " '1: :{compadd " + verbsOf(command) + "; _files}'";
    return text + " \\\n    '--help[list the flags]'" + first + " '*:file:_files' ;;";
  }

  private static String linePerCommand(Function<Command, String> line) {
    return Main.COMMANDS.stream().map(line).collect(joining("\n"));
  }

  /** Verbs come before their command, whose pattern matches them too. */
  private static String linePerCase(Function<Command, String> line) {
    return Main.COMMANDS.stream()
        .flatMap(command -> Stream.concat(command.verbs().stream(), Stream.of(command)))
        .map(line)
        .collect(joining("\n"));
  }

  /** Matches the first two words of a command line. */
  private static String pattern(Command command) {
    return command.name().contains(" ")
        ? quoted(command.name())
        : quoted(command.name() + " ") + "*";
  }

  private static String verbsOf(Command command) {
    return command.verbs().stream().map(Command::word).collect(joining(" "));
  }

  private static List<String> spellings(Option option) {
    String name = "--" + option.getLongOpt();
    return option.getOpt() == null ? List.of(name) : List.of("-" + option.getOpt(), name);
  }

  private static String devices() {
    return DeviceFlags.drivers().stream().map(Driver::name).collect(joining(" "));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
