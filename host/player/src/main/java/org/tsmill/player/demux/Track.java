package org.tsmill.player.demux;

/**
 * A stream that can be chosen.
 *
 * @param id its PID, or its index in a container
 * @param name for people
 * @param language empty if it has none
 */
public record Track(int id, boolean video, String name, String language) {
  public Track {
    language = language.equals("und") ? "" : language;
  }

  @Override
  public String toString() {
    return language.isEmpty() ? name : name + " (" + language + ")";
  }
}
