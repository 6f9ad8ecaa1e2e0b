package org.tsmill.analyze;

import org.tsmill.io.support.Printable;

/** Builds a page. Markup comes only from templates in the code; every value is escaped. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Adds {@code template}, with each {@code {}} replaced by the next value as text. */
  Html add(String template, Object... values) {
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
