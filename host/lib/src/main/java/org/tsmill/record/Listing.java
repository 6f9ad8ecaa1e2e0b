package org.tsmill.record;

import static org.tsmill.record.EntryJson.writeText;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tsmill.io.support.Printable;
import org.tsmill.record.Recording.State;
import org.tsmill.ts.Pid;

/** What a store held at one moment. It shows no password. */
public final class Listing {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT);
  private static final List<String> HEADS =
      List.of("ID", "STATE", "START", "DURATION", "REPEAT", "SIZE", "NAME", "SOURCE");

  private final List<Recording> recordings;
  private final Map<String, String> unreadable;
  private final Set<String> conflicts;
  private final ZonedDateTime now;

  Listing(
      List<Recording> recordings, Map<String, String> unreadable, int sources, ZonedDateTime now) {
    this.recordings = List.copyOf(recordings);
    this.unreadable = Collections.unmodifiableMap(unreadable);
    this.now = now;
    conflicts = ScheduleConflicts.among(recordings, sources, now.toInstant());
  }

  /** In the order of their IDs. */
  public List<Recording> recordings() {
    return recordings;
  }

  /** By ID, why an entry is not among them. */
  public Map<String, String> unreadable() {
    return unreadable;
  }

  /** Whether a pending request, or any start of a series, will find no source free. */
  public boolean hasConflict(Recording recording) {
    return conflicts.contains(recording.id());
  }

  /** A table that is fit for a terminal. */
  public String text() {
    List<List<String>> rows = new ArrayList<>(List.of(HEADS));
    recordings.forEach(recording -> rows.add(row(recording).stream().map(Printable::of).toList()));
    StringBuilder format = new StringBuilder();
    for (int i = 0; i < HEADS.size() - 1; i++) {
      int column = i;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
      format.append("%-").append(width + 2).append('s');
    }
    format.append("%s\n");
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      text.append(format.toString().formatted(rows.get(i).toArray()));
      String reason = i == 0 ? "" : recordings.get(i - 1).reason();
      text.append(reason.isEmpty() ? "" : "    " + Printable.of(reason) + "\n");
    }
    return text.toString();
  }

  private List<String> row(Recording recording) {
    StoreEntry entry = recording.entry;
    Request request = entry.request();
    String repeat =
        request.repeat != null
            ? request.repeat.text()
            : entry.series() != null ? "of " + entry.series() : "-";
    return List.of(
        recording.id(),
        stateOf(recording) + (hasConflict(recording) ? ", conflict" : ""),
        time(startOf(recording)),
        request.duration == null ? "-" : length(request.duration),
        repeat,
        entry.segments().isEmpty() ? "-" : size(recording),
        request.name.isEmpty() ? "-" : request.name,
        request.sourceWithoutSecrets()
            + request.programs.stream()
                .map(number -> " program " + number)
                .collect(Collectors.joining())
            + request.pids.stream()
                .map(pid -> " PID " + Pid.text(pid))
                .collect(Collectors.joining()));
  }

  /** docs/record.md has the keys. It leaves {@code output} open. */
  public void writeJson(OutputStream output) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonGenerator json = factory.createGenerator(output).useDefaultPrettyPrinter()) {
      json.setHighestNonEscapedChar('~');
      json.writeStartObject();
      json.writeArrayFieldStart("recordings");
      for (Recording recording : recordings) {
        write(json, recording);
      }
      json.writeEndArray();
      json.writeObjectFieldStart("unreadable");
      for (Map.Entry<String, String> entry : unreadable.entrySet()) {
        json.writeStringField(entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void write(JsonGenerator json, Recording recording) throws IOException {
    StoreEntry entry = recording.entry;
    json.writeStartObject();
    writeText(json, "id", recording.id());
    writeText(json, "folder", recording.folder());
    writeText(json, "state", recording.state().key());
    json.writeBooleanField("conflict", hasConflict(recording));
    writeText(json, "reason", recording.reason());
    writeText(json, "source", entry.request().sourceWithoutSecrets());
    EntryJson.writeChoices(json, entry.request());
    writeText(json, "series", entry.series());
    writeText(json, "start", startOf(recording).toInstant());
    writeText(json, "duration", entry.request().duration);
    writeText(json, "ended", entry.ended());
    writeText(json, "expires", entry.expiry().orElse(null));
    json.writeArrayFieldStart("segments");
    for (int i = 0; i < entry.segments().size(); i++) {
      json.writeStartObject();
      writeText(json, "file", recording.files.segment(i));
      json.writeNumberField("bytes", recording.files.segment(i).toFile().length());
      writeText(json, "start", entry.segments().get(i).start());
      writeText(json, "end", entry.segments().get(i).end());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private ZonedDateTime startOf(Recording recording) {
    return recording.entry.nextStart(now.toInstant()).withZoneSameInstant(now.getZone());
  }

  static String summary(Recording recording) {
    int segments = recording.entry.segments().size();
    return stateOf(recording)
        + (recording.state() == State.PENDING ? ", starts at " + time(recording.entry.start()) : "")
        + (segments == 0
            ? ""
            : ", " + size(recording) + " in " + Printable.counted(segments, "segment"))
        + (recording.reason().isEmpty() ? "" : "; " + recording.reason());
  }

  static String time(ZonedDateTime time) {
    return TIME.format(time);
  }

  private static String stateOf(Recording recording) {
    return recording.state().key().replace('_', ' ');
  }

  /** Such as 1h30min. */
  private static String length(Duration duration) {
    return duration.toString().substring(2).toLowerCase(Locale.ROOT).replace("m", "min");
  }

  private static String size(Recording recording) {
    long bytes = recording.segmentFiles().stream().mapToLong(file -> file.toFile().length()).sum();
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
