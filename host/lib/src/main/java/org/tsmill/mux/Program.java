package org.tsmill.mux;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;

/** Elementary streams that play together. What is not set here, {@link Mux} chooses. */
public final class Program {
  private final List<Source> sources;
  private @Nullable String name;
  private String provider = "tsmill";
  private OptionalInt number = OptionalInt.empty();
  private OptionalInt pmtPid = OptionalInt.empty();
  private List<Integer> pids = List.of();
  private List<String> languages = List.of();

  public Program(List<Source> sources) {
    this.sources = List.copyOf(sources);
  }

  /** The service's name, in any script. */
  public Program name(String text) {
    name = text;
    return this;
  }

  public Program provider(String text) {
    provider = text;
    return this;
  }

  /** The program_number. By default programs count from 1. */
  public Program number(int programNumber) {
    number = OptionalInt.of(programNumber);
    return this;
  }

  /** By default PMTs count from 0x1000. */
  public Program pmtPid(int pid) {
    pmtPid = OptionalInt.of(pid);
    return this;
  }

  /** The PIDs of the first sources, in their order. By default streams count from 0x100. */
  public Program pids(List<Integer> streamPids) {
    pids = List.copyOf(streamPids);
    return this;
  }

  /** The ISO 639-2 codes of the first audio streams, in their order. */
  public Program languages(List<String> codes) {
    languages = List.copyOf(codes);
    return this;
  }

  List<Source> sources() {
    return sources;
  }

  String nameOr(String fallback) {
    return name == null ? fallback : name;
  }

  String provider() {
    return provider;
  }

  OptionalInt number() {
    return number;
  }

  OptionalInt pmtPid() {
    return pmtPid;
  }

  OptionalInt pidOf(int source) {
    return source < pids.size() ? OptionalInt.of(pids.get(source)) : OptionalInt.empty();
  }

  List<Integer> pids() {
    return pids;
  }

  /** Every PID that was chosen. */
  List<Integer> chosenPids() {
    List<Integer> chosen = new ArrayList<>(pids);
    pmtPid.ifPresent(chosen::add);
    return chosen;
  }

  List<String> languages() {
    return languages;
  }
}
