package org.tsmill.mux;

import java.util.List;
import java.util.Optional;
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

  public List<Source> sources() {
    return sources;
  }

  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  public String provider() {
    return provider;
  }

  public OptionalInt number() {
    return number;
  }

  public OptionalInt pmtPid() {
    return pmtPid;
  }

  public List<Integer> pids() {
    return pids;
  }

  public List<String> languages() {
    return languages;
  }
}
