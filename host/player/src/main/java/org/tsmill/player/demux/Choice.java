package org.tsmill.player.demux;

/**
 * What the user wants to see and hear.
 *
 * @param program {@link #ANY} for the first that can be played
 * @param audio a track's id, or {@link #ANY}
 * @param language of the audio; empty for any
 */
public record Choice(int program, int audio, String language) {
  public static final int ANY = -1;
  public static final Choice DEFAULT = new Choice(ANY, ANY, "");

  public Choice withProgram(int number) {
    return new Choice(number, audio, language);
  }

  public Choice withAudio(int id) {
    return new Choice(program, id, "");
  }

  public boolean namesAudio() {
    return audio != ANY || !language.isEmpty();
  }

  public boolean names(Track track) {
    return track.id() == audio
        || (!language.isEmpty() && language.equalsIgnoreCase(track.language()));
  }
}
