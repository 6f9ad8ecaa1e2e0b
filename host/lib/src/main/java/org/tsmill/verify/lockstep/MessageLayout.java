package org.tsmill.verify.lockstep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Field;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;

/** The name and the fields of a command or record, read from {@link Contract}. */
public record MessageLayout(String name, List<Part> parts) {
  /** A field, and the word of its message that holds it. */
  public record Part(String name, int word, Field field) {
    public long in(byte[] message) {
      return field.getLong(Words.get(message, word * Words.BYTES));
    }
  }

  static final MessageLayout UNKNOWN = new MessageLayout("unknown", List.of());

  private static final Map<String, Integer> LATER_WORDS =
      Map.of(
          "PacketizerClock.DENOMINATOR", 1,
          "PacketizerPes.PTS", 1,
          "PacketizerPes.SIZE", 1,
          "PacketizerPes.DTS", 2);
  private static final Map<Integer, MessageLayout> PACKETIZER = read("Packetizer");
  private static final Map<Integer, MessageLayout> DEMUX = read("Demux");
  private static final Map<Integer, MessageLayout> RECORDS = read("Record");

  public static MessageLayout ofCommand(Kind kind, long word) {
    return (kind == Kind.PACKETIZER ? PACKETIZER : DEMUX)
        .getOrDefault(Contract.CODE.get(word), UNKNOWN);
  }

  public static MessageLayout ofRecord(long word) {
    return RECORDS.getOrDefault(Contract.CODE.get(word), UNKNOWN);
  }

  /** The size of the command that starts with a word. */
  public static int sizeOf(Kind kind, long word) {
    return kind == Kind.PACKETIZER
        ? MessageSize.ofPacketizerCommand(word)
        : MessageSize.ofDemuxCommand(word);
  }

  /** How many words come before the data. */
  public int words() {
    return 1 + parts.stream().mapToInt(Part::word).max().orElse(0);
  }

  /** The name, and the fields that are not 0: {@code RUN STREAM=3 LENGTH=184}. */
  public String describe(byte[] message) {
    StringBuilder text = new StringBuilder(name);
    if (equals(UNKNOWN)) {
      text.append(" code ").append(Contract.CODE.get(Words.get(message, 0)));
    }
    for (Part part : parts) {
      long value = part.in(message);
      if (value != 0) {
        boolean hex = part.name().matches("PID|STREAM_ID|FLAGS|BYTES");
        text.append(String.format(Locale.ROOT, hex ? " %s=0x%X" : " %s=%d", part.name(), value));
      }
    }
    return text.toString();
  }

  private static Map<Integer, MessageLayout> read(String group) {
    Map<Integer, MessageLayout> layouts = new HashMap<>();
    try {
      for (Class<?> message : Contract.class.getClasses()) {
        String name = message.getSimpleName();
        if (name.startsWith(group)) {
          layouts.put(
              message.getField("CODE").getInt(null),
              new MessageLayout(
                  name.substring(group.length()).toUpperCase(Locale.ROOT), parts(message)));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Contract is not as scripts/contract writes it", e);
    }
    return layouts;
  }

  private static List<Part> parts(Class<?> message) throws IllegalAccessException {
    List<Part> parts = new ArrayList<>();
    for (java.lang.reflect.Field constant : message.getFields()) {
      if (constant.get(null) instanceof Field field) {
        int word = LATER_WORDS.getOrDefault(message.getSimpleName() + "." + constant.getName(), 0);
        parts.add(new Part(constant.getName(), word, field));
      }
    }
    parts.sort(Comparator.comparingInt(part -> part.word() * Long.SIZE + part.field().low()));
    return List.copyOf(parts);
  }
}
