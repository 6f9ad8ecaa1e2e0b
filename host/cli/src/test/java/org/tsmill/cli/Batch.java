package org.tsmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs many command lines for {@code scripts/compare}. They share one JVM, since starting one takes
 * ten times as long as most of them do.
 *
 * <p>It must work with the jars of any commit, so it is compiled alone and finds {@code Main.run}
 * by reflection.
 */
final class Batch {
  private static final int LIMIT_SECONDS = 120;

  /** Players wait for their clocks most of the time. */
  private static final int PLAYERS = 6;

  private interface Tsmill {
    int run(List<String> arguments, File stdout, File stderr) throws Exception;
  }

  private Batch() {}

  /**
   * Takes a list of runs and, to give each run a process of its own, a launcher. A line of the list
   * is a folder and the arguments, parted by tabs. The folder gets the files stdout, stderr and,
   * last of all, status.
   */
  public static void main(String[] arguments) {
    try {
      runAll(Path.of(arguments[0]), arguments.length > 1 ? launched(arguments[1]) : inThisJvm());
    } catch (ReflectiveOperationException e) {
      System.err.println("compare: Batch does not fit this Main.run; try --processes: " + e);
      System.exit(3);
    } catch (IOException | InterruptedException | ExecutionException e) {
      System.err.println("compare: " + e);
      System.exit(3);
    }
    System.exit(0); // A run that hangs still has its threads.
  }

  private static void runAll(Path list, Tsmill tsmill)
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService jobs = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    ExecutorService players = Executors.newFixedThreadPool(PLAYERS);
    List<Future<Path>> runs = new ArrayList<>();
    for (String line : Files.readAllLines(list)) {
      List<String> words = List.of(line.split("\t", -1));
      Path folder = Path.of(words.get(0));
      List<String> arguments = words.subList(1, words.size());
      File stdout = folder.resolve("stdout").toFile();
      File stderr = folder.resolve("stderr").toFile();
      Callable<Path> run =
          () ->
              Files.writeString(
                  folder.resolve("status"),
                  statusOf(() -> tsmill.run(arguments, stdout, stderr)) + "\n");
      runs.add((arguments.get(0).equals("play") ? players : jobs).submit(run));
    }
    for (Future<Path> run : runs) {
      run.get();
    }
  }

  private static String statusOf(Callable<Integer> run) throws InterruptedException {
    FutureTask<Integer> task = new FutureTask<>(run);
    new Thread(task).start();
    try {
      return task.get(LIMIT_SECONDS, TimeUnit.SECONDS).toString();
    } catch (TimeoutException e) {
      task.cancel(true);
      return "no end within " + LIMIT_SECONDS + " s";
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      return "crash: " + (cause instanceof InvocationTargetException ? cause.getCause() : cause);
    }
  }

  private static Tsmill inThisJvm() throws ReflectiveOperationException {
    Method run =
        Arrays.stream(Class.forName("org.tsmill.cli.Main").getDeclaredMethods())
            .filter(method -> method.getName().equals("run") && method.getParameterCount() == 2)
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException("Main.run(arguments, terminal)"));
    Constructor<?> terminal =
        run.getParameterTypes()[1].getDeclaredConstructor(
            InputStream.class, OutputStream.class, PrintStream.class, boolean.class);
    Method code = run.getReturnType().getDeclaredMethod("code");
    run.setAccessible(true);
    code.setAccessible(true);
    terminal.setAccessible(true);
    return (arguments, stdout, stderr) -> {
      try (OutputStream out = Files.newOutputStream(stdout.toPath());
          PrintStream err = new PrintStream(stderr, UTF_8)) {
        Object streams = terminal.newInstance(InputStream.nullInputStream(), out, err, false);
        return (Integer) code.invoke(run.invoke(null, arguments, streams));
      }
    };
  }

  private static Tsmill launched(String launcher) {
    return (arguments, stdout, stderr) -> {
      List<String> command = new ArrayList<>(List.of(launcher));
      command.addAll(arguments);
      Process process =
          new ProcessBuilder(command).redirectOutput(stdout).redirectError(stderr).start();
      try {
        process.getOutputStream().close();
        return process.waitFor();
      } finally {
        process.destroyForcibly();
      }
    };
  }
}
