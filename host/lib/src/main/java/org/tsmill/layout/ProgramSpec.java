package org.tsmill.layout;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the user asks of a program of raw streams. What is empty, the {@link Layout} chooses.
 *
 * @param pids of its first streams
 * @param languages of its first audio streams
 */
public record ProgramSpec(
    int streams,
    Optional<String> name,
    String provider,
    OptionalInt number,
    OptionalInt pmtPid,
    List<Integer> pids,
    List<String> languages) {}
