package org.tsmill.verify.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Words;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.Printable;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.MessageLayout;

/** Writes a case as text. docs/regress.md describes the format, and {@link CaseReader} reads it. */
final class CaseFile {
  static final String MAGIC = "tsmill-case";
  static final int VERSION = 1;
  static final String SUFFIX = ".case";

  private static final int BYTES_A_LINE = 4 * Words.BYTES;

  private CaseFile() {}

  /** Saves a case under a name made from its content. No file is replaced, as it may be edited. */
  static Path save(Case saved, Path folder, String note) throws IOException {
    String body = body(saved);
    CRC32 digest = new CRC32();
    digest.update(body.getBytes(UTF_8));
    String name =
        EngineUnderTest.nameOf(saved.kind())
            + "-"
            + HexFormat.of().toHexDigits((int) digest.getValue());
    OutputFile.createFolder(folder);
    for (int copy = 1; ; copy++) {
      Path path = folder.resolve(name + (copy == 1 ? "" : "-" + copy) + SUFFIX);
      if (!Files.exists(path)) {
        try (OutputFile file = OutputFile.create(path, List.of())) {
          file.write(
              (MAGIC + " " + VERSION + "\n# " + Printable.of(note) + "\n" + body).getBytes(UTF_8));
          file.commit();
        }
        return path;
      }
      if (holds(path, body)) {
        return path;
      }
    }
  }

  static String describe(Kind kind, Step step) {
    if (step.type() == Step.Type.SEND) {
      return MessageLayout.ofCommand(kind, step.word(0)).describe(step.bytes());
    }
    int cutOff = step.bytes().length;
    return keyword(step)
        + (cutOff == 0 ? "" : ", after " + counted(cutOff, "byte") + " of a command");
  }

  /** All but the first line and the note. */
  static String body(Case saved) {
    StringBuilder text = new StringBuilder("engine " + EngineUnderTest.nameOf(saved.kind()) + "\n");
    saved.stalls().ifPresent(seed -> text.append("stalls " + seed + "\n"));
    for (Step step : saved.steps()) {
      byte[] bytes = step.bytes();
      if (bytes.length > 0) {
        text.append("# " + describe(saved.kind(), step) + "\n");
      }
      for (int at = 0; at < bytes.length; at += Words.BYTES) {
        int end = Math.min(bytes.length, at + Words.BYTES);
        text.append(at % BYTES_A_LINE == 0 ? "send " : " ");
        text.append(HexFormat.of().withUpperCase().formatHex(bytes, at, end));
        text.append(end == bytes.length || end % BYTES_A_LINE == 0 ? "\n" : "");
      }
      if (step.type() != Step.Type.SEND) {
        text.append(keyword(step)).append('\n');
      }
    }
    return text.append("end\n").toString();
  }

  private static String keyword(Step step) {
    return switch (step.type()) {
      case RESET_PIN -> "reset pin";
      case RESET_REGISTER -> "reset register";
      default -> "drain";
    };
  }

  private static boolean holds(Path path, String body) {
    try {
      return body(CaseReader.read(path)).equals(body);
    } catch (IOException e) {
      return false;
    }
  }
}
