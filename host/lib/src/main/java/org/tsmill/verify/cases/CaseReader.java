package org.tsmill.verify.cases;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.tsmill.io.support.Printable.counted;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.device.Engine.Kind;
import org.tsmill.io.Source;
import org.tsmill.verify.lockstep.EngineUnderTest;

/** Reads a saved case, as {@link CaseFile} wrote it or as an editor has left it. */
public final class CaseReader {
  static final int MAX_BYTES = 32 << 20;

  private static final int SNIFFED_BYTES = 4096;
  private static final Pattern BLANKS = Pattern.compile("[\\h\\uFEFF\\u200B\\x1A]+");

  private final Path path;
  private final Iterator<String> lines;
  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private int number;

  /** The current line's first word in lower case, empty at the file's end, and its other words. */
  private String keyword = "";

  private String rest = "";

  private CaseReader(Path path, int limit) throws IOException {
    this.path = path;
    try (InputStream in = Source.of(path).open()) {
      byte[] bytes = in.readNBytes(limit);
      lines = new String(bytes, charsetOf(bytes)).lines().iterator();
    }
    next();
  }

  /** Whether a file is meant as a case, if perhaps a damaged one. */
  public static boolean recognises(Path path) throws IOException {
    return path.toString().endsWith(CaseFile.SUFFIX)
        || new CaseReader(path, SNIFFED_BYTES).keyword.equals(CaseFile.MAGIC);
  }

  public static Case read(Path path) throws IOException {
    if (path.toFile().length() > MAX_BYTES) {
      throw new BadInputException(
          path + ": a saved case may have at most " + (MAX_BYTES >> 20) + " MiB");
    }
    return new CaseReader(path, MAX_BYTES).parse();
  }

  private Case parse() throws BadInputException {
    checkVersion();
    Kind kind = engine();
    OptionalLong stalls = stalls();
    CaseBuilder builder = new CaseBuilder(kind);
    for (; !keyword.equals("end"); next()) {
      switch (keyword) {
        case "send" -> send();
        case "drain" -> endCommands(builder).add(Step.DRAIN);
        case "reset" -> builder.add(Step.reset(byRegister(), takeCommands(builder)));
        case "" -> throw refusal("the file is cut short: its last line must be 'end'");
        default -> throw refusal("expected send, drain, reset or end");
      }
    }
    endCommands(builder);
    next();
    if (!keyword.isEmpty()) {
      throw refusal("nothing may follow 'end'; keep each case in a file of its own");
    }
    return builder.build().withStalls(stalls);
  }

  private void checkVersion() throws BadInputException {
    if (!keyword.equals(CaseFile.MAGIC) || !rest.matches("[1-9][0-9]{0,8}")) {
      throw refusal(
          "this is no saved case: one starts with '"
              + CaseFile.MAGIC
              + " "
              + CaseFile.VERSION
              + "'");
    }
    if (Integer.parseInt(rest) > CaseFile.VERSION) {
      throw refusal(
          "the case has version "
              + rest
              + ", but this tsmill reads up to version "
              + CaseFile.VERSION
              + "; use a newer tsmill");
    }
    next();
  }

  private Kind engine() throws BadInputException {
    for (Kind kind : Kind.values()) {
      if (keyword.equals("engine") && rest.equals(EngineUnderTest.nameOf(kind))) {
        next();
        return kind;
      }
    }
    throw refusal("expected 'engine packetizer' or 'engine demux'");
  }

  private OptionalLong stalls() throws BadInputException {
    if (!keyword.equals("stalls")) {
      return OptionalLong.empty();
    }
    try {
      long seed = Long.parseLong(rest);
      next();
      return OptionalLong.of(seed);
    } catch (NumberFormatException e) {
      throw refusal("stalls takes a seed, a whole number of 64 bits");
    }
  }

  private void send() throws BadInputException {
    try {
      for (String group : rest.split(" ", -1)) {
        sent.writeBytes(HexFormat.of().parseHex(group));
      }
    } catch (IllegalArgumentException e) {
      throw refusal("send takes bytes of two hex digits each");
    }
  }

  private boolean byRegister() throws BadInputException {
    if (!rest.matches("pin|register")) {
      throw refusal("expected 'reset pin' or 'reset register'");
    }
    return rest.equals("register");
  }

  private byte[] takeCommands(CaseBuilder builder) {
    byte[] cutOff = builder.commands(sent.toByteArray());
    sent.reset();
    return cutOff;
  }

  private CaseBuilder endCommands(CaseBuilder builder) throws BadInputException {
    if (!rest.isEmpty()) {
      throw refusal("'" + keyword + "' stands alone on its line");
    }
    int left = takeCommands(builder).length;
    if (left > 0) {
      throw refusal(
          "the command before this line breaks off after "
              + counted(left, "byte")
              + "; check its length and padding");
    }
    return builder;
  }

  /** Moves to the next line that holds more than a comment. */
  private void next() {
    keyword = "";
    while (keyword.isEmpty() && lines.hasNext()) {
      number++;
      String line = BLANKS.matcher(lines.next().split("#", 2)[0]).replaceAll(" ");
      String[] parts = line.strip().toLowerCase(Locale.ROOT).split(" ", 2);
      keyword = parts[0];
      rest = parts.length > 1 ? parts[1] : "";
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(path + ": line " + Math.max(1, number) + ": " + cause);
  }

  /** All but comments is ASCII, so UTF-16 shows in its mark or in a zero byte. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return UTF_16LE;
    }
    return bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0) ? UTF_16BE : UTF_8;
  }
}
