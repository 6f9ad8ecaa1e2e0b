package org.tsmill.tooling;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** hdl/contract.txt, parsed. */
record ContractSource(List<Group> groups) {
  private static final Pattern GROUP = Pattern.compile("(constants|messages) (\\w+)");
  private static final Pattern ENTRY = Pattern.compile(" {2}(\\w+) +(\\w+) +(.+)");
  private static final Pattern FIELD =
      Pattern.compile(" {4}(\\w+) +(?:(\\d)\\.)?(\\d+):(\\d+) +(.+)");

  /** Named values, or the messages of one stream. */
  record Group(String name, boolean messages, List<Entry> entries) {}

  /** A constant, or a message and its code. */
  record Entry(String name, String value, String meaning, List<Field> fields) {}

  record Field(String name, int word, int high, int low, String meaning) {
    boolean overlaps(Field other) {
      return word == other.word && low <= other.high && other.low <= high;
    }
  }

  static ContractSource parse(List<String> lines) {
    List<Group> groups = new ArrayList<>();
    for (String line : lines) {
      Matcher group = GROUP.matcher(line);
      Matcher entry = ENTRY.matcher(line);
      Matcher field = FIELD.matcher(line);
      if (group.matches()) {
        groups.add(new Group(group.group(2), group.group(1).equals("messages"), new ArrayList<>()));
      } else if (entry.matches()) {
        last(groups)
            .entries()
            .add(new Entry(entry.group(1), entry.group(2), entry.group(3), new ArrayList<>()));
      } else if (field.matches()) {
        add(last(last(groups).entries()), field);
      } else if (!line.isBlank() && !line.startsWith("#")) {
        throw new IllegalArgumentException("cannot read this line of the contract: " + line);
      }
    }
    return new ContractSource(groups);
  }

  private static void add(Entry message, Matcher line) {
    Field field =
        new Field(
            line.group(1),
            line.group(2) == null ? 0 : Integer.parseInt(line.group(2)),
            Integer.parseInt(line.group(3)),
            Integer.parseInt(line.group(4)),
            line.group(5));
    if (field.overlaps(new Field("CODE", 0, 3, 0, ""))
        || message.fields().stream().anyMatch(field::overlaps)) {
      throw new IllegalArgumentException(field.name() + " overlaps a field of " + message.name());
    }
    message.fields().add(field);
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
