package org.tsmill.analyze;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.analyze.Fault.Place;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.buffers.Gauge;
import org.tsmill.analyze.clock.PcrChecks;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.Cue;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramState;
import org.tsmill.codec.Format;
import org.tsmill.io.Reception;
import org.tsmill.page.Series;
import org.tsmill.si.Pmt;
import org.tsmill.si.ServiceDescriptor;

/** The report as JSON. It is pure ASCII, so nothing in it can act on a terminal. */
final class JsonForm {
  private static final int DELETE = 0x7F;

  private final Report report;
  private final Analysis analysis;
  private final JsonGenerator json;

  /** Writes the fields of an object. */
  private interface Fields<T> {
    void write(T value) throws IOException;
  }

  private JsonForm(Report report, JsonGenerator json) {
    this.report = report;
    this.json = json;
    analysis = report.analysis;
  }

  static void write(Report report, OutputStream output, boolean oneLine) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator json = factory.createGenerator(output)) {
      json.setHighestNonEscapedChar(DELETE - 1);
      if (!oneLine) {
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators).withArrayIndenter(new DefaultIndenter()));
      }
      json.writeStartObject();
      if (oneLine) {
        json.writeBooleanField("final", report.complete);
      }
      new JsonForm(report, json).report();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void report() throws IOException {
    boolean timed = analysis.time.isKnown();
    int id = analysis.lineup.transportStreamId;
    json.writeStringField("input", report.name);
    number("bytes", analysis.intake.bytes);
    number("packet_size", analysis.intake.packetSize);
    number("packets", analysis.packets());
    numberIf(timed, "duration_ns", FineTime.nanos(analysis.duration()));
    bitRate(analysis.packets());
    json.writeBooleanField("constant_rate", analysis.hasConstantRate());
    numberIf(id >= 0, "transport_stream_id", id);
    if (report.reception.isPresent()) {
      network(report.reception.get());
    }
    array("programs", analysis.lineup.programs(), this::program);
    array("pids", analysis.pidsWithPackets(), this::pid);
    number("cue_count", analysis.tables.cueCount);
    array("cues", analysis.tables.cues, this::cue);
    json.writeObjectFieldStart("tr101290");
    for (Verdict verdict : report.verdicts()) {
      number(verdict.indicator().key(), verdict.count());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("remarks");
    for (Verdict verdict : report.verdicts()) {
      if (!verdict.remark().isEmpty()) {
        json.writeStringField(verdict.indicator().key(), verdict.remark());
      }
    }
    json.writeEndObject();
    array("faults", report.faults(), this::fault);
    json.writeArrayFieldStart("notes");
    for (String note : report.notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
  }

  private void network(Reception counts) throws IOException {
    json.writeObjectFieldStart("network");
    json.writeStringField("protocol", counts.rtp() ? "rtp" : "udp");
    number("received", counts.received());
    numberIf(counts.rtp(), "reordered", counts.reordered());
    numberIf(counts.rtp(), "repaired", counts.repaired());
    numberIf(counts.rtp(), "lost", counts.lost());
    numberIf(counts.rtp(), "duplicates", counts.duplicates());
    numberIf(counts.rtp(), "late", counts.late());
    numberIf(counts.rtp(), "restarts", counts.restarts());
    number("fec_received", counts.fecReceived());
    number("ignored", counts.ignored());
    number("overruns", counts.overruns());
    json.writeEndObject();
  }

  private void program(ProgramState program) throws IOException {
    Optional<ServiceDescriptor> service = analysis.lineup.service(program);
    number("number", program.number);
    text("name", service.map(ServiceDescriptor::name));
    text("provider", service.map(ServiceDescriptor::provider));
    number("pmt_pid", program.pmtPid);
    numberIf(program.hasPcr(), "pcr_pid", program.pcrPid());
    array("streams", program.streams(), this::stream);
    array("buffers", program.gauges(), this::gauge);
  }

  private void stream(Pmt.Stream stream) throws IOException {
    PidState pid = analysis.pids.get(stream.pid());
    number("pid", pid.number);
    number("stream_type", stream.type());
    json.writeStringField("codec", pid.content());
    text("language", stream.language());
    traffic(pid);
    if (pid.format instanceof Format.Video video) {
      json.writeStringField("profile", video.profileAndLevel());
      number("width", video.width());
      number("height", video.height());
      text("frame_rate", Optional.ofNullable(video.frameRate()).map(Object::toString));
    } else if (pid.format instanceof Format.Audio audio) {
      number("sample_rate", audio.sampleRate());
      number("channels", audio.channels() + (audio.lowFrequencyChannel() ? 1 : 0));
    }
    CheckedStream track = pid.track;
    if (track != null && track.isMedia()) {
      number("modelled_packets", track.decoder.modelledPackets);
      Series leads = track.stamps.leads;
      numberIf(!leads.isEmpty(), "min_lead_ns", FineTime.nanos(leads.least()));
      numberIf(!leads.isEmpty(), "mean_lead_ns", FineTime.nanos(track.stamps.meanLead()));
      numberIf(!leads.isEmpty(), "max_lead_ns", FineTime.nanos(leads.most()));
    }
    array("buffers", track == null ? List.of() : track.gauges(), this::gauge);
  }

  private void gauge(Gauge gauge) throws IOException {
    json.writeStringField("name", gauge.name);
    number("size", gauge.size);
    number("peak", gauge.levels.most());
  }

  private void pid(PidState pid) throws IOException {
    number("pid", pid.number);
    json.writeStringField("content", pid.content());
    traffic(pid);
    if (pid.clock != null && pid.clock.checks.count > 0) {
      PcrChecks pcrs = pid.clock.checks;
      json.writeObjectFieldStart("pcr");
      number("count", pcrs.count);
      number("discontinuities", pcrs.discontinuities);
      numberIf(!pcrs.intervals.isEmpty(), "max_interval_ns", FineTime.nanos(pcrs.intervals.most()));
      numberIf(pcrs.hasPlottedErrors(), "max_error_ns", FineTime.nanos(pcrs.worstError()));
      json.writeEndObject();
    }
  }

  private void traffic(PidState pid) throws IOException {
    number("packets", pid.packets);
    bitRate(pid.packets);
    json.writeBooleanField("scrambled", pid.isScrambled());
  }

  private void cue(Cue.Sent sent) throws IOException {
    Cue cue = sent.cue();
    number("pid", sent.pid());
    place("", sent.place());
    json.writeStringField("command", cue.command());
    json.writeStringField("action", cue.action());
    number("event_id", cue.event());
    number("pts", cue.pts());
    number("duration", cue.duration());
  }

  private void fault(Fault fault) throws IOException {
    json.writeStringField("indicator", fault.indicator().key());
    numberIf(fault.pid().isPresent(), "pid", fault.pid().orElse(0));
    json.writeStringField("description", fault.description());
    number("count", fault.count());
    place("", fault.first());
    place("last_", fault.last());
    number("size", fault.size());
    json.writeStringField("unit", fault.unit().name().toLowerCase(Locale.ROOT));
  }

  private void place(String prefix, Place place) throws IOException {
    number(prefix + "packet", place.packet());
    numberIf(
        place.time().isPresent(), prefix + "time_ns", place.time().orElse(Duration.ZERO).toNanos());
  }

  private void bitRate(long packets) throws IOException {
    number("bit_rate", analysis.bitRateIfKnown(packets));
  }

  private <T> void array(String key, Collection<T> values, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(key);
    for (T value : values) {
      json.writeStartObject();
      fields.write(value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void text(String key, Optional<String> value) throws IOException {
    json.writeStringField(key, value.orElse(null));
  }

  private void number(String key, long value) throws IOException {
    json.writeNumberField(key, value);
  }

  private void number(String key, OptionalLong value) throws IOException {
    numberIf(value.isPresent(), key, value.orElse(0));
  }

  private void numberIf(boolean known, String key, long value) throws IOException {
    if (known) {
      number(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
