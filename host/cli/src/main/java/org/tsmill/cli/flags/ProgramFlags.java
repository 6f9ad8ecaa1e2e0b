package org.tsmill.cli.flags;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.tsmill.BadInputException;
import org.tsmill.cli.shell.Wording;
import org.tsmill.io.Source;
import org.tsmill.mux.Program;

/** {@code --program FILE...}, and the flags that describe the program before them. */
public final class ProgramFlags {
  public static final String ABOUT_FILES =
      "Each FILE is raw video or audio: a file, - for standard input, or a URL.";

  private static final Option PROGRAM =
      Option.builder()
          .longOpt("program")
          .hasArgs()
          .argName("FILE...")
          .desc(
              "one of several programs; each flag about a program applies to the last one before it")
          .get();
  private static final Option NAME = Flags.valued("name", "TEXT", "the service's name");
  private static final Option PROVIDER = Flags.valued("provider", "TEXT", "the service's provider");
  private static final Option NUMBER = Flags.valued("number", "N", "the program number");
  private static final Option PMT_PID = Flags.valued("pmt-pid", "P", "the PID of the PMT");
  private static final Option PIDS = Flags.valued("pids", "P,...", "the files' PIDs, in order");
  private static final Option LANGUAGES =
      Flags.valued("languages", "CODE,...", "the audio files' languages, in order, as in eng,fra");
  private static final List<Option> DETAILS =
      List.of(NAME, PROVIDER, NUMBER, PMT_PID, PIDS, LANGUAGES);

  /** Takes the flags about a program that only one command has. */
  public interface Extras {
    void describe(Program program, Option option) throws BadInputException;
  }

  private final Endpoints endpoints;
  private final UnaryOperator<Source> watcher;
  private final List<Program> programs = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final List<Option> described = new ArrayList<>();
  private boolean readsStandardInput;

  public ProgramFlags(CommandLine line, Endpoints endpoints, UnaryOperator<Source> watcher)
      throws IOException {
    this(line, endpoints, watcher, List.of(), (program, option) -> {});
  }

  public ProgramFlags(
      CommandLine line,
      Endpoints endpoints,
      UnaryOperator<Source> watcher,
      List<Option> extraFlags,
      Extras extras)
      throws IOException {
    this.endpoints = endpoints;
    this.watcher = watcher;
    if (!line.hasOption(PROGRAM)) {
      addProgram(line.getArgList());
    } else if (!line.getArgList().isEmpty()) {
      throw new BadInputException(
          Wording.withoutSecrets(line.getArgList().get(0))
              + ": belongs to no program; put it right after its --program");
    }
    for (Option option : line.getOptions()) {
      if (option.equals(PROGRAM)) {
        addProgram(option.getValuesList());
      } else if (DETAILS.contains(option)) {
        describe(describedBy(option), option);
      } else if (extraFlags.contains(option)) {
        extras.describe(describedBy(option), option);
      }
    }
  }

  public static Options addTo(Options options) {
    options.addOption(PROGRAM);
    DETAILS.forEach(options::addOption);
    return options;
  }

  public List<Program> programs() {
    return programs;
  }

  public List<Source> sources() {
    return sources;
  }

  private void addProgram(List<String> files) throws IOException {
    int first = sources.size();
    for (String file : files) {
      if (Values.isStandardStream(file) && readsStandardInput) {
        throw new BadInputException("only one input can be -; use named pipes for more");
      }
      readsStandardInput |= Values.isStandardStream(file);
      sources.add(watcher.apply(endpoints.source(file)));
    }
    programs.add(new Program(sources.subList(first, sources.size())));
    described.clear();
  }

  private Program describedBy(Option option) throws BadInputException {
    String flag = "--" + option.getLongOpt();
    if (programs.isEmpty()) {
      throw new BadInputException(flag + " must come after the --program that it describes");
    }
    if (described.contains(option)) {
      throw new BadInputException(flag + " is given twice for one program");
    }
    described.add(option);
    return programs.get(programs.size() - 1);
  }

  private static void describe(Program program, Option option) throws BadInputException {
    String flag = "--" + option.getLongOpt();
    String value = option.getValue();
    if (option.equals(NAME)) {
      program.name(value);
    } else if (option.equals(PROVIDER)) {
      program.provider(value);
    } else if (option.equals(NUMBER)) {
      program.number((int) Values.number(flag, value, 1, 0xFFFF));
    } else if (option.equals(PMT_PID)) {
      program.pmtPid(Values.pid(flag, value));
    } else if (option.equals(LANGUAGES)) {
      program.languages(List.of(value.split(" *, *", -1)));
    } else {
      List<Integer> pids = new ArrayList<>();
      for (String pid : value.split(" *, *", -1)) {
        pids.add(Values.pid(flag, pid));
      }
      program.pids(pids);
    }
  }
}
