package org.tsmill.tooling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import org.tsmill.tooling.ContractSource.Entry;
import org.tsmill.tooling.ContractSource.Field;
import org.tsmill.tooling.ContractSource.Group;

/** Writes the Verilog include, the Java constants and the tables in docs/ from the contract. */
public final class ContractGenerator {
  /** A contract's source, and the files that are made from it. */
  private record Target(String source, String include, String java, String topic, String pages) {
    String notice() {
      return "// Generated from " + source + " by scripts/contract. Do not edit.\n";
    }
  }

  private static final List<Target> TARGETS =
      List.of(
          new Target(
              "hdl/contract.txt",
              "hdl/rtl/common/tsmill_contract.svh",
              "host/lib/src/main/java/org/tsmill/device/wire/Contract.java",
              "The core's opcodes, record kinds, fields and registers.",
              "core.md packetizer.md demux-engine.md"),
          new Target(
              "hdl/link.txt",
              "hdl/rtl/link/tsmill_link_contract.svh",
              "drivers/serial/src/main/java/org/tsmill/serial/LinkContract.java",
              "The serial link's frames and fields.",
              "link.md"),
          new Target(
              "hdl/dma.txt",
              "hdl/rtl/dma/tsmill_dma_contract.svh",
              "drivers/pcie/src/main/java/org/tsmill/pcie/DmaContract.java",
              "The DMA engine's registers and descriptors.",
              "dma.md"));

  private ContractGenerator() {}

  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<Path, String> file : generate(Path.of(arguments[0])).entrySet()) {
      Files.writeString(file.getKey(), file.getValue());
    }
  }

  /** What each generated file under {@code home} must hold. */
  static Map<Path, String> generate(Path home) throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    for (Target target : TARGETS) {
      List<Group> groups =
          ContractSource.parse(Files.readAllLines(home.resolve(target.source()))).groups();
      files.put(home.resolve(target.include()), verilog(target, groups));
      files.put(home.resolve(target.java()), java(target, groups));
      for (String page : target.pages().split(" ", -1)) {
        Path path = home.resolve("docs").resolve(page);
        files.put(path, withTables(Files.readString(path), groups));
      }
    }
    return files;
  }

  private static String verilog(Target target, List<Group> groups) {
    String guard =
        target.include().replaceAll(".*/", "").replace('.', '_').toUpperCase(Locale.ROOT);
    StringBuilder text = new StringBuilder(target.notice());
    text.append("// A field is a bit range of its word: word[`TSMILL_RECORD_PACKET_PID].\n");
    text.append("`ifndef " + guard + "\n`define " + guard + "\n\n");
    boolean core = target.equals(TARGETS.get(0));
    text.append(core ? "`define TSMILL_CODE 3:0\n" : "`include \"tsmill_contract.svh\"\n");
    for (Group group : groups) {
      text.append('\n');
      for (Entry entry : group.entries()) {
        String name = "`define TSMILL_" + group.name() + "_" + entry.name();
        String value = group.messages() ? "4'd" + entry.value() : entry.value().replace("0x", "'h");
        text.append(name + " " + value + "\n");
        for (Field field : entry.fields()) {
          text.append(name + "_" + field.name() + " " + bits(field) + "\n");
        }
      }
    }
    return text.append("\n`endif\n").toString();
  }

  private static String java(Target target, List<Group> groups) {
    String name = target.java().replaceAll(".*/|\\.java", "");
    String inPackage = target.java().replaceAll(".*/java/|/\\w+\\.java", "").replace('/', '.');
    boolean core = target.equals(TARGETS.get(0));
    StringBuilder text = new StringBuilder(target.notice() + "package " + inPackage + ";\n\n");
    if (!core && groups.stream().anyMatch(Group::messages)) {
      text.append("import org.tsmill.device.wire.Field;\n\n");
    }
    text.append("/** " + target.topic() + " */\n");
    text.append((core ? "public " : "") + "final class " + name + " {\n");
    text.append("  private " + name + "() {}\n");
    if (core) {
      text.append("\n  /** The opcode or kind, in the first word of every message. */\n");
      text.append("  public static final Field CODE = new Field(0, 4);\n");
    }
    for (Group group : groups) {
      if (!group.messages()) {
        openClass(text, camelCase(group.name()));
        for (Entry entry : group.entries()) {
          constant(text, "int", entry.name(), entry.value());
        }
        text.append("  }\n");
        continue;
      }
      for (Entry entry : group.entries()) {
        openClass(text, camelCase(group.name()) + camelCase(entry.name()));
        constant(text, "int", "CODE", entry.value());
        for (Field field : entry.fields()) {
          int width = field.high() - field.low() + 1;
          constant(text, "Field", field.name(), "new Field(" + field.low() + ", " + width + ")");
        }
        text.append("  }\n");
      }
    }
    return text.append("}\n").toString();
  }

  private static void openClass(StringBuilder text, String name) {
    text.append("\n  public static final class " + name + " {\n    private " + name + "() {}\n\n");
  }

  private static void constant(StringBuilder text, String type, String name, String value) {
    text.append("    public static final " + type + " " + name + " = " + value + ";\n");
  }

  private static String withTables(String page, List<Group> groups) {
    String filled = page;
    for (Group group : groups) {
      String start = "<!-- " + group.name() + " -->\n";
      filled =
          filled.replaceAll(
              "(?s)" + start + ".*?<!-- end -->",
              Matcher.quoteReplacement(start + tables(group) + "<!-- end -->"));
    }
    return filled;
  }

  private static String tables(Group group) {
    StringBuilder text = new StringBuilder();
    if (!group.messages()) {
      text.append("| " + camelCase(group.name()) + " | Value | Meaning |\n|---|---|---|\n");
      for (Entry entry : group.entries()) {
        text.append(row(entry.name(), entry.value(), entry.meaning()));
      }
      return text.toString();
    }
    for (Entry entry : group.entries()) {
      text.append(
          "### " + entry.name() + " (" + entry.value() + ")\n\n" + entry.meaning() + "\n\n");
      if (!entry.fields().isEmpty()) {
        text.append("| Field | Bits | Meaning |\n|---|---|---|\n");
        for (Field field : entry.fields()) {
          String word = field.word() == 0 ? "" : " of word " + field.word();
          text.append(row(field.name(), bits(field) + word, field.meaning()));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String bits(Field field) {
    return field.high() + (field.high() == field.low() ? "" : ":" + field.low());
  }

  private static String camelCase(String name) {
    StringBuilder joined = new StringBuilder();
    for (String part : name.split("_", -1)) {
      joined.append(part.charAt(0)).append(part.substring(1).toLowerCase(Locale.ROOT));
    }
    return joined.toString();
  }
}
