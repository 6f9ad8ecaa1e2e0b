package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.tsmill.io.support.Printable;
import org.tsmill.verify.lockstep.EngineUnderTest;

/** The outcomes of a run. Those of one group are folded, so a million cases take no memory. */
final class Results {
  enum Outcome {
    PASSED,
    FAILED,
    NOT_RUN
  }

  private record TestCase(String engine, String name, Outcome outcome, String text) {}

  private final Map<TestCase, Long> nanos = new LinkedHashMap<>();
  private final long[] counts = new long[Outcome.values().length];
  private final List<RegressionReport.Failure> failures = new ArrayList<>();

  /** {@code text} is a failure's report, or why a check did not run. */
  @SuppressWarnings("EnumOrdinal")
  void add(Check check, Outcome outcome, String text, long duration) {
    String name = outcome == Outcome.FAILED ? check.name() : check.group();
    nanos.merge(
        new TestCase(EngineUnderTest.nameOf(check.kind()), name, outcome, text),
        duration,
        Long::sum);
    counts[outcome.ordinal()]++;
    if (outcome == Outcome.FAILED) {
      failures.add(new RegressionReport.Failure(name, text));
    }
  }

  boolean anyFailed() {
    return !failures.isEmpty();
  }

  @SuppressWarnings("EnumOrdinal")
  RegressionReport report(List<RegressionReport.Coverage> coverage) {
    return new RegressionReport(
        counts[Outcome.PASSED.ordinal()], failures, counts[Outcome.NOT_RUN.ordinal()], coverage);
  }

  /** Writes the XML that Ant's JUnit task made common. */
  void writeJunit(String suite, OutputStream output) throws IOException {
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(output, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      start(
          xml,
          "\n",
          "testsuite",
          "name",
          suite,
          "tests",
          "" + nanos.size(),
          "failures",
          entries(Outcome.FAILED),
          "errors",
          "0",
          "skipped",
          entries(Outcome.NOT_RUN),
          "time",
          seconds(nanos.values().stream().reduce(0L, Long::sum)));
      for (Map.Entry<TestCase, Long> timed : nanos.entrySet()) {
        TestCase testCase = timed.getKey();
        start(
            xml,
            "\n  ",
            "testcase",
            "classname",
            "regress." + testCase.engine(),
            "name",
            testCase.name(),
            "time",
            seconds(timed.getValue()));
        if (testCase.outcome() != Outcome.PASSED) {
          List<String> lines = testCase.text().lines().toList();
          start(
              xml,
              "",
              testCase.outcome() == Outcome.FAILED ? "failure" : "skipped",
              "message",
              lines.get(0));
          for (String line : lines) {
            xml.writeCharacters(legal(line) + "\n");
          }
          xml.writeEndElement();
        }
        xml.writeEndElement();
      }
      xml.writeCharacters("\n");
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private String entries(Outcome outcome) {
    return "" + nanos.keySet().stream().filter(testCase -> testCase.outcome() == outcome).count();
  }

  private static void start(
      XMLStreamWriter xml, String indent, String element, String... attributes)
      throws XMLStreamException {
    xml.writeCharacters(indent);
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], legal(attributes[i + 1]));
    }
  }

  /** XML 1.0 has no way to write most control characters, nor these two. */
  private static String legal(String text) {
    return Printable.of(text).replaceAll("[\\uFFFE\\uFFFF]", "?");
  }

  private static String seconds(long duration) {
    return BigDecimal.valueOf(duration / 1_000_000, 3).toPlainString();
  }
}
