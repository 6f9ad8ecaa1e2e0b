package org.tsmill.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.tsmill.io.support.Printable;

/** Builds a page. Markup comes only from templates in the code; every value is escaped. */
public final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Adds {@code template}, with each {@code {}} replaced by the next value as text. */
  public Html add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      page.append(template, from, hole);
      Printable.of(value.toString()).chars().forEach(this::escape);
      from = hole + 2;
    }
    page.append(template, from, template.length()).append('\n');
    return this;
  }

  /** Begins a page with no script and nothing to fetch, and leaves its head open. */
  public void head(String title) throws IOException {
    add("<!DOCTYPE html><html lang='en'><head><meta charset='utf-8'>");
    add("<meta name='viewport' content='width=device-width, initial-scale=1'>");
    add(
        "<meta http-equiv='Content-Security-Policy'"
            + " content=\"default-src 'none'; style-src 'unsafe-inline'\">");
    add("<title>{}</title><style>", title);
    try (InputStream style = Html.class.getResourceAsStream("report.css")) {
      add(new String(Objects.requireNonNull(style).readAllBytes(), UTF_8));
    }
    add("</style>");
  }

  private void escape(int c) {
    if ("<>&\"'".indexOf(c) >= 0) {
      page.append("&#").append(c).append(';');
    } else {
      page.append((char) c);
    }
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
