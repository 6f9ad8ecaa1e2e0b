package org.tsmill.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.record.Recording.State;

/** An entry as JSON. docs/record.md has the format. */
final class EntryJson {
  static final int VERSION = 1;

  private static final JsonFactory JSON = new JsonFactory();

  /** Such an entry can be deleted. One of a later version is not damaged, and is left alone. */
  static final class Damaged extends BadInputException {
    private static final long serialVersionUID = 1;

    Damaged(String name, @Nullable String damage) {
      super(name + ": is damaged: " + damage);
    }
  }

  private EntryJson() {}

  static byte[] of(StoreEntry entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Request request = entry.request();
    try (JsonGenerator json = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      writeText(json, "state", entry.state().key());
      writeText(json, "reason", entry.reason());
      writeText(json, "source", request.source);
      writeChoices(json, request);
      writeText(json, "start", request.start);
      writeText(json, "duration", request.duration);
      writeText(json, "keep", request.keep);
      writeText(json, "timeout", request.timeout);
      writeText(json, "done_until", entry.doneUntil());
      writeText(json, "series", entry.series());
      writeText(json, "ended", entry.ended());
      json.writeArrayFieldStart("segments");
      for (StoreEntry.Segment segment : entry.segments()) {
        json.writeStartObject();
        writeText(json, "start", segment.start());
        writeText(json, "end", segment.end());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  /** The fields that a listing has too. */
  static void writeChoices(JsonGenerator json, Request request) throws IOException {
    writeText(json, "name", request.name);
    writeNumbers(json, "programs", request.programs);
    writeNumbers(json, "pids", request.pids);
    writeText(json, "repeat", request.repeat == null ? null : request.repeat.text());
  }

  static void writeText(JsonGenerator json, String key, @Nullable Object value) throws IOException {
    json.writeStringField(key, value == null ? null : value.toString());
  }

  private static void writeNumbers(JsonGenerator json, String key, Iterable<Integer> numbers)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (int number : numbers) {
      json.writeNumber(number);
    }
    json.writeEndArray();
  }

  /** {@code name} is what an error calls the file. */
  static StoreEntry parse(String name, byte[] bytes) throws BadInputException {
    int version;
    try (JsonParser json = JSON.createParser(bytes)) {
      json.nextToken();
      Fields fields = as(Fields.class, "the file", read(json));
      version = fields.required("version", Integer.class);
      if (version <= VERSION) {
        Request.require(version > 0, "there is no version " + version);
        return entryOf(fields);
      }
    } catch (JsonProcessingException e) {
      throw new Damaged(name, "it is no whole JSON text");
    } catch (IOException | DateTimeException e) {
      throw new Damaged(name, e.getMessage());
    }
    throw new BadInputException(
        name
            + ": has version "
            + version
            + ", and this tsmill reads up to version "
            + VERSION
            + "; use a newer tsmill");
  }

  private static StoreEntry entryOf(Fields fields) throws BadInputException {
    Request request = new Request(fields.required("source", String.class));
    request
        .name(fields.text("name"))
        .start(ZonedDateTime.parse(fields.required("start", String.class)));
    request.programs.addAll(fields.list("programs", Integer.class));
    request.pids.addAll(fields.list("pids", Integer.class));
    request.duration = fields.parsed("duration", Duration::parse);
    request.keep = fields.parsed("keep", Duration::parse);
    request.timeout = fields.parsed("timeout", Duration::parse);
    if (!fields.text("repeat").isEmpty()) {
      request.repeat(fields.text("repeat"));
    }
    request.checkValues();
    List<StoreEntry.Segment> segments = new ArrayList<>();
    for (Fields segment : fields.list("segments", Fields.class)) {
      Instant start = instant(segment.required("start", String.class));
      segments.add(new StoreEntry.Segment(start, segment.parsed("end", EntryJson::instant)));
    }
    return new StoreEntry(
        request,
        stateOf(fields.required("state", String.class)),
        fields.text("reason"),
        fields.parsed("series", text -> text),
        fields.parsed("done_until", EntryJson::instant),
        segments,
        fields.parsed("ended", EntryJson::instant));
  }

  /** Sums and calendars overflow with the far years that {@link Instant} allows. */
  private static Instant instant(String text) {
    if (!text.matches("\\d{4}-.*")) {
      throw new DateTimeException("'" + text + "' is no time");
    }
    return Instant.parse(text);
  }

  private static State stateOf(String key) throws BadInputException {
    for (State state : State.values()) {
      if (state.key().equals(key)) {
        return state;
      }
    }
    throw new BadInputException("there is no state '" + key + "'");
  }

  /** The value at the parser's token. */
  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      Map<String, @Nullable Object> values = new HashMap<>();
      for (String key; (key = json.nextFieldName()) != null; ) {
        json.nextToken();
        values.put(key, read(json));
      }
      return new Fields(values);
    } else if (json.hasToken(JsonToken.START_ARRAY)) {
      List<@Nullable Object> values = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        values.add(read(json));
      }
      return values;
    }
    return json.hasToken(JsonToken.VALUE_NUMBER_INT)
        ? json.getNumberValue()
        : json.getValueAsString();
  }

  private static <T> T as(Class<T> type, String what, @Nullable Object value)
      throws BadInputException {
    if (value == null || !type.isInstance(value)) {
      throw new BadInputException(what + (value == null ? " is empty" : " has the wrong type"));
    }
    return type.cast(value);
  }

  /** A JSON object. A key that is missing counts as null, and an unknown one is passed over. */
  private record Fields(Map<String, @Nullable Object> values) {
    <T> T required(String key, Class<T> type) throws BadInputException {
      return as(type, "'" + key + "'", values.get(key));
    }

    String text(String key) throws BadInputException {
      return values.get(key) == null ? "" : required(key, String.class);
    }

    <T> @Nullable T parsed(String key, Function<String, T> parser) throws BadInputException {
      return values.get(key) == null ? null : parser.apply(text(key));
    }

    <T> List<T> list(String key, Class<T> type) throws BadInputException {
      List<T> list = new ArrayList<>();
      for (Object value : values.get(key) == null ? List.of() : required(key, List.class)) {
        list.add(as(type, "a value in '" + key + "'", value));
      }
      return list;
    }
  }
}
