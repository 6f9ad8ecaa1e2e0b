package org.tsmill.io.support;

import java.util.Locale;

/** Keeps text from users and streams from acting on a terminal. */
public final class Printable {
  private Printable() {}

  /** {@code text} on one line, with control characters and direction overrides spelled out. */
  public static String of(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        line.append(String.format(Locale.ROOT, "\\x%02X", (int) c));
      } else if ((c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
        line.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** {@code text}, with the password of any URL in it, and parameters that look secret, hidden. */
  public static String withoutSecrets(String text) {
    if (!text.contains("://")) {
      return text;
    }
    // A password may hold any character unescaped, but a port before a path is none.
    return text.replaceAll("(?s)(://[^:/?@\\[]*:)(?!\\d+[/?]).*@", "$1***@")
        .replaceAll("(?i)([?&][^=&]*(pass|pwd|secret|token|key|sig|auth)[^=&]*=)[^&]*", "$1***");
  }

  /** {@code text} as one word that a shell passes on as it is. */
  public static String shellWord(String text) {
    if (text.matches("[\\w.,=/+-]+")) {
      return text;
    }
    if (text.chars().noneMatch(Character::isISOControl)) {
      return "'" + text.replace("'", "'\\''") + "'";
    }
    StringBuilder word = new StringBuilder("$'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = !Character.isISOControl(c) && c != '\'' && c != '\\';
      word.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return word.append('\'').toString();
  }

  /** Such as "1 byte" or "2 bytes". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
