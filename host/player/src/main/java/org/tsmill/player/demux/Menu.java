package org.tsmill.player.demux;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What can be chosen, and what is.
 *
 * @param program {@link Choice#ANY} if the input has no programs
 */
public record Menu(
    List<Integer> programs,
    int program,
    @Nullable Track video,
    boolean videoHasData,
    @Nullable Track audio,
    List<Track> audioTracks) {
  public static final Menu EMPTY = new Menu(List.of(), Choice.ANY, null, false, null, List.of());

  /** The first video and the wanted audio of these tracks; by default one that has data. */
  public static Menu of(
      List<Integer> programs,
      int program,
      List<Track> tracks,
      Choice choice,
      Predicate<Track> hasData) {
    List<Track> videos = tracks.stream().filter(Track::video).toList();
    List<Track> audios = tracks.stream().filter(track -> !track.video()).toList();
    Track audio = audios.stream().filter(choice::names).findFirst().orElse(first(audios, hasData));
    boolean videoHasData = videos.stream().anyMatch(hasData);
    return new Menu(programs, program, first(videos, hasData), videoHasData, audio, audios);
  }

  private static @Nullable Track first(List<Track> tracks, Predicate<Track> hasData) {
    return Stream.concat(tracks.stream().filter(hasData), tracks.stream()).findFirst().orElse(null);
  }

  public List<Track> playing() {
    return Stream.of(video, audio).filter(Objects::nonNull).toList();
  }

  /** Such as "program 1: 0x0100 H.264, 0x0101 AAC (eng)". */
  public String summary() {
    return (program == Choice.ANY ? "" : "program " + program + ": ")
        + playing().stream().map(Track::toString).collect(Collectors.joining(", "));
  }
}
